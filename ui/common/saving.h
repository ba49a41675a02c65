#pragma once

#include "engine/base/result.h"

class QWidget;

namespace Quench::Ui {

// Leaves the file as it was unless all of `bytes` could be written.
Status writeAtomically(const QString &path, const QByteArray &bytes);

// Asks for a file name, and reports a failure itself.
void saveTextAs(QWidget *parent, const QString &suggestedName, const QString &filter,
                const QString &text);

} // namespace Quench::Ui
