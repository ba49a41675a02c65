#pragma once

#include "app/cli/arguments.h"
#include "engine/package/package.h"
#include "engine/quench/quench.h"
#include "engine/settings/settings.h"

namespace Quench::Cli {

// What a command works on: the settings with the command line laid over them, and their package.
struct Inputs
{
    Settings settings;
    Package package;
};

// On the sandbox, or on the scratch server that the arguments name.
Result<Package> withDdlReadFor(const Arguments &arguments, const Package &package);

// Faults in the package's files are left in Package::problems.
Result<Inputs> readInputs(const Arguments &arguments);

// Likewise, but those faults are among its diagnostics, and an error there fails it.
Result<Inputs> readValidInputs(const Arguments &arguments);

// From --target or else the settings, with QUENCH_PASSWORD where they give no password.
Result<Target> targetOf(const Arguments &arguments, const Inputs &inputs);

// For that target. From now on an interrupt stops the request, not the process.
Result<QuenchRequest> requestFor(const Arguments &arguments, const Inputs &inputs);

} // namespace Quench::Cli
