#pragma once

#include "engine/dialect/scratch/scratch_rules.h"

namespace Quench::SqlServer {

const ScratchRules &scratchRules();

} // namespace Quench::SqlServer
