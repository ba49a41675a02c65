#pragma once

#include "engine/quench/quench.h"
#include "engine/scratch/scratch_server.h"
#include "tests/server/quench/scenario.h"

namespace Quench::Testing {

// A second server of the platform, beside the test server, which starts on first use.
Target secondServer(Platform platform);

// The names of a server's databases and of its roles or accounts.
QStringList serverWideNames(const Target &server);

QuenchRequest requestOf(const PackageScenario &scenario, const Package &package);

} // namespace Quench::Testing
