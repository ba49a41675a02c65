#pragma once

#include "tests/benchmark/bench.h"
#include "tests/benchmark/figures.h"

namespace Quench::Benchmark {

struct Sizes
{
    int tables = 1000;
    int rows = 1'000'000;
    int runs = 5;
};

// Each trial makes its own files and databases, and asks the server whether every run did its work.
struct Trial
{
    QString name;
    Figures (*run)(const Bench &, const Sizes &);
};

QList<Trial> allTrials();

// Fails unless the database has all of a schema workload of that size.
void requireTables(const Bench &bench, const QString &database, int tables);

} // namespace Quench::Benchmark
