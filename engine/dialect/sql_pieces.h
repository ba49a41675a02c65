#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench {

QString withoutOuterBrackets(const QString &sql, const PlatformRules &rules);

// Cuts at the commas that stand outside all brackets and quotes.
QStringList listItems(const QString &sql, const PlatformRules &rules);

} // namespace Quench
