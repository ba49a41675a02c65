#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/server_errors.h"
#include "engine/report/plan_sql.h"
#include "tests/server/convergence/trial.h"
#include "tests/sqlserver/fixture/fixture_cases.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>
#include <QTest>

namespace Quench::Testing {

// The whole engine, with a catalog fixture in the server's place.
class SqlServerPlannerTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase() { qputenv("XDG_DATA_HOME", m_checkpoints.path().toUtf8()); }
    void converges_data();
    void converges();
    void fixtureRefusesAWrongOrder_data();
    void fixtureRefusesAWrongOrder();
    void deploysTheSample();
    void deploysAdventureWorks();
    void liftsAndRestoresInOrder();
    void keepsAnAlteredColumnEncrypted();
    void liftsAnIndexToMaskItsColumn();
    void restoresARenamedViewUnderItsName();
    void asksTheServerForItsSpelling();
    void undoesASingleTransaction();
    void marksOwnershipOnTheObjects();
    void routesToSecondaries();
    void skipsReadOnlySecondaries();
    void refusesAServerNamedTwice();
    void explainsTableQuench();
    void refusesAnOldServer();
    void isUnsureWithoutViewDefinition();
    void namesTheBlockerAndTriesAgain();
    void writesAScriptForSqlcmd();

private:
    QTemporaryDir m_checkpoints;
};

namespace {

QuenchRequest outlined(const FixtureServer &server, const QStringList &outline)
{
    const Result<Package> package = server.package(outline);
    if (!package.ok())
        qFatal("%s", qUtf8Printable(package.errorText()));
    return server.request(*package, {.allowDataLoss = true});
}

QStringList hostsThatRan(const FixtureServer &server, const QString &text)
{
    QStringList hosts;
    for (const auto &[host, batch] : server.batches) {
        if (batch.contains(text))
            hosts << host;
    }
    return hosts;
}

} // namespace

void SqlServerPlannerTest::converges_data()
{
    QTest::addColumn<ConvergenceCase>("tried");
    for (const ConvergenceCase &tried : fixtureCases())
        QTest::newRow(qUtf8Printable(tried.name)) << tried;
}

void SqlServerPlannerTest::converges()
{
    QFETCH(const ConvergenceCase, tried);
    FixtureServer server;
    if (const QString fault = faultOnFixture(tried, server); !fault.isEmpty())
        QFAIL(qUtf8Printable(fault));
}

void SqlServerPlannerTest::fixtureRefusesAWrongOrder_data()
{
    QTest::addColumn<QString>("statement");
    QTest::addColumn<QString>("obstacle");
    QTest::newRow("default") << "ALTER TABLE t ALTER COLUMN d bigint NULL" << "DF_d";
    QTest::newRow("index") << "ALTER TABLE t ALTER COLUMN i int NOT NULL" << "IX_i";
    QTest::newRow("check") << "EXEC sp_rename 'dbo.t.c', 'e', 'COLUMN'" << "CK_c";
    QTest::newRow("foreign key") << "ALTER TABLE t DROP CONSTRAINT PK_t" << "FK_p";
    QTest::newRow("view") << "ALTER TABLE t DROP COLUMN v" << "dbo.bound";
}

void SqlServerPlannerTest::fixtureRefusesAWrongOrder()
{
    QFETCH(const QString, statement);
    QFETCH(const QString, obstacle);
    FixtureServer server;
    QCOMPARE(
        server.errorOf("CREATE TABLE t (id int NOT NULL, d int CONSTRAINT DF_d DEFAULT (1), i int, "
                       "c int, p int, v int, CONSTRAINT PK_t PRIMARY KEY CLUSTERED (id), "
                       "CONSTRAINT CK_c CHECK (c > 0), CONSTRAINT FK_p FOREIGN KEY (p) REFERENCES "
                       "t (id)); CREATE INDEX IX_i ON t (i)\nGO\n"
                       "CREATE VIEW bound WITH SCHEMABINDING AS SELECT v FROM dbo.t"),
        "");
    QVERIFY(server.errorOf(statement).startsWith(obstacle));
}

void SqlServerPlannerTest::deploysTheSample()
{
    FixtureServer server;
    QCOMPARE(faultOfPackage(QUENCH_SOURCE_DIR "/resources/samples/sqlserver", server), "");
    QVERIFY(server.catalog().object({"fleet", "Bike"}).temporal);
}

