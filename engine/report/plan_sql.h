#pragma once

#include "engine/plan/plan.h"
#include "engine/platform/platform_rules.h"

namespace Quench {

// The plan's statements as a script for the platform's own client. `rules` are those of the
// plan's platform. Deliveries, whose rows are streamed, are only described in comments.
QString planToSql(const Plan &plan, const PlatformRules &rules);

} // namespace Quench
