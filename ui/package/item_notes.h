#pragma once

#include "engine/package/package.h"

// What a change to the package's files means for its databases. Each may be empty.
namespace Quench::Ui {

QString whenItRuns(Slot slot, bool isInTemplate);
QString noteOnRenaming(const Package &package, const QString &file);
QString noteOnDuplicating(const Package &package, const QString &file);
QString noteOnDeleting(const Package &package, const QString &file);

} // namespace Quench::Ui
