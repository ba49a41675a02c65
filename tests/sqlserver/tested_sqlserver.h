#pragma once

#include "tests/server/convergence/tested_platform.h"

namespace Quench::Testing {

// The real server whose URL is in QUENCH_TEST_SQLSERVER. Its login must be able to create databases
// and logins.
bool hasRealSqlServer();
TestedPlatform testedSqlServer();

// Only for its identification script.
std::unique_ptr<TestedDatabase> unconnectedDatabase(const QString &name);

} // namespace Quench::Testing
