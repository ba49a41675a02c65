#include "tests/benchmark/mariadb_trials.h"

#include "engine/sandbox/mysql_sandbox.h"
#include "tests/benchmark/failure.h"
#include "tests/benchmark/workload_files.h"

namespace Quench::Benchmark {
namespace {

class MariaDb
{
public:
    explicit MariaDb(const Bench &bench)
        : m_bench(bench)
    {
        auto sandbox = Sandbox::start(Platform::MySql);
        require(sandbox.ok(), sandbox.errorText());
        m_sandbox = std::move(*sandbox);
    }

    Cost client(const QString &name, const QStringList &arguments) const
    {
        return m_bench.measure(QStringList{findMySqlProgram(name), "--no-defaults", "--user=root",
                                           "--default-character-set=utf8mb4",
                                           "--socket=" + m_sandbox->target().host + "/mysqld.sock"}
                               + arguments);
    }

    QString ask(const QString &sql) const
    {
        client("mysql", {"--skip-column-names", "--execute=" + sql});
        return QString::fromUtf8(m_bench.lastOutput()).trimmed();
    }

    void recreateDatabase() const
    {
        ask("DROP DATABASE IF EXISTS benchmark; CREATE DATABASE benchmark");
    }

    Cost quench(const QStringList &arguments) const
    {
        return m_bench.measure(QStringList{QUENCH_PROGRAM} + arguments
                               + QStringList{"--target", m_sandbox->target().toUrl()});
    }

private:
    const Bench &m_bench;
    std::unique_ptr<Sandbox> m_sandbox;
};

} // namespace

Figures mariaDbPlanTrial(const Bench &bench, const Sizes &sizes)
{
    const MariaDb server(bench);
    const Workload schema =
        writeSchemaWorkload(bench.path("mariadb-schema"), sizes.tables, Platform::MySql);
    server.recreateDatabase();
    const Cost deploy = server.quench({"deploy", schema.package});
    const auto plan = [&] { return server.quench({"plan", schema.package, "--exit-code"}); };
    const auto dump = [&] {
        const Cost cost = server.client("mysqldump", {"--no-data", "benchmark"});
        const QByteArray output = bench.lastOutput();
        require(output.count("FOREIGN KEY") == sizes.tables
                    && output.count("_check` CHECK") == sizes.tables,
                "The dump lacks keys or checks.");
        return cost;
    };
    const auto [quench, baseline] = race(sizes.runs, plan, dump);
    const QString amount = many(sizes.tables, "tables");
    return {{"MariaDB: no-change plan, " + amount, quench.seconds, "s", "mariadb-dump",
             baseline.seconds, 0.5, 0.3},
            {"MariaDB: first deploy, " + amount, deploy.seconds, "s"}};
}

Figures mariaDbDeliveryTrial(const Bench &bench, const Sizes &sizes)
{
    const MariaDb server(bench);
    const Workload rows =
        writeRowsWorkload(bench.path("mariadb-rows"), sizes.rows, Platform::MySql);
    const auto makeEmptyTable = [&] {
        server.recreateDatabase();
        server.client("mysql", {"benchmark", "--execute=source " + rows.script});
    };
    const auto digest = [&] {
        return server.ask(QString("SELECT COUNT(*), SUM(CRC32(CONCAT_WS('|', id, payer, amount, "
                                  "paid_at, settled, note))) FROM benchmark.")
                          + rowsTable);
    };
    QString expected;
    const auto load = [&] {
        makeEmptyTable();
        const Cost cost =
            server.client("mysql", {"--local-infile", "benchmark",
                                    QString("--execute=LOAD DATA LOCAL INFILE '%1' INTO TABLE %2")
                                        .arg(rows.copyFile, rowsTable)});
        expected = digest();
        require(expected.section('\t', 0, 0).toInt() == sizes.rows, "LOAD DATA left rows out.");
        return cost;
    };
    const auto deliver = [&] {
        makeEmptyTable();
        const Cost cost = server.quench({"deploy", rows.package});
        require(digest() == expected, "quench and LOAD DATA stored different rows.");
        return cost;
    };
    const auto [quench, baseline] = race(sizes.runs, deliver, load);
    const Cost plan = server.quench({"plan", rows.package, "--exit-code"});
    const QString amount = many(sizes.rows, "rows");
    return {
        {"MariaDB: delivery, " + amount, quench.seconds, "s", "LOAD DATA", baseline.seconds, 3.0},
        {.work = "MariaDB: peak memory, delivery",
         .value = quench.peakMegabytes,
         .unit = "MB",
         .must = 100},
        {"MariaDB: no-change plan, " + amount, plan.seconds, "s"}};
}

} // namespace Quench::Benchmark
