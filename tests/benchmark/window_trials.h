#pragma once

#include "tests/benchmark/trials.h"

namespace Quench::Benchmark {

Figures windowTablesTrial(const Bench &bench, const Sizes &sizes);
Figures windowFleetTrial(const Bench &bench, const Sizes &sizes);
Figures windowDiagramTrial(const Bench &bench, const Sizes &sizes);
Figures windowLogTrial(const Bench &bench, const Sizes &sizes);
Figures windowRowsTrial(const Bench &bench, const Sizes &sizes);

} // namespace Quench::Benchmark