// Its expressions are as a real server spelled them.
void SqlServerPlannerTest::deploysAdventureWorks()
{
    if (qEnvironmentVariableIsEmpty("QUENCH_TEST_PACKAGES"))
        QSKIP("QUENCH_TEST_PACKAGES is not set.");
    FixtureServer server;
    const QString path = qEnvironmentVariable("QUENCH_TEST_PACKAGES") + "/adventureworks-sqlserver";
    QCOMPARE(faultOfPackage(path, server), "");
    QCOMPARE(server.catalog().objects.size(), 71 + 2); // With the tracking tables.
}

void SqlServerPlannerTest::liftsAndRestoresInOrder()
{
    FixtureServer server;
    const auto withKeyType = [&server](const QString &type) {
        return outlined(server,
                        {"table p", "column id " + type + "; Default=1",
                         "column twice int; ComputedExpression=id * 2", "index IX_twice twice",
                         "index PK_p id; PrimaryKey; Clustered", "table c", "column p " + type,
                         "key FK_c p; RelatedTable=p; RelatedColumns=id"});
    };
    QCOMPARE(faultOfRun(runQuench(withKeyType("int"))), "");
    QStringList order;
    for (const Step &step : tableStepsOf(planQuench(withKeyType("bigint"))))
        order << step.object.name + ": " + step.summary;
    QCOMPARE(order,
             (QStringList{"c: Drop foreign key FK_c", "p: Drop index IX_twice",
                          "p: Drop primary key PK_p", "p: Drop column twice, to generate it anew",
                          "p: Change type of id", "c: Change type of p", "p: Add column twice",
                          "p: Add primary key PK_p", "p: Add index IX_twice",
                          "c: Add foreign key FK_c"}));
}

void SqlServerPlannerTest::keepsAnAlteredColumnEncrypted()
{
    FixtureServer server;
    const QString column = "column a int; EncryptionType=RANDOMIZED; EncryptionKey=k";
    QCOMPARE(faultOfRun(runQuench(outlined(server, {"table t", column}))), "");
    const QList<Step> steps =
        tableStepsOf(planQuench(outlined(server, {"table t", column + "; Nullable"})));
    QCOMPARE(steps.size(), 1);
    QVERIFY(steps.first().statements.first().contains("ALTER COLUMN [a] int ENCRYPTED WITH"));
}

void SqlServerPlannerTest::liftsAnIndexToMaskItsColumn()
{
    FixtureServer server;
    QCOMPARE(faultOfRun(runQuench(outlined(server, {"table t", "column a int", "index i a"}))), "");
    const QuenchRequest masked =
        outlined(server, {"table t", "column a int; DataMaskFunction=default()", "index i a"});
    const QList<Step> steps = tableStepsOf(planQuench(masked));
    QCOMPARE(steps.size(), 3);
    QCOMPARE(steps.first().summary, "Drop index i");
    QVERIFY(steps[1].statements.first().contains("ADD MASKED"));
}

void SqlServerPlannerTest::restoresARenamedViewUnderItsName()
{
    FixtureServer server;
    QCOMPARE(faultOfRun(runQuench(outlined(server, {"table t", "column a int"}))), "");
    QCOMPARE(server.errorOf("CREATE VIEW old WITH SCHEMABINDING AS SELECT a FROM dbo.t\nGO\nEXEC "
                            "sp_rename 'dbo.old', 'renamed'"),
             "");
    const QList<Step> steps =
        tableStepsOf(planQuench(outlined(server, {"table t", "column a bigint"})));
    QVERIFY(!steps.isEmpty());
    QCOMPARE(steps.last().statements.value(0),
             "CREATE VIEW [dbo].[renamed] WITH SCHEMABINDING AS SELECT a FROM dbo.t");
}

void SqlServerPlannerTest::asksTheServerForItsSpelling()
{
    FixtureServer server;
    server.catalog().spellings = {{"a IN (1, 2)", "[a]=(2) OR [a]=(1)"},
                                  {"a IN (1, 3)", "[a]=(3) OR [a]=(1)"}};
    const auto checking = [&server](const QString &expression) {
        return outlined(server, {"table t", "column a int; CheckExpression=" + expression});
    };
    QCOMPARE(faultOfRun(runQuench(checking("a IN (1, 2)"))), "");
    QCOMPARE(server.catalog().object({"dbo", "t"}).checks[0].expression, "([a]=(2) OR [a]=(1))");
    QCOMPARE(faultOfSecondPlan(checking("a IN (1, 2)")), "");
    QCOMPARE(tableStepsOf(planQuench(checking("a IN (1, 3)"))).size(), 2);
}

