#pragma once

#include "engine/package/package.h"

#include <QHash>
#include <QSet>

namespace Quench {

// Where a template's scripts create each trigger, view and routine, by its lookupName(). A trigger
// is in its table's schema. The scripts at the paths `except` are not read.
QHash<ObjectName, SourceLocation> definitionsIn(const Template &owner, const PlatformRules &rules,
                                                const QSet<QString> &except = {});

} // namespace Quench
