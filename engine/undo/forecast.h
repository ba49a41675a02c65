#pragma once

#include "engine/quench/table_planner.h"
#include "engine/state/snapshot.h"

namespace Quench {

// Makes the snapshot what it will be after the plan's table changes. What scripts do is unknown.
void applyForecast(DatabaseSnapshot &snapshot, const TablePlan &plan, const PlatformRules &rules);

} // namespace Quench
