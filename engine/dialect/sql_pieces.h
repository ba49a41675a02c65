#pragma once

#include "engine/model/object_name.h"
#include "engine/platform/platform_rules.h"

namespace Quench {

QString quoteObject(const ObjectName &name, const PlatformRules &rules);
QString quoteNames(const QStringList &names, const PlatformRules &rules); // With commas between.

QString withoutOuterBrackets(const QString &sql, const PlatformRules &rules);

// Cuts at the commas that stand outside all brackets and quotes.
QStringList listItems(const QString &sql, const PlatformRules &rules);

} // namespace Quench
