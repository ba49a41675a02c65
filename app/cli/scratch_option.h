#pragma once

#include "app/cli/arguments.h"
#include "engine/scratch/scratch_server.h"

namespace Quench::Cli {

Option scratchOption();

// From --scratch, or from QUENCH_SCRATCH if that names a server of this platform. Unset is the
// sandbox.
Result<std::optional<Target>> scratchOf(const Arguments &arguments, Platform platform);

} // namespace Quench::Cli
