#include "tests/server/quench/scenario.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class QuenchOrderTest : public QObject
{
    Q_OBJECT

private slots:
    void runsEverySlotInItsPlace();
    void secondQuenchSendsNoDdl();
    void whatIfWritesNothing();
    void validationGatesTheRun_data();
    void validationGatesTheRun();
    void baselineMayReadTheTrackingTables();
    void requiredTemplateMustFindADatabase();
    void laterTemplateFindsWhatAnEarlierOneCreates();
    void readOnlyDatabaseIsSkippedOrRefused();
    void objectsAreRetriedUntilTheirNeedsAreMet();
    void everyLeftoverObjectIsReportedAtItsLine();
    void queryTokensAreEvaluatedOnEachDatabase();
    void secretsReachOnlyTheServer();
    void databasesRunAtOnce();
    void oneFailureLeavesTheOthersAlone_data();
    void oneFailureLeavesTheOthersAlone();
    void narrowedRunTouchesOnlyWhatIsChosen();
    void wrongPlatformOrBrokenPackageTouchesNothing();
    void olderServerOnlyWarns();
    void oldNameWithASchemaIsPointedOut();
    void tableStepsArePlannedAgainAfterAScript();
    void lossThatAppearsOnlyAfterAScriptStopsTheRun();
    void rowsThatAScriptFailsToMendStopTheirStep();
    void keyStaysIfRowsWouldKeepItsSuccessorOut();
};

namespace {

constexpr auto createTrail = R"(
    CREATE TABLE trail (n serial, entry text);
    CREATE FUNCTION note(who text) RETURNS void LANGUAGE plpgsql AS $$
    DECLARE
        rows bigint := 0;
    BEGIN
        IF to_regclass('item') IS NOT NULL THEN
            EXECUTE 'SELECT count(*) FROM item' INTO rows;
        END IF;
        INSERT INTO trail (entry) VALUES (concat_ws(' ', who,
            CASE WHEN to_regclass('item') IS NOT NULL THEN 'table' END,
            CASE WHEN to_regclass('item_pkey') IS NOT NULL THEN 'key' END,
            CASE WHEN rows > 0 THEN 'rows' END,
            (SELECT 'link' FROM pg_constraint WHERE conname = 'item_parent')));
    END $$)";

constexpr auto linkedItem = R"(
    `Columns`: [{`Name`: `id`, `DataType`: `int`},
                {`Name`: `parent`, `DataType`: `int`, `Nullable`: true}],
    `Indexes`: [{`Name`: `item_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`}],
    `ForeignKeys`: [{`Name`: `item_parent`, `Columns`: `parent`, `RelatedTable`: `item`,
                     `RelatedColumns`: `id`}],
    `ContentFile`: `item.tabledata`, `MergeType`: `Insert`)";

void fillEverySlot(const Scenario &s)
{
    s.db.exec(createTrail);
    s.setProduct({{"VersionStampScript", "SELECT note('product stamp')"}});
    s.setTemplate({{"VersionStampScript", "SELECT note('stamp')"}});
    s.package.write("Before Product/a.sql", "SELECT note('product before')");
    s.package.write("After Product/a.sql", "SELECT note('product after')");
    for (const QByteArray slot : {"Before", "Objects", "BetweenTablesAndKeys", "AfterTablesScripts",
                                  "AfterTablesObjects", "TableData", "After"})
        s.write(slot + "/a.sql", "SELECT note('" + slot + "')");
    s.writeTable("item", linkedItem);
    s.write("item.tabledata", R"([{"id": 1, "parent": null}])");
}

QString tableCount(const TestConnection &db)
{
    return db.value("SELECT count(*) FROM pg_tables WHERE schemaname IN ('public', 'SchemaSmith')");
}

} // namespace

void QuenchOrderTest::runsEverySlotInItsPlace()
{
    Scenario s;
    fillEverySlot(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.rows("SELECT entry FROM trail ORDER BY n"),
             QStringList({"product before", "Objects", "Before table", "BetweenTablesAndKeys table",
                          "AfterTablesScripts table key", "AfterTablesObjects table key",
                          "TableData table key rows", "After table key rows link",
                          "stamp table key rows link", "product after table key rows link",
                          "product stamp table key rows link"}));

    s.db.exec("TRUNCATE trail");
    QUENCH_VERIFY_SETTLED(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.rows("SELECT replace(entry, ' table key rows link', '') FROM trail ORDER BY n"),
             QStringList({"product before", "Objects", "AfterTablesObjects", "TableData", "stamp",
                          "product after", "product stamp"}));
}

