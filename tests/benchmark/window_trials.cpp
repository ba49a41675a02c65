#include "tests/benchmark/window_trials.h"

#include "engine/base/tr.h"
#include "tests/benchmark/failure.h"
#include "tests/benchmark/workload_files.h"

namespace Quench::Benchmark {
namespace {

constexpr auto windowDatabase = "benchmark"; // The one that a workload's own token names.
constexpr int mostWindowRuns = 3;
constexpr double stallLimit = 100;
constexpr double frameGoal = 17; // Sixty a second.
constexpr double windowMemoryLimit = 200;

// What the runs of one scenario gave, by name.
class Readings
{
public:
    void add(const QString &name, double value) { m_values[name] << value; }

    void addRun(const Bench &bench, const QString &scenario, const Workload &workload)
    {
        add("memory", bench.driveWindow(scenario, workload.package).peakMegabytes);
        for (const QByteArray &line : bench.lastOutput().trimmed().split('\n'))
            add(line.split(' ').first(), line.split(' ').last().toDouble());
    }

    void requireCount(int count, const QString &things) const
    {
        require(m_values["count"].count(count) == m_values["memory"].size(),
                QString("The window did not show %1 %2.").arg(count).arg(things));
    }

    double median(const QString &name) const
    {
        QList<double> values = m_values[name];
        std::ranges::sort(values);
        return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
    }

    double highest(const QString &name) const { return std::ranges::max(m_values[name]); }

    Figure time(const QString &work, const QString &baselineName) const
    {
        return {work, median("seconds"), "s", baselineName, median("baseline")};
    }

    Figure stall(const QString &work, const QString &name = "stall") const
    {
        return {.work = "  Longest stall " + work,
                .value = highest(name),
                .unit = "ms",
                .must = stallLimit};
    }

    Figures scrolling() const
    {
        return {{"  Scrolling, median frame",
                 median("medianFrame"),
                 "ms",
                 {},
                 {},
                 2 * frameGoal,
                 frameGoal},
                {"  Scrolling, longest frame", highest("longestFrame"), "ms", {}, {}, stallLimit},
                {"  Peak memory", highest("memory"), "MB", {}, {}, windowMemoryLimit}};
    }

private:
    QMap<QString, QList<double>> m_values;
};

} // namespace

Figures windowTablesTrial(const Bench &bench, const Sizes &sizes)
{
    const int tables = sizes.tables * 5;
    const Workload schema = writeSchemaWorkload(bench.path("window-schema"), tables);
    bench.recreateDatabase(windowDatabase);
    Readings readings;
    for (int run = 0; run < sizes.runs; ++run) {
        readings.add("baseline", bench.validate(schema.package).seconds);
        readings.addRun(bench, "tables", schema);
    }
    readings.requireCount(tables, "tables");
    const QString work = "Window: usable with " + groupedNumber(tables) + " tables";
    return {{.work = work, .value = readings.median("seconds"), .unit = "s", .must = 1},
            readings.time("  The same", "quench validate"),
            readings.stall("while loading"),
            readings.stall("in Go to Anything", "goToStall"),
            readings.stall("while planning them", "planStall"),
            readings.stall("in the plan's largest stage", "reviewStall")};
}

Figures windowFleetTrial(const Bench &bench, const Sizes &sizes)
{
    constexpr int databases = 100;
    constexpr int tables = 10;
    const Workload schema = writeSchemaWorkload(bench.path("window-fleet"), tables);
    OutputFile(inTemplate(schema, "Template.json")).write(R"({
  "Name": "Main",
  "DatabaseIdentificationScript": "SELECT datname FROM pg_database WHERE datname ~ '^tenant_'"
})");
    const auto forEachTenant = [](const std::function<void(const QString &)> &work) {
        for (int tenant = 0; tenant < databases; ++tenant)
            work("tenant_" + QString::number(tenant));
    };
    const auto empty = [&bench](const QString &name) {
        bench.ask(name,
                  R"(DROP SCHEMA IF EXISTS public, "SchemaSmith" CASCADE; CREATE SCHEMA public)");
    };
    forEachTenant([&bench](const QString &name) { bench.recreateDatabase(name); });
    Readings readings;
    for (int run = 0; run < std::min(sizes.runs, mostWindowRuns); ++run) {
        forEachTenant(empty);
        readings.add("baseline", bench.deploy(schema.package, {}).seconds);
        forEachTenant(empty);
        readings.addRun(bench, "deploy", schema);
        forEachTenant([&bench](const QString &name) { requireTables(bench, name, tables); });
    }
    forEachTenant([&bench](const QString &name) { bench.dropDatabase(name); });
    return {readings.time("Window: deploy to 100 databases", "quench deploy"),
            readings.stall("while planning and deploying")};
}

Figures windowDiagramTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload schema = writeSchemaWorkload(bench.path("window-diagram"), sizes.tables);
    Readings readings;
    for (int run = 0; run < std::min(sizes.runs, mostWindowRuns); ++run)
        readings.addRun(bench, "diagram", schema);
    readings.requireCount(sizes.tables, "tables");
    const QString work = "Window: diagram of " + groupedNumber(sizes.tables) + " tables";
    return Figures{{work, readings.median("seconds"), "s"}, readings.stall("while it is laid out")}
           + readings.scrolling();
}

Figures windowLogTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload talker = startWorkload(bench.path("window-log"));
    const QString script = inTemplate(talker, "After Scripts/talk [ALWAYS].sql");
    OutputFile(script).write("DO $$ BEGIN FOR n IN 1.." + QByteArray::number(sizes.rows)
                             + " LOOP RAISE NOTICE 'notice number %: %', n, md5(n::text); "
                               "END LOOP; END $$;");
    bench.recreateDatabase(windowDatabase);
    Readings readings;
    for (int run = 0; run < std::min(sizes.runs, mostWindowRuns); ++run) {
        readings.add("baseline", bench.runScript(script, windowDatabase).seconds);
        readings.addRun(bench, "log", talker);
    }
    readings.requireCount(sizes.rows, "notices");
    return Figures{
               readings.time("Window: log of " + groupedNumber(sizes.rows) + " notices", "psql"),
               readings.stall("while they arrive"),
               {"  Filtering them", readings.median("filterSeconds"), "s"},
               readings.stall("while reading them", "readingStall")}
           + readings.scrolling();
}

Figures windowRowsTrial(const Bench &bench, const Sizes &sizes)
{
    const Workload rows = writeRowsWorkload(bench.path("rows"), sizes.rows);
    Readings readings;
    for (int run = 0; run < std::min(sizes.runs, mostWindowRuns); ++run) {
        readings.add("baseline", bench.validate(rows.package).seconds);
        readings.addRun(bench, "rows", rows);
    }
    readings.requireCount(sizes.rows, "rows");
    return Figures{readings.time("Window: grid of " + groupedNumber(sizes.rows) + " rows",
                                 "quench validate"),
                   {"  First rows shown", readings.median("firstSeconds"), "s"},
                   readings.stall("while reading them")}
           + readings.scrolling();
}

} // namespace Quench::Benchmark
