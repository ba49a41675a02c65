#include "engine/dialects/rules_registry.h"
#include "engine/report/plan_sql.h"
#include "tests/server/quench/scenario.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class MigrationTrackingTest : public QObject
{
    Q_OBJECT

private slots:
    void runsOnceInPathOrderAndRecordsAsSchemaQuenchDoes();
    void takesOverFromSchemaQuench_data();
    void takesOverFromSchemaQuench();
    void twoTemplatesOnOneDatabaseKeepEachOthersRows();
    void tableThatMovesToAnotherTemplate_data();
    void tableThatMovesToAnotherTemplate();
    void renamingIsNoticed();
    void prunesWhatLeftThePackage();
    void closedFolderNeitherRunsNorLosesItsRows();
    void editedMigrationWarnsAndDoesNotRun();
    void failedMigrationLeavesNothingAndStopsItsSlot();
    void partOfAScriptThatStaysIsReported();
    void runsScriptsTwice();
    void dataFixRunsWithoutTracking();
    void scriptsOfEveryShapeAreAppliedOnce_data();
    void scriptsOfEveryShapeAreAppliedOnce();
    void settingsEndWithTheirScriptUnderPsqlToo();
    void transactionLeftOpenIsRolledBackAndReported();
    void resumeSkipsScriptsThatWereDone();
    void roleThatCannotReadTrackingIsUnsure();
};

namespace {

constexpr auto trackedPaths =
    R"(SELECT "ScriptPath" FROM "SchemaSmith"."CompletedMigrationScripts" ORDER BY 1)";

QByteArray countRun(const QByteArray &name)
{
    return "INSERT INTO runs (name) VALUES ('" + name + "')";
}

QString runsSoFar(const TestConnection &db)
{
    return db.value("SELECT coalesce(string_agg(name, ' ' ORDER BY n), '') FROM runs");
}

class CountingScenario : public Scenario
{
public:
    CountingScenario() { db.exec("CREATE TABLE runs (n serial, name text)"); }
};

// The oldest shapes of SchemaQuench's two tables.
constexpr auto narrowTracking = R"(
    CREATE SCHEMA "SchemaSmith";
    CREATE TABLE "SchemaSmith"."CompletedMigrationScripts" (
        "ScriptPath" varchar(800) NOT NULL, "ProductName" varchar(100) NOT NULL,
        "QuenchSlot" varchar(30) NOT NULL, "QuenchDate" timestamp NOT NULL DEFAULT now());
    CREATE TABLE "SchemaSmith"."ProductOwnership" (
        "Schema" varchar(256) NOT NULL, "TableName" varchar(256) NOT NULL,
        "IndexName" varchar(256), "ProductName" varchar(100) NOT NULL);)";

constexpr auto widenTracking = R"(
    ALTER TABLE "SchemaSmith"."CompletedMigrationScripts"
        ADD template_name varchar(256) NOT NULL DEFAULT '',
        ADD schema_name varchar(256) NOT NULL DEFAULT '';
    ALTER TABLE "SchemaSmith"."ProductOwnership"
        ADD template_name varchar(256) NOT NULL DEFAULT '';)";

} // namespace

void MigrationTrackingTest::runsOnceInPathOrderAndRecordsAsSchemaQuenchDoes()
{
    CountingScenario s;
    s.write("Before/B.sql", countRun("B"));
    s.write("Before/a/deep.sql", countRun("deep"));
    s.write("Before/c [ALWAYS] grants.sql", countRun("always"));
    s.write("BetweenTablesAndKeys/it's.sql", countRun("between"));
    s.write("AfterTablesScripts/a.sql", countRun("after-tables"));
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_SETTLED(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "deep B always between after-tables always");
    QCOMPARE(
        s.db.rows(R"(SELECT "ScriptPath", "ProductName", "QuenchSlot", template_name, schema_name
                          FROM "SchemaSmith"."CompletedMigrationScripts"
                          ORDER BY "ScriptPath" COLLATE "C")"),
        QStringList({"AfterTablesScripts/a.sql|Shop|After Table|Main|",
                     "Before/B.sql|Shop|Before|Main|", "Before/a/deep.sql|Shop|Before|Main|",
                     "BetweenTablesAndKeys/it's.sql|Shop|Between Table And Keys|Main|"}));

    s.db.exec(R"(DELETE FROM "SchemaSmith"."CompletedMigrationScripts"
                 WHERE "ScriptPath" = 'Before/B.sql'; TRUNCATE runs)");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "B always");
}

