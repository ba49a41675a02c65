#pragma once

#include "engine/docs/diagram/diagram.h"
#include "engine/plan/plan.h"

namespace Quench {

// Marks what the plan does in any of its databases. The tables and columns that it drops are not
// in the package, so they are added.
void markChanges(Diagram &diagram, const Plan &plan);

} // namespace Quench
