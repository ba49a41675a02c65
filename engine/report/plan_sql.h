#pragma once

#include "engine/plan/plan.h"
#include "engine/platform/platform_rules.h"

namespace Quench {

struct Package;

// The plan's statements as a script for the platform's own client. `rules` are those of the
// plan's platform. Deliveries, whose rows are streamed, are only described in comments.
QString planToSql(const Plan &plan, const PlatformRules &rules);

// Warns of tokens that the SQL still names. Run as it stands, it would set a password, say, to the
// name of its token.
Diagnostics placeholdersIn(const QString &sql, const Package &package);

} // namespace Quench
