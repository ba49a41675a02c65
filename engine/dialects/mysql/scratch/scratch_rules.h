#pragma once

#include "engine/dialect/scratch/scratch_rules.h"

namespace Quench::MySql {

const ScratchRules &scratchRules();

} // namespace Quench::MySql