void QuenchOrderTest::secondQuenchSendsNoDdl()
{
    Scenario s;
    fillEverySlot(s);
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec(R"(CREATE FUNCTION forbid() RETURNS event_trigger LANGUAGE plpgsql
                     AS $$ BEGIN RAISE 'unexpected %', tg_tag; END $$;
                 CREATE EVENT TRIGGER forbid ON ddl_command_start EXECUTE FUNCTION forbid())");
    QUENCH_VERIFY_DEPLOYS(s);
}

void QuenchOrderTest::whatIfWritesNothing()
{
    Scenario s;
    fillEverySlot(s);
    s.setProduct({{"ScriptTokens", QJsonObject{{"Sly", "<*Query*>SELECT note('token')"}}}});
    const QString nextTransaction = "SELECT pg_snapshot_xmax(pg_current_snapshot())";
    const QString before = s.db.value(nextTransaction);
    const Plan plan = s.plan();
    QVERIFY2(!plan.hasErrors(), qUtf8Printable(problemsOf(plan)));
    QVERIFY(plan.isPending());
    QCOMPARE(s.db.value(nextTransaction), before);
    QCOMPARE(tableCount(s.db), "1");

    s.setProduct({{"ValidationScript", "SELECT note('validation') IS NOT NULL"}});
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "read-only");
    QCOMPARE(s.db.value("SELECT count(*) FROM trail"), "0");
}

void QuenchOrderTest::validationGatesTheRun_data()
{
    QTest::addColumn<QString>("script");
    QTest::addColumn<bool>("passes");
    QTest::newRow("true") << "SELECT true" << true;
    QTest::newRow("integer") << "SELECT 2" << true;
    QTest::newRow("bit") << "SELECT CAST(1 AS BIT)" << true;
    QTest::newRow("after a statement") << "SET work_mem = '8MB'; SELECT true" << true;
    QTest::newRow("false") << "SELECT false" << false;
    QTest::newRow("zero") << "SELECT 0.0" << false;
    QTest::newRow("null") << "SELECT NULL::boolean" << false;
    QTest::newRow("no row") << "SELECT true WHERE false" << false;
    QTest::newRow("late error") << "SELECT true; SELECT 1 / 0" << false;
}

void QuenchOrderTest::validationGatesTheRun()
{
    QFETCH(const QString, script);
    QFETCH(const bool, passes);
    for (const int place : {0, 1, 2}) {
        Scenario s;
        s.write("After/a.sql", "CREATE TABLE reached ()");
        if (place == 2)
            s.setTemplate({{"BaselineValidationScript", script}});
        else
            s.setProduct({{place == 0 ? "ValidationScript" : "BaselineValidationScript", script}});
        QCOMPARE(s.plan().hasErrors(), !passes);
        QCOMPARE(s.deploy().outcome, passes ? Outcome::Succeeded : Outcome::Refused);
        QCOMPARE(tableCount(s.db) != "0", passes);
    }
}

void QuenchOrderTest::baselineMayReadTheTrackingTables()
{
    Scenario s;
    s.setTemplate({{"BaselineValidationScript",
                    R"(SELECT count(*) = 0 FROM "SchemaSmith"."CompletedMigrationScripts")"}});
    s.write("After/a.sql", "SELECT 1");
    QVERIFY(!s.plan().hasErrors());
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_OUTCOME(s.deploy(), Refused);
}

void QuenchOrderTest::requiredTemplateMustFindADatabase()
{
    Scenario s;
    s.setTemplate({{"DatabaseIdentificationScript", identifying({"absent"})}});
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "template.no-database");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Refused);

    s.setTemplate({{"DatabaseIdentificationScript", identifying({"absent"})}, {"Required", false}});
    QUENCH_VERIFY_DEPLOYS(s);
    s.setTemplate({{"DatabaseIdentificationScript", ""}, {"VersionStampScript", "SELECT 1 / 0"}});
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_SETTLED(s);
}

