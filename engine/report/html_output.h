#pragma once

#include "engine/plan/plan.h"
#include "engine/plan/run_report.h"

namespace Quench {

// Pages that need no other file and hold no script, with all that the verbose text has.
QString planToHtml(const Plan &plan);
QString reportToHtml(const RunReport &report);

} // namespace Quench
