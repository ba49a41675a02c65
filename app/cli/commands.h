#pragma once

#include "app/cli/arguments.h"
#include "app/cli/console.h"

namespace Quench::Cli {

ExitCode runValidate(const Arguments &arguments, const Console &console);
ExitCode runResolve(const Arguments &arguments, const Console &console);
ExitCode runPlan(const Arguments &arguments, const Console &console);
ExitCode runDeploy(const Arguments &arguments, const Console &console);
ExitCode runSandbox(const Arguments &arguments, const Console &console);
ExitCode runSample(const Arguments &arguments, const Console &console);

} // namespace Quench::Cli