void QuenchOrderTest::laterTemplateFindsWhatAnEarlierOneCreates()
{
    Scenario s;
    const QString made = s.db.name() + "_made";
    s.setProduct({{"TemplateOrder", QJsonArray{"First", "Main"}}});
    s.setTemplate({}, "First");
    s.package.write("Templates/First/Before/a.sql", "CREATE DATABASE " + made.toUtf8());
    s.setTemplate({{"DatabaseIdentificationScript", identifying({made})}});
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");

    const Plan plan = s.plan();
    QVERIFY2(!plan.hasErrors(), qUtf8Printable(problemsOf(plan)));
    QVERIFY(plan.templates.at(1).databases.at(0).fromEmpty);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(TestConnection(made).value("SELECT count(*) FROM item"), "0");
    QUENCH_VERIFY_SETTLED(s);
}

void QuenchOrderTest::readOnlyDatabaseIsSkippedOrRefused()
{
    Scenario s;
    s.target = testServer();
    s.write("After/a.sql", "CREATE TABLE reached ()");
    s.db.exec("ALTER DATABASE " + s.db.name() + " SET default_transaction_read_only = on");
    QVERIFY(s.plan().isPending());
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "database.read-only");

    s.setTemplate({{"SkipIfReadOnly", true}});
    QUENCH_VERIFY_SETTLED(s);
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QCOMPARE(report.databases.at(0).outcome, Outcome::Skipped);
    QCOMPARE(tableCount(s.db), "0");
}

void QuenchOrderTest::objectsAreRetriedUntilTheirNeedsAreMet()
{
    Scenario s;
    s.write("Objects/a.sql", "CREATE TABLE half_done (); CREATE VIEW a AS SELECT * FROM b");
    s.write("Objects/b.sql", "CREATE VIEW b AS SELECT * FROM c");
    s.write("AfterTablesObjects/c.sql", "CREATE VIEW c AS SELECT id FROM item");
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT count(*) FROM a"), "0");
}

void QuenchOrderTest::everyLeftoverObjectIsReportedAtItsLine()
{
    Scenario s;
    s.setProduct({{"ScriptTokens", QJsonObject{{"Columns", "1 AS a,\n2 AS b,\n3 AS c"}}}});
    s.write("Objects/a.sql",
            "SELECT 1;\n\n-- é😀\nCREATE VIEW a AS SELECT {{Columns}}\nFROM nowhere");
    s.write("Objects/b.sql", "SELECT 1;\nSELECT 1 / 0");
    s.write("After/c.sql", "CREATE TABLE reached ()");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "Objects/a.sql:5: error: relation \"nowhere\"");
    QUENCH_VERIFY_HAS(problemsOf(report), "Objects/b.sql:2: error: division by zero");
    QCOMPARE(s.db.value("SELECT to_regclass('reached')"), "NULL");
}

void QuenchOrderTest::queryTokensAreEvaluatedOnEachDatabase()
{
    Scenario s;
    const ScratchDatabase other;
    s.setProduct({{"ScriptTokens", QJsonObject{{"Here", "<*Query*>SELECT current_database()"}}}});
    s.setTemplate({{"DatabaseIdentificationScript", identifying({s.db.name(), other.name()})},
                   {"ScriptTokens",
                    QJsonObject{{"Lines", "<*Query*>SELECT unnest(ARRAY['o''k', NULL, 'z'])"}}}});
    s.write("Objects/a.sql",
            "CREATE OR REPLACE VIEW seen AS "
            "SELECT '{{Here}}' AS a, '{{Lines}}' AS b, {{ServerMajorVersion}} AS c");
    QUENCH_VERIFY_DEPLOYS(s);
    const QString rest = "|o'k\n\nz|" + QString::number(testServerMajorVersion());
    QCOMPARE(s.db.value("TABLE seen"), s.db.name() + rest);
    QCOMPARE(other.value("TABLE seen"), other.name() + rest);
}

