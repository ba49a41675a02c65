#pragma once

#include "engine/plan/step.h"

namespace Quench {

// How values are spelled in our JSON.
QString idOf(Severity value);
QString idOf(StepKind value);
QString idOf(StepAction value);
QString idOf(RowCheckEffect value);

} // namespace Quench
