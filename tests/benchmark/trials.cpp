#include "tests/benchmark/trials.h"

#include "tests/benchmark/failure.h"
#include "tests/benchmark/mariadb_trials.h"
#include "tests/benchmark/window_trials.h"
#include "tests/benchmark/workload_files.h"

#include <QLocale>

#include <algorithm>
#include <functional>

namespace Quench::Benchmark {
namespace {

constexpr auto ours = "by_quench";
constexpr auto theirs = "by_baseline";
constexpr int scaleFactor = 10;
constexpr int mostLongRuns = 3;
constexpr double memoryLimit = 100;

// The median time and the highest peak.
Cost summarized(QList<Cost> costs)
{
    std::ranges::sort(costs, {}, &Cost::seconds);
    const double median = (costs[(costs.size() - 1) / 2].seconds + costs[costs.size() / 2].seconds);
    return {median / 2, std::ranges::max(costs, {}, &Cost::peakMegabytes).peakMegabytes};
}

Cost deployAfresh(const Bench &bench, const Workload &schema, const QString &database, int tables)
{
    bench.recreateDatabase(database);
    bench.settle();
    const Cost cost = bench.deploy(schema.package, database);
    requireTables(bench, database, tables);
    return cost;
}

Figures planTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload schema = writeSchemaWorkload(bench.path("schema"), sizes.tables);
    deployAfresh(bench, schema, ours, sizes.tables);
    const auto plan = [&] { return bench.planNoChange(schema.package, ours); };
    const auto dump = [&] {
        const Cost cost = bench.dumpStructure(ours);
        require(bench.lastOutput().count("CREATE TABLE public.") == sizes.tables,
                "pg_dump left tables out.");
        return cost;
    };
    const auto figure = [&](const QString &work) {
        bench.settle();
        const auto [quench, baseline] = race(sizes.runs, plan, dump);
        return Figure{work, quench.seconds, "s", "pg_dump -s", baseline.seconds, 1.0, 0.6};
    };
    const Figure fresh = figure("The same, catalog not yet analysed");
    bench.ask(ours, "VACUUM ANALYZE");
    return {figure("No-change plan, " + many(sizes.tables, "tables")), fresh};
}

// Each run writes a new package, and the last must build the same schema elsewhere.
Figures extractTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload schema = writeSchemaWorkload(bench.path("schema"), sizes.tables);
    deployAfresh(bench, schema, ours, sizes.tables);
    bench.ask(ours, "VACUUM ANALYZE");
    bench.settle();
    int runs = 0;
    const auto folder = [&] { return bench.path("extracted-" + QString::number(runs)); };
    const auto extract = [&] {
        ++runs;
        return bench.extract(ours, folder());
    };
    const auto [quench, baseline] =
        race(sizes.runs, extract, [&] { return bench.dumpStructure(ours); });
    deployAfresh(bench, {.package = folder()}, theirs, sizes.tables);
    require(bench.structureOf(ours) == bench.structureOf(theirs),
            "The extracted package builds another schema.");
    return {{"Extraction, " + many(sizes.tables, "tables"), quench.seconds, "s", "pg_dump -s",
             baseline.seconds, 2.0}};
}

Figures deployTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload schema = writeSchemaWorkload(bench.path("schema"), sizes.tables);
    const auto deploy = [&] { return deployAfresh(bench, schema, ours, sizes.tables); };
    const auto psql = [&] {
        bench.recreateDatabase(theirs);
        bench.settle();
        const Cost cost = bench.runScript(schema.script, theirs);
        requireTables(bench, theirs, sizes.tables);
        return cost;
    };
    const auto [quench, baseline] = race(sizes.runs, deploy, psql);
    require(bench.structureOf(ours) == bench.structureOf(theirs),
            "quench and psql built different schemas.");
    return {{"First deploy, " + many(sizes.tables, "tables"), quench.seconds, "s", "psql",
             baseline.seconds, 1.5, 1.0}};
}

Figures scaleTrial(const Bench &bench, const Sizes &sizes)
{
    constexpr auto larger = "by_quench_larger";
    const int tables = sizes.tables * scaleFactor;
    const Workload small = writeSchemaWorkload(bench.path("schema"), sizes.tables);
    const Workload large = writeSchemaWorkload(bench.path("larger-schema"), tables);
    const auto figure = [&](const QString &work, const std::pair<Cost, Cost> &costs) {
        return Figure{work + many(tables, "tables"), costs.first.seconds,  "s",
                      many(sizes.tables, "tables"),  costs.second.seconds, 12.0};
    };
    const auto deploys = race(
        std::min(sizes.runs, mostLongRuns),
        [&] { return deployAfresh(bench, large, larger, tables); },
        [&] { return deployAfresh(bench, small, ours, sizes.tables); });
    bench.ask(ours, "VACUUM ANALYZE");
    bench.ask(larger, "VACUUM ANALYZE");
    bench.settle();
    const auto plans = race(
        sizes.runs, [&] { return bench.planNoChange(large.package, larger); },
        [&] { return bench.planNoChange(small.package, ours); });
    bench.dropDatabase(larger);
    return {figure("No-change plan, ", plans), figure("First deploy, ", deploys)};
}