void MigrationTrackingTest::takesOverFromSchemaQuench_data()
{
    QTest::addColumn<bool>("wide");
    QTest::newRow("four columns") << false;
    QTest::newRow("six columns") << true;
}

void MigrationTrackingTest::takesOverFromSchemaQuench()
{
    QFETCH(const bool, wide);
    CountingScenario s;
    s.db.exec(narrowTracking);
    s.db.exec(R"(INSERT INTO "SchemaSmith"."CompletedMigrationScripts" VALUES
        ('Before/a.sql', 'Shop', 'Before'), ('Before/gone.sql', 'Other', 'Before'),
        ('BetweenTablesAndKeys/a.sql', 'Shop', 'Between Table And Keys'),
        ('AfterTablesScripts/a.sql', 'Shop', 'AfterTablesScripts');
        CREATE TABLE retired (); CREATE TABLE foreign_made ();
        INSERT INTO "SchemaSmith"."ProductOwnership" VALUES ('public', 'retired', NULL, 'Shop'))");
    if (wide)
        s.db.exec(widenTracking);
    const QString shape =
        "SELECT string_agg(column_name, ' ' ORDER BY table_name, ordinal_position) "
        "FROM information_schema.columns WHERE table_name IN "
        "('CompletedMigrationScripts', 'ProductOwnership')";
    const QString shapeBefore = s.db.value(shape);
    for (const QByteArray slot : {"Before", "BetweenTablesAndKeys", "AfterTablesScripts", "After"})
        s.write(slot + "/a.sql", countRun(slot));
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    s.options.allowDataLoss = true;

    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "After");
    QCOMPARE(s.db.value(shape), shapeBefore);
    QCOMPARE(s.db.rows(trackedPaths).size(), 5);
    QCOMPARE(s.db.value("SELECT to_regclass('retired'), to_regclass('foreign_made')"),
             "NULL|foreign_made");
    QCOMPARE(
        s.db.value(R"(SELECT "TableName", "ProductName" FROM "SchemaSmith"."ProductOwnership")"),
        "item|Shop");
    QUENCH_VERIFY_SETTLED(s);
}

void MigrationTrackingTest::twoTemplatesOnOneDatabaseKeepEachOthersRows()
{
    CountingScenario s;
    s.db.exec(narrowTracking);
    s.setProduct({{"TemplateOrder", QJsonArray{"Main", "Extra"}}});
    s.setTemplate({}, "Extra");
    s.write("Before/main.sql", countRun("main"));
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    s.package.write("Templates/Extra/Before/extra.sql", countRun("extra"));
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "main extra");
    QUENCH_VERIFY_SETTLED(s);
}

void MigrationTrackingTest::tableThatMovesToAnotherTemplate_data()
{
    QTest::addColumn<bool>("sameDatabase");
    QTest::newRow("is handed over") << true;
    QTest::newRow("is dropped where it was") << false;
}

void MigrationTrackingTest::tableThatMovesToAnotherTemplate()
{
    QFETCH(const bool, sameDatabase);
    Scenario s;
    const ScratchDatabase other;
    s.setProduct({{"TemplateOrder", QJsonArray{"Main", "Extra"}}});
    s.setTemplate({{"DatabaseIdentificationScript",
                    identifying({sameDatabase ? s.db.name() : other.name()})}},
                  "Extra");
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec("INSERT INTO item VALUES (1)");
    s.remove("Tables/item.json");
    s.package.write("Templates/Extra/Tables/item.json",
                    R"({"Name": "item", "Columns": [{"Name": "id", "DataType": "int"}]})");
    s.options.allowDataLoss = true;
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_SETTLED(s);
    if (!sameDatabase) {
        QCOMPARE(s.db.value("SELECT to_regclass('item')"), "NULL");
        return;
    }
    QCOMPARE(s.db.value("TABLE item"), "1");
    QCOMPARE(s.db.value(R"(SELECT template_name FROM "SchemaSmith"."ProductOwnership")"), "Extra");
}

