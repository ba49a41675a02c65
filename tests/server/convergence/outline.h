#pragma once

#include "engine/package/package.h"
#include "tests/server/convergence/tested_platform.h"

namespace Quench::Testing {

// Writes the package that an outline stands for, aimed at `database`, and loads it. The notation is
// described in cases/README.md.
Result<Package> packageFromOutline(const QStringList &outline, const TestedPlatform &platform,
                                   const TestedDatabase &database);

} // namespace Quench::Testing