// The count and a checksum of the rows.
QString rowsDigest(const Bench &bench, const QString &database)
{
    return bench.ask(
        database,
        QString("SELECT count(*), sum(hashtextextended(t::text, 0)) FROM %1 t").arg(rowsTable));
}

// Fills an empty table by COPY and another by quench, which must end up with the same rows.
std::pair<Cost, Cost> raceDeliveries(const Bench &bench, const Workload &rows, int count, int runs)
{
    const auto makeEmptyTable = [&](const QString &database) {
        bench.recreateDatabase(database);
        bench.runScript(rows.script, database);
        bench.settle();
    };
    QString expected;
    const auto copy = [&] {
        makeEmptyTable(theirs);
        const Cost cost = bench.copyIn(rows.copyFile, rowsTable, theirs);
        expected = rowsDigest(bench, theirs);
        require(expected.section('|', 0, 0).toInt() == count, "COPY left rows out.");
        return cost;
    };
    const auto deliver = [&] {
        makeEmptyTable(ours);
        const Cost cost = bench.deploy(rows.package, ours);
        require(rowsDigest(bench, ours) == expected, "quench and COPY stored different rows.");
        return cost;
    };
    return race(runs, deliver, copy);
}

Figure memoryFigure(const QString &work, int rows, const Cost &cost)
{
    return {.work = "Peak memory, " + work + many(rows, "rows"),
            .value = cost.peakMegabytes,
            .unit = "MB",
            .must = memoryLimit};
}

Figures deliveryTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload rows = writeRowsWorkload(bench.path("rows"), sizes.rows);
    const auto [quench, baseline] = raceDeliveries(bench, rows, sizes.rows, sizes.runs);
    bench.ask(ours, "VACUUM ANALYZE");
    QList<Cost> plans;
    for (int run = 0; run < std::min(sizes.runs, mostLongRuns); ++run)
        plans << bench.planNoChange(rows.package, ours);
    const QString amount = many(sizes.rows, "rows");
    return {{"Delivery, " + amount, quench.seconds, "s", "COPY", baseline.seconds, 2.5, 1.2},
            memoryFigure("delivery of ", sizes.rows, quench),
            {"No-change plan, " + amount, summarized(plans).seconds, "s"},
            memoryFigure("plan of ", sizes.rows, summarized(plans))};
}

Figures memoryTrial(const Bench &bench, const Sizes &sizes)
{
    const int count = sizes.rows * scaleFactor;
    const Workload rows = writeRowsWorkload(bench.path("more-rows"), count);
    return {memoryFigure("delivery of ", count, raceDeliveries(bench, rows, count, 1).first)};
}

} // namespace

std::pair<Cost, Cost> race(int runs, const Contender &first, const Contender &second)
{
    QList<Cost> ofFirst;
    QList<Cost> ofSecond;
    for (int run = 0; run < runs; ++run) {
        ofSecond << second();
        ofFirst << first();
    }
    return {summarized(ofFirst), summarized(ofSecond)};
}

QString many(int count, const QString &things)
{
    return QLocale(QLocale::English).toString(count) + ' ' + things;
}

void requireTables(const Bench &bench, const QString &database, int tables)
{
    const QString found = bench.ask(database, R"(
        SELECT count(*) FILTER (WHERE relkind = 'r'), sum(relnatts) FILTER (WHERE relkind = 'r'),
               count(*) FILTER (WHERE relkind = 'i'), sum(relchecks),
               (SELECT count(*) FROM pg_constraint WHERE contype = 'f')
        FROM pg_class WHERE relnamespace = 'public'::regnamespace)");
    const QString expected = QString("%1|%2|%3|%1|%1").arg(tables).arg(12 * tables).arg(3 * tables);
    require(found == expected,
            QString("The tables, columns, indexes, checks and keys of %1 number %2, not %3.")
                .arg(database, found, expected));
}

QList<Trial> allTrials()
{
    return {{"plan", planTrial},
            {"deploy", deployTrial},
            {"extract", extractTrial},
            {"delivery", deliveryTrial},
            {"memory", memoryTrial},
            {"scale", scaleTrial},
            {"mariadb-plan", mariaDbPlanTrial},
            {"mariadb-delivery", mariaDbDeliveryTrial},
            {"window-tables", windowTablesTrial},
            {"window-fleet", windowFleetTrial},
            {"window-log", windowLogTrial},
            {"window-rows", windowRowsTrial},
            {"window-diagram", windowDiagramTrial}};
}

} // namespace Quench::Benchmark
