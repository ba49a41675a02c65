#pragma once

#include "tests/benchmark/trials.h"

// These start a MariaDB sandbox of their own, and use the bench for its folder and its clock.
namespace Quench::Benchmark {

Figures mariaDbPlanTrial(const Bench &bench, const Sizes &sizes);
Figures mariaDbDeliveryTrial(const Bench &bench, const Sizes &sizes);

} // namespace Quench::Benchmark