void SqlServerPlannerTest::undoesASingleTransaction()
{
    FixtureServer server;
    const auto endingWith = [&server](const QString &sql) {
        QuenchRequest request = outlined(server, {"table t", "column a int", "index i a; Unique",
                                                  "file Before Scripts/1.sql: SELECT 1",
                                                  "file After Scripts/1.sql: " + sql});
        request.options.transaction = TransactionMode::Single;
        return request;
    };
    QCOMPARE(runQuench(endingWith("DROP TABLE missing")).outcome, Outcome::Failed);
    QVERIFY(server.catalog().objects.isEmpty());
    QCOMPARE(faultOfRun(runQuench(endingWith("SELECT 2"))), "");
    QCOMPARE(server.catalog().object({"dbo", "t"}).indexes.size(), 1);
}

void SqlServerPlannerTest::marksOwnershipOnTheObjects()
{
    FixtureServer server;
    QCOMPARE(server.errorOf("CREATE TABLE old (a int NOT NULL); CREATE INDEX IX_old ON old (a)"),
             "");
    const QStringList outline{"table old; PreventDrop",
                              "column a int",
                              "index IX_old a",
                              "table new",
                              "column a int",
                              "indexedview v SELECT a FROM dbo.new",
                              "index IX_v a; Unique; Clustered"};
    QCOMPARE(faultOfRun(runQuench(outlined(server, outline))), "");
    FixtureCatalog &catalog = server.catalog();
    const ExtendedProperties ours{{"ProductName", "Cases"}};
    QCOMPARE(catalog.object({"dbo", "old"}).properties,
             (ExtendedProperties{{"PreventDrop", "true"}, {"ProductName", "Cases"}}));
    QCOMPARE(catalog.object({"dbo", "old"}).indexes[0].properties, ours);
    QCOMPARE(catalog.object({"dbo", "new"}).properties, ours);
    QCOMPARE(catalog.object({"dbo", "v"}).properties,
             (ExtendedProperties{{"SchemaSmith_Product", "Cases"}}));
    const Plan rival = planQuench(outlined(server, QStringList{"product Name=Rival"} + outline));
    QVERIFY(Fault::is(diagnosticsOf(rival), "ownership.conflict"));
}

void SqlServerPlannerTest::routesToSecondaries()
{
    const QString folders =
        R"(product ScriptFolders=[{"FolderPath": "Templates/Main/P", "QuenchSlot": "Before"},)"
        R"({"FolderPath": "Templates/Main/S", "QuenchSlot": "Before", "ServerToQuench": "Secondary"},)"
        R"({"FolderPath": "Templates/Main/B", "QuenchSlot": "After", "ServerToQuench": "Both"}])";
    FixtureServer server;
    QuenchRequest request = outlined(
        server, {folders, "template ServerToQuench=Secondary", "file P/1.sql: PRINT 'p'",
                 "file S/1.sql: PRINT 's'", "file B/1.sql: PRINT 'b'", "table t", "column a int"});
    QVERIFY(planQuench(request).templates[0].skipReason.contains("secondary"));

    request.target.options.insert("SecondaryServers", "east,1444,west");
    const Plan plan = planQuench(request);
    QCOMPARE(plan.templates[0].databases[0].database, "east:1444/fixture");
    QVERIFY(!planToSql(plan, SqlServer::rules()).contains("PRINT 's'"));
    QCOMPARE(runQuench(request).outcome, Outcome::Succeeded);
    QCOMPARE(hostsThatRan(server, "PRINT 'p'"), QStringList{"primary"});
    QCOMPARE(hostsThatRan(server, "PRINT 's'"), (QStringList{"east", "west"}));
    QCOMPARE(hostsThatRan(server, "PRINT 'b'"), (QStringList{"primary", "east", "west"}));
    QCOMPARE(hostsThatRan(server, "CREATE TABLE [dbo].[t]"), (QStringList{"east", "west"}));
}