void MigrationTrackingTest::renamingIsNoticed()
{
    CountingScenario s;
    s.write("Before/e\u0301.sql", countRun("a"));
    QUENCH_VERIFY_DEPLOYS(s);
    s.remove("Before/e\u0301.sql");
    s.write("Before/\u00e9.sql", countRun("a"));
    s.setTemplate({{"Name", "Renamed"}});
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "a");

    s.remove("Before/\u00e9.sql");
    s.write("Before/b.sql", countRun("a"));
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "seems to have been applied as Before/e");
}

void MigrationTrackingTest::prunesWhatLeftThePackage()
{
    CountingScenario s;
    s.write("Before/a.sql", countRun("a"));
    s.write("Before/b.sql", countRun("b"));
    QUENCH_VERIFY_DEPLOYS(s);
    s.remove("Before/a.sql");
    s.options.pruneTracking = false;
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.rows(trackedPaths).size(), 2);
    s.options.pruneTracking = true;
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.rows(trackedPaths), QStringList{"Before/b.sql"});
}

void MigrationTrackingTest::closedFolderNeitherRunsNorLosesItsRows()
{
    CountingScenario s;
    const auto gateBy = [&s](const QString &gate) {
        s.setTemplate(
            {{"ScriptFolders", QJsonArray{QJsonObject{{"FolderPath", "Before"},
                                                      {"QuenchSlot", "Before"},
                                                      {"ShouldApplyExpression", gate}}}}});
    };
    s.write("Before/a.sql", countRun("a"));
    gateBy("{{ServerMajorVersion}} >= 15");
    QUENCH_VERIFY_DEPLOYS(s);
    s.write("Before/b.sql", countRun("b"));
    gateBy("SELECT false");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "a");
    QCOMPARE(s.db.rows(trackedPaths), QStringList{"Before/a.sql"});
}

void MigrationTrackingTest::editedMigrationWarnsAndDoesNotRun()
{
    CountingScenario s;
    s.write("Before/a.sql", "SELECT\n1;\n" + countRun("a"));
    QUENCH_VERIFY_DEPLOYS(s);
    s.write("Before/a.sql", "SELECT\r\n1;\r\n" + countRun("a"));
    QCOMPARE(problemsOf(s.plan()), QString());
    s.write("Before/a.sql", countRun("edited"));
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QUENCH_VERIFY_HAS(problemsOf(report), "migration.edited");
    QCOMPARE(runsSoFar(s.db), "a");
}

void MigrationTrackingTest::failedMigrationLeavesNothingAndStopsItsSlot()
{
    CountingScenario s;
    s.write("Before/a.sql", countRun("a"));
    s.write("Before/b.sql", countRun("b") + ";\nSELECT 1 / 0");
    s.write("Before/c.sql", countRun("c"));
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "Before/b.sql:2");
    QCOMPARE(report.databases.at(0).applied.last().summary, "Before/a.sql");
    QCOMPARE(runsSoFar(s.db), "a");
    QCOMPARE(s.db.rows(trackedPaths), QStringList{"Before/a.sql"});
}

void MigrationTrackingTest::partOfAScriptThatStaysIsReported()
{
    CountingScenario s;
    s.write("Before/a.sql", countRun("a") + "; VACUUM runs; SELECT 1 / 0");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_HAS(problemsOf(report), "got through 2 statements");
    QCOMPARE(report.databases.at(0).applied.last().summary, "Before/a.sql, in part: 2 statements");
    QCOMPARE(runsSoFar(s.db), "a");
    QCOMPARE(s.db.rows(trackedPaths), QStringList());
}

void MigrationTrackingTest::runsScriptsTwice()
{
    CountingScenario s;
    s.options.runScriptsTwice = true;
    s.write("Objects/a.sql", countRun("o"));
    s.write("Before/a.sql", countRun("1") + ';' + countRun("2"));
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "o o 1 2 1 2");
    s.write("After/a.sql", "CREATE TABLE only_once ()");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "already exists");
}

void MigrationTrackingTest::dataFixRunsWithoutTracking()
{
    CountingScenario s;
    s.options.createTracking = false;
    s.write("Before/a.sql", countRun("a"));
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "tracking.missing");
    s.options.trackMigrations = false;
    s.options.updateTables = false;
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "a a");
    QCOMPARE(s.db.value(R"(SELECT to_regnamespace('"SchemaSmith"'), to_regclass('item'))"),
             "NULL|NULL");
}

