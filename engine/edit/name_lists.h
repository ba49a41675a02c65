#pragma once

#include "engine/platform/platform_rules.h"

// Lists of names or index keys, with commas between them, and the names in SQL text.
namespace Quench {

bool isSameName(const QString &left, const QString &right, const PlatformRules &rules);

bool listHasName(const QString &list, const QString &name, const PlatformRules &rules);
QString withNameToggled(const QString &list, const QString &name, const PlatformRules &rules);

// Both leave the rest as it is written.
QString listWithRenamed(const QString &list, const QString &from, const QString &to,
                        const PlatformRules &rules);
QString sqlWithRenamed(const QString &sql, const QString &from, const QString &to,
                       const PlatformRules &rules);

} // namespace Quench