void SqlServerPlannerTest::skipsReadOnlySecondaries()
{
    FixtureServer server;
    server.readOnlyHosts << "east";
    server.standbyHosts << "west";
    const auto outcomesWith = [&server](const QString &keys) {
        QuenchRequest request = outlined(server, {"template " + keys, "table t", "column a int"});
        request.target.options.insert("SecondaryServers", "east,west");
        QStringList outcomes;
        for (const DatabaseReport &database : runQuench(request).databases)
            outcomes << outcomeId(database.outcome);
        return outcomes.join(' ');
    };
    QCOMPARE(outcomesWith("ServerToQuench=Both; SkipIfReadOnly"), "succeeded skipped skipped");
    QCOMPARE(outcomesWith("ServerToQuench=Both"), "succeeded refused refused");
}

void SqlServerPlannerTest::refusesAServerNamedTwice()
{
    FixtureServer server;
    QuenchRequest request = outlined(server, {"table t", "column a int"});
    request.target.options.insert("SecondaryServers", "primary.invalid");
    QVERIFY(Fault::is(runQuench(request).diagnostics, "server.repeated"));
    QVERIFY(server.catalog().objects.isEmpty());
}

void SqlServerPlannerTest::explainsTableQuench()
{
    FixtureServer server;
    const QuenchRequest request =
        outlined(server, {"file Before Scripts/1.sql: -- SchemaSmith.TableQuench\nEXEC "
                          "[SchemaSmith].TableQuench 'p'"});
    QCOMPARE(request.package.problems.size(), 1);
    const Diagnostic warned = request.package.problems.first();
    QVERIFY(warned.code == "script.table-quench" && warned.location.line == 2);
    QCOMPARE(warned.hint, SqlServer::tableQuenchAdvice());
    QCOMPARE(diagnosticsOf(runQuench(request)).last().hint, SqlServer::tableQuenchAdvice());
}

void SqlServerPlannerTest::refusesAnOldServer()
{
    FixtureServer server;
    const auto warnsFor = [&server](const QString &minimum) {
        const Plan plan = planQuench(outlined(server, {"product MinimumVersion=" + minimum}));
        return Fault::is(plan.diagnostics, "server.minimum-version");
    };
    QVERIFY(!warnsFor("2019") && !warnsFor("Sql2017") && !warnsFor("15"));
    QVERIFY(warnsFor("2022") && warnsFor("Sql2022") && warnsFor("16"));
    server.version = "12.0.6024.0";
    QVERIFY(Fault::is(planQuench(outlined(server, {})).diagnostics, "server.too-old"));
}

void SqlServerPlannerTest::isUnsureWithoutViewDefinition()
{
    FixtureServer server;
    const QuenchRequest request = outlined(server, {"table t", "column a int"});
    QCOMPARE(faultOfRun(runQuench(request)), "");
    server.showsDefinitions = false;
    const Plan plan = planQuench(request);
    QVERIFY(plan.isPending() && Fault::is(diagnosticsOf(plan), "server.hides-definitions"));
    QCOMPARE(runQuench(request).outcome, Outcome::Refused);
}

void SqlServerPlannerTest::namesTheBlockerAndTriesAgain()
{
    FixtureServer server;
    int tries = 0;
    server.intercept = [&tries](const QString &,
                                const QString &batch) -> std::optional<SqlServer::Reply> {
        if (!batch.contains(u"CREATE TABLE [dbo].[t]") || ++tries > 2)
            return std::nullopt;
        return SqlServer::Reply{.failure = SqlServer::serverError(1222, "Lock request timed out.")};
    };
    QuenchRequest request = outlined(server, {"table t", "column a int"});
    request.options.lockTimeout = std::chrono::milliseconds(2);
    request.options.lockAttempts = 1;
    QVERIFY(toText(diagnosticsOf(runQuench(request))).contains("Blocked by process 77"));
    request.options.lockAttempts = 2;
    QCOMPARE(faultOfRun(runQuench(request)), "");
    QCOMPARE(tries, 3);
}

void SqlServerPlannerTest::writesAScriptForSqlcmd()
{
    FixtureServer server;
    const QuenchRequest request = outlined(
        server, {"table t", "column a int", "file After Scripts/1.sql: SELECT 1\n!!echo no",
                 "file After Scripts/2.sql: SELECT N'\n:r kept'"});
    const QString script = planToSql(planQuench(request), SqlServer::rules());
    QVERIFY(script.contains("USE [fixture];\nGO\n") && script.contains(")\nGO\n"));
    QVERIFY(script.contains("\n-- !!echo no\nTHROW") && script.contains("\n:r kept'\nGO\n"));
}

QUENCH_TEST(SqlServerPlannerTest)

} // namespace Quench::Testing

#include "sqlserver_planner_test.moc"
