#pragma once

#include "engine/plan/plan.h"
#include "engine/report/text_style.h"

namespace Quench {

// The plan for a reviewer, with equal databases folded and all diagnostics in their place.
QString planToText(const Plan &plan, const TextStyle &style = {});

} // namespace Quench
