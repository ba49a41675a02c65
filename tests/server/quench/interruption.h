#pragma once

#include "tests/server/quench/scenario.h"

// These cut a scenario's quench off at a chosen turn of its talk with the server. Each gives false
// if the quench ended before that turn.
namespace Quench::Testing {

bool cutConnectionAt(PackageScenario &scenario, int turn);
bool killProcessAt(const PackageScenario &scenario, int turn);

} // namespace Quench::Testing
