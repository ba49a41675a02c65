#include "engine/dialect/faults.h"
#include "tests/server/convergence/outline.h"
#include "tests/server/convergence/trial.h"
#include "tests/server/mysql/random_tables.h"
#include "tests/support/mysql_server.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

// QUENCH_TEST_SEED is the first seed, and QUENCH_TEST_PAIRS the number of seeds.
class MysqlPropertyTest : public QObject
{
    Q_OBJECT

private slots:
    void randomSchemasConverge_data();
    void randomSchemasConverge();
};

QUENCH_TEST(MysqlPropertyTest)

namespace {

// The server's own conversion of the old rows is what the quench must leave.
QStringList copyRowsSql(const MadeSchema &before, const MadeSchema &after, const QString &database)
{
    QStringList statements{"SET foreign_key_checks = 0"};
    for (const auto &[slot, table] : after.tables.asKeyValueRange()) {
        const MadeTable old = before.tables.value(slot);
        QStringList targets;
        QStringList sources;
        for (const auto &[place, column] : table.columns.asKeyValueRange()) {
            if (column.generated || !old.columns.contains(place))
                continue;
            targets << column.name;
            sources << old.columns[place].name;
        }
        if (old.hasRows)
            statements << QString("INSERT INTO %1 (%2) SELECT %3 FROM %4.%5")
                              .arg(table.name, targets.join(", "), sources.join(", "), database,
                                   old.name);
    }
    return statements;
}

// Migrations between the table stages keep the changes from being joined.
QStringList migrationsFor(quint32 seed)
{
    QStringList outline{
        R"(template ScriptFolders=[{"FolderPath": "Before", "QuenchSlot": "Before"},)"
        R"( {"FolderPath": "Between", "QuenchSlot": "BetweenTablesAndKeys"}])"};
    if (seed % 5 == 1 || seed % 5 == 3)
        outline << "file Before/1.sql: DO 1";
    if (seed % 5 == 2 || seed % 5 == 3)
        outline << "file Between/1.sql: DO 2";
    return outline;
}

// Whatever the plan does not say blocks writes, the server must agree to do with LOCK=NONE.
QString faultOfConverging(QuenchRequest request, bool triesOnline)
{
    request.options = {.allowDataLoss = true, .online = triesOnline};
    RunReport report = runQuench(request);
    if (report.outcome == Outcome::Refused
        && Fault::is(diagnosticsOf(report), "online.blocks-writes")) {
        request.options.online = false;
        report = runQuench(request);
    }
    const QString fault = faultOfRun(report);
    return fault.isEmpty() ? faultOfSecondPlan(request) : fault;
}

QString faultOfPair(quint32 seed, const MadeSchema &before, const MadeSchema &after)
{
    const TestedPlatform platform = testedMySql();
    const auto database = platform.newDatabase();
    const auto reference = platform.newDatabase();
    const Result<Package> first = packageFromOutline(before.outline, platform, *database);
    const Result<Package> second =
        packageFromOutline(after.outline + migrationsFor(seed), platform, *database);
    QString fault = first.errorText() + second.errorText()
                    + database->errorOf((before.sql + before.fillSql).join(";\n"));
    fault += reference->errorOf(
        (after.sql + copyRowsSql(before, after, database->rows("SELECT DATABASE()").value(0)))
            .join(";\n"));
    if (fault.isEmpty())
        fault = faultOfTakeover({*first, database->owner()});
    if (fault.isEmpty())
        fault = faultOfConverging({*second, database->owner()}, seed % 3 != 0);
    if (!fault.isEmpty())
        return fault;
    return differenceOf(database->structure(), reference->structure())
           + differenceOf(database->contents(), reference->contents());
}

} // namespace

void MysqlPropertyTest::randomSchemasConverge_data()
{
    QTest::addColumn<quint32>("seed");
    const quint32 first = numberFromEnvironment("QUENCH_TEST_SEED", 0);
    for (quint32 seed = first; seed < first + numberFromEnvironment("QUENCH_TEST_PAIRS", 60);
         ++seed)
        QTest::addRow("seed %u", seed) << seed;
}

void MysqlPropertyTest::randomSchemasConverge()
{
    QFETCH(const quint32, seed);
    const MadeSchema before = randomTables(seed, isMariaDb());
    const MadeSchema after = randomTables(seed, isMariaDb(), &before);
    const QString fault = faultOfPair(seed, before, after);
    if (fault.isEmpty())
        return;
    // Qt Test would cut it short.
    QTextStream(stdout) << fault << "\nFrom:\n"
                        << before.sql.join(";\n") << "\nTo:\n"
                        << after.sql.join(";\n") << '\n';
    QFAIL("Repeat it with QUENCH_TEST_PAIRS=1 and QUENCH_TEST_SEED.");
}

} // namespace Quench::Testing

#include "mysql_property_test.moc"
