#pragma once

#include "engine/dialect/scratch/scratch_rules.h"

namespace Quench {

const ScratchRules &scratchRulesFor(Platform platform);

} // namespace Quench
