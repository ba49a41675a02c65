#pragma once

#include "engine/base/result.h"

#include <QStringList>

#include <functional>

class QWidget;

namespace Quench::Ui {

// Asks where to save. A name without a suffix gets that of the chosen filter, each of which reads
// like "Text (*.txt)". Empty on Cancel.
QString askWhereToSave(QWidget *parent, const QString &baseName, const QStringList &filters);

// Tells the user if `write` fails. It must hold copies of all that it uses.
void saveInBackground(QWidget *parent, const std::function<Status()> &write);

} // namespace Quench::Ui
