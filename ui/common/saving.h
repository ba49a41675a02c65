#pragma once

#include "engine/base/atomic_file.h"

class QWidget;

namespace Quench::Ui {

// Asks for a file name, and reports a failure itself.
void saveTextAs(QWidget *parent, const QString &suggestedName, const QString &filter,
                const QString &text);

} // namespace Quench::Ui