void QuenchOrderTest::secretsReachOnlyTheServer()
{
    Scenario s;
    s.setProduct({{"ScriptTokens", QJsonObject{{"ApiKey", "hush-hush-42"}, {"TokenLife", "30"}}}});
    s.writeTable("other", "`Columns`: [{`Name`: `n`, `DataType`: `varchar(30)`}]");
    s.writeTable("item",
                 "`Columns`: [{`Name`: `k`, `DataType`: `text`, `Default`: `'{{ApiKey}}'`}]");
    s.write("After/a.sql", "INSERT INTO item VALUES (DEFAULT), ('{{ApiKey}}');"
                           "DO $$ BEGIN RAISE NOTICE 'key {{ApiKey}}'; END $$");
    s.write("After/b.sql", "SELECT '{{ApiKey}}'::int");
    QString shown = planToText(s.plan());
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    for (const Step &step : report.databases.at(0).applied)
        shown += step.statements.join('\n');
    shown += problemsOf(report) + s.log();
    QUENCH_VERIFY_HAS(s.log(), "key ");
    QUENCH_VERIFY_HAS(shown, "\"k\" text DEFAULT '{{ApiKey}}'");
    QUENCH_VERIFY_HAS(shown, "\"n\" character varying(30)");
    QVERIFY2(!shown.contains("hush-hush"), qUtf8Printable(shown));
    QCOMPARE(s.db.rows("TABLE item"), QStringList({"hush-hush-42", "hush-hush-42"}));
}

void QuenchOrderTest::databasesRunAtOnce()
{
    Scenario s;
    const ScratchDatabase other;
    s.setTemplate({{"DatabaseIdentificationScript", identifying({s.db.name(), other.name()})}});
    // Each waits for the other to arrive, which a serial run never sees.
    s.write("After/a.sql", R"(DO $$ BEGIN
        PERFORM pg_advisory_lock(77);
        FOR tick IN 1..3000 LOOP
            IF (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory' AND objid = 77) = 2 THEN
                PERFORM pg_sleep(0.5);
                RETURN;
            END IF;
            PERFORM pg_sleep(0.01);
        END LOOP;
        RAISE 'alone';
    END $$)");
    QUENCH_VERIFY_DEPLOYS(s);
}

void QuenchOrderTest::oneFailureLeavesTheOthersAlone_data()
{
    QTest::addColumn<bool>("goesOn");
    QTest::newRow("later templates stop") << false;
    QTest::newRow("ContinueOnDatabaseFailure") << true;
}

void QuenchOrderTest::oneFailureLeavesTheOthersAlone()
{
    QFETCH(const bool, goesOn);
    Scenario s;
    const ScratchDatabase broken;
    broken.exec("CREATE TABLE made ()");
    s.options.jobs = 1;
    s.setProduct({{"TemplateOrder", QJsonArray{"Main", "Later"}},
                  {"VersionStampScript", "CREATE TABLE stamped ()"}});
    s.package.write("After Product/a.sql", "CREATE TABLE product_after ()");
    s.setTemplate({{"DatabaseIdentificationScript",
                    "VALUES ('" + broken.name() + "'), ('absent'), ('" + s.db.name() + "')"},
                   {"ContinueOnDatabaseFailure", goesOn}});
    s.write("After/a.sql", "CREATE TABLE made ()");
    s.setTemplate({}, "Later");
    s.package.write("Templates/Later/After/a.sql", "CREATE TABLE later ()");

    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QCOMPARE(report.databases.at(0).outcome, Outcome::Failed);
    QCOMPARE(report.databases.at(1).outcome, Outcome::Refused);
    QCOMPARE(report.databases.at(2).outcome, Outcome::Succeeded);
    QCOMPARE(s.db.rows("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1"),
             goesOn ? QStringList({"later", "made"}) : QStringList{"made"});
}

void QuenchOrderTest::narrowedRunTouchesOnlyWhatIsChosen()
{
    Scenario s;
    const ScratchDatabase other;
    s.setProduct({{"VersionStampScript", "CREATE TABLE stamped ()"}});
    s.setTemplate({{"DatabaseIdentificationScript", identifying({s.db.name(), other.name()})}});
    s.write("After/a.sql", "CREATE TABLE made ()");
    s.options.databases = QStringList{other.name(), "misspelled"};
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "filter.database");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Refused);

    s.options.databases = QStringList{other.name()};
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(other.value("SELECT to_regclass('made')"), "made");
    QCOMPARE(tableCount(s.db), "0");

    s.options.databases.clear();
    QStringList shared;
    for (const int index : {1, 2, 3}) {
        s.options.shard = {index, 3};
        for (const DatabaseReport &database : s.deploy().databases)
            shared << database.database;
    }
    QCOMPARE(shared.size(), 2);
    QVERIFY(shared.contains(s.db.name()) && shared.contains(other.name()));
}

