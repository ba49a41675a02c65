#pragma once

#include "tests/benchmark/bench.h"
#include "tests/benchmark/figures.h"

#include <functional>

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

// The median time and the highest peak of each. The two take turns, so that a busy spell of the
// machine slows both.
using Contender = std::function<Cost()>;
std::pair<Cost, Cost> race(int runs, const Contender &first, const Contender &second);

QString many(int count, const QString &things);

// Fails unless the database has all of a schema workload of that size.
void requireTables(const Bench &bench, const QString &database, int tables);

} // namespace Quench::Benchmark