void MigrationTrackingTest::scriptsOfEveryShapeAreAppliedOnce_data()
{
    QTest::addColumn<QByteArray>("script");
    const QByteArray run = countRun("a");
    QTest::newRow("own transaction") << "BEGIN;" + run + ";COMMIT";
    QTest::newRow("concurrent index")
        << run + ";CREATE INDEX CONCURRENTLY ON runs (name); VACUUM runs";
    QTest::newRow("procedure that commits") << "CREATE PROCEDURE p() LANGUAGE plpgsql AS $$ BEGIN "
                                                   + run + "; COMMIT; END $$; CALL p()";
    QTest::newRow("new enum label in use")
        << "CREATE TYPE mood AS ENUM (); ALTER TYPE mood ADD VALUE 'ok'; SELECT 'ok'::mood;" + run;
    QTest::newRow("another role and path")
        << run + "; SET ROLE pg_monitor; SET search_path = ''; SET client_encoding = 'LATIN1'";
    QTest::newRow("skip signal")
        << run + "; DO $$ BEGIN RAISE ' schemasmith: should not apply'; END $$;" + countRun("b");
    QTest::newRow("operators that look like placeholders")
        << run + R"(; SELECT '{"a": 1}'::jsonb ? 'a', '{}'::jsonb ?| ARRAY[':x'])";
    QTest::newRow("output") << "COPY runs TO STDOUT;" + run;
}

void MigrationTrackingTest::scriptsOfEveryShapeAreAppliedOnce()
{
    QFETCH(const QByteArray, script);
    CountingScenario s;
    s.write("Before/é.sql", script);
    s.write("After/a.sql", countRun("next"));
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "a next");
    QVERIFY(s.db.rows(trackedPaths).contains("Before/é.sql"));
}

void MigrationTrackingTest::transactionLeftOpenIsRolledBackAndReported()
{
    CountingScenario s;
    s.write("Before/a.sql", "BEGIN;" + countRun("a"));
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "script.open-transaction");
    QCOMPARE(runsSoFar(s.db), "");
    QCOMPARE(s.db.rows(trackedPaths), QStringList());
}

void MigrationTrackingTest::resumeSkipsScriptsThatWereDone()
{
    CountingScenario s;
    s.package.write("Before Product/a.sql", countRun("product"));
    s.write("Objects/same.sql", countRun("same"));
    s.write("TableData/edited.sql", countRun("old"));
    s.write("After/a.sql", "SELECT 1 / 0");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Failed);

    s.write("TableData/edited.sql", countRun("new"));
    s.write("After/a.sql", countRun("mended"));
    s.options.resume = true;
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "product same old new mended");
    QVERIFY(QDir(s.options.checkpointDirectory).isEmpty());

    s.db.exec("TRUNCATE runs");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(runsSoFar(s.db), "product same new");
}

void MigrationTrackingTest::roleThatCannotReadTrackingIsUnsure()
{
    CountingScenario s;
    s.write("Before/a.sql", countRun("a"));
    QUENCH_VERIFY_DEPLOYS(s);
    s.target = createPasswordLogin("tracking_outsider", "open sesame");
    const Plan plan = s.plan();
    QVERIFY2(!plan.hasErrors(), qUtf8Printable(problemsOf(plan)));
    QVERIFY(plan.isPending());
    QVERIFY(std::ranges::all_of(s.plannedSteps(), &Step::unsure));
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "tracking.denied");

    s.db.exec("GRANT pg_read_all_data TO tracking_outsider");
    QUENCH_VERIFY_SETTLED(s);
}

void MigrationTrackingTest::settingsEndWithTheirScriptUnderPsqlToo()
{
    CountingScenario s;
    s.write("Before/a.sql", "SET ROLE pg_monitor; SET search_path = ''");
    s.write("Before/b.sql", countRun("b"));
    const Status ran = runInPsql(planToSql(s.plan(), rulesFor(Platform::PostgreSql)));
    QVERIFY2(ran.ok(), qUtf8Printable(ran.errorText()));
    QCOMPARE(runsSoFar(s.db), "b");
    QUENCH_VERIFY_SETTLED(s);
}

QUENCH_TEST(MigrationTrackingTest)

#include "migration_tracking_test.moc"
