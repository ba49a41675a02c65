#pragma once

#include "engine/quench/quench.h"
#include "tests/server/convergence/tested_platform.h"

// Each returns what is wrong, or nothing.
namespace Quench::Testing {

// A state file gives the statements that the server gave, and the server shows no drift from it.
QString faultOfOfflinePlan(const QuenchRequest &request, const Plan &live);

// Quenches, and runs the undo script in the server's own client. The former dump comes back, unless
// the script says that it leaves something of the structure as it is.
QString faultOfUndo(const QuenchRequest &request, const TestedDatabase &database,
                    bool fromForecast);

} // namespace Quench::Testing