void QuenchOrderTest::wrongPlatformOrBrokenPackageTouchesNothing()
{
    Scenario s;
    s.package.write("Before Product/a.sql", "CREATE TABLE reached ()");
    s.target.platform = Platform::MySql;
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "platform.mismatch");
    s.target.platform = Platform::PostgreSql;
    s.write("After/a.sql", "SELECT 'unclosed");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Refused);
    QCOMPARE(tableCount(s.db), "0");
}

void QuenchOrderTest::olderServerOnlyWarns()
{
    Scenario s;
    s.setProduct({{"MinimumVersion", "99"}});
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QUENCH_VERIFY_HAS(problemsOf(report), "server.minimum-version");
    s.setProduct({{"MinimumVersion", "15.0"}});
    QCOMPARE(problemsOf(s.plan()), QString());
}

void QuenchOrderTest::tableStepsArePlannedAgainAfterAScript()
{
    Scenario s;
    s.db.exec("CREATE TABLE item (id int NOT NULL); INSERT INTO item VALUES (1)");
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}],"
                         "`Indexes`: [{`Name`: `item_id`, `IndexColumns`: `id`}]");
    s.write("Before/a.sql", "CREATE INDEX item_id ON item (id)");
    s.write("BetweenTablesAndKeys/a.sql", "ALTER TABLE item ADD scratch int DEFAULT 7");
    s.write("After/a.sql", "UPDATE item SET id = scratch; ALTER TABLE item DROP scratch");
    QVERIFY(std::ranges::any_of(s.plannedSteps(), &Step::mayChange));
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("TABLE item"), "7");
    QUENCH_VERIFY_SETTLED(s);
}

void QuenchOrderTest::lossThatAppearsOnlyAfterAScriptStopsTheRun()
{
    Scenario s;
    s.db.exec("CREATE TABLE item (id int NOT NULL); INSERT INTO item VALUES (1)");
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    s.write("Before/a.sql", "ALTER TABLE item ADD precious int DEFAULT 7");
    s.options.allowDataLoss = true;
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "consent.unforeseen");
    QCOMPARE(s.db.value("TABLE item"), "1|7");
}

void QuenchOrderTest::rowsThatAScriptFailsToMendStopTheirStep()
{
    Scenario s;
    s.db.exec("CREATE TABLE item (id int NOT NULL); INSERT INTO item VALUES (1), (2), (3)");
    s.writeTable("item", "`Columns`: [{`Name`: `id`, `DataType`: `int`},"
                         "{`Name`: `code`, `DataType`: `text`}]");
    s.write("BetweenTablesAndKeys/a.sql", "UPDATE item SET code = 'a' WHERE id = 1");
    QVERIFY(!s.plan().hasErrors());
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "error: public.item: Make code NOT NULL: found 2 rows");

    s.write("BetweenTablesAndKeys/b.sql", "UPDATE item SET code = 'b' WHERE code IS NULL");
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_SETTLED(s);
}

void QuenchOrderTest::keyStaysIfRowsWouldKeepItsSuccessorOut()
{
    Scenario s;
    s.db.exec("CREATE TABLE item (a int NOT NULL, b int NOT NULL); INSERT INTO item VALUES (1, 1), "
              "(1, 2);"
              "CREATE UNIQUE INDEX item_key ON item (a, b)");
    s.writeTable("item",
                 "`Columns`: [{`Name`: `a`, `DataType`: `int`}, {`Name`: `b`, `DataType`: `int`}],"
                 "`Indexes`: [{`Name`: `item_key`, `Unique`: true, `IndexColumns`: `a`}]");
    s.write("Before/a.sql", "SELECT 1");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "error: public.item: Add unique index item_key");
    QCOMPARE(s.db.value("SELECT to_regclass('item_key')"), "item_key");
}

void QuenchOrderTest::oldNameWithASchemaIsPointedOut()
{
    Scenario s;
    s.writeTable("item", "`OldName`: `other.item`, `Columns`: [{`Name`: `id`, `DataType`: `int`}]");
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "schema.old-name");
}

QUENCH_TEST(QuenchOrderTest)

#include "quench_order_test.moc"
