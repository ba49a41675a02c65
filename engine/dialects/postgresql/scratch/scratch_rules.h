#pragma once

#include "engine/dialect/scratch/scratch_rules.h"

namespace Quench::Postgres {

const ScratchRules &scratchRules();

} // namespace Quench::Postgres
