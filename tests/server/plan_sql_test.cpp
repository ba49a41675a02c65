#include "engine/dialects/rules_registry.h"
#include "engine/report/plan_sql.h"
#include "tests/engine/report/example_plans.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QTemporaryDir>
#include <QTest>

namespace Quench::Testing {

class PlanSqlTest : public QObject
{
    Q_OBJECT

private slots:
    void connectsToAnyName_data();
    void connectsToAnyName();
    void keepsTextInsideComments();
    void endsAStatementAfterItsComment();
    void givesTheClientNoCommands();
    void commitsAStageTogether();
    void triesObjectsAgainAfterTheTables();
    void leavesOutRefusedAndUnknownDatabases();
};

QUENCH_TEST(PlanSqlTest)

namespace {

Status runPlanInPsql(const QList<DatabasePlan> &databases)
{
    return runInPsql(planToSql(planOfTenants(databases), rulesFor(Platform::PostgreSql)));
}

Step plainTableStep(const QString &sql)
{
    return {.action = StepAction::Create, .statements = {sql}};
}

} // namespace

void PlanSqlTest::connectsToAnyName_data()
{
    QTest::addColumn<QString>("name");
    QTest::newRow("capitals") << "Shop";
    QTest::newRow("quotes") << "it's \"a\" \\ `b` :c";
    QTest::newRow("like a connection string") << "dbname=postgres";
    QTest::newRow("line break") << "a\n\\q";
    QTest::newRow("not ASCII") << "größe/漢?%41";
}

void PlanSqlTest::connectsToAnyName()
{
    QFETCH(QString, name);
    const ScratchDatabase database(name);
    const Status ran =
        runPlanInPsql({tenantPlan(name, {plainTableStep("CREATE TABLE t AS SELECT '漢' AS c")})});
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    QCOMPARE(database.value("SELECT c, length(c) FROM t"), "漢|1");
}

void PlanSqlTest::keepsTextInsideComments()
{
    const ScratchDatabase database;
    Step step = plainTableStep("CREATE TABLE wanted ()");
    step.summary = "x\nCREATE TABLE after_feed ();";
    step.note = "x\rCREATE TABLE after_return ();";
    step.fallback = {"SELECT 1;\nCREATE TABLE fallback ()"};
    const Status ran = runPlanInPsql({tenantPlan(database.name(), {step, deliveryStep()})});
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    QCOMPARE(database.value("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"),
             "wanted");
}

void PlanSqlTest::endsAStatementAfterItsComment()
{
    const ScratchDatabase database;
    const Step step =
        scriptStep("a.sql", {"CREATE TABLE t (n int) -- why", "INSERT INTO t VALUES (7)"});
    const Status ran = runPlanInPsql({tenantPlan(database.name(), {step})});
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    QCOMPARE(database.value("SELECT n FROM t"), "7");
}

void PlanSqlTest::givesTheClientNoCommands()
{
    const ScratchDatabase database;
    const QTemporaryDir folder;
    const QString marker = folder.filePath("marker");
    const Step step = scriptStep("a.sql", {"SELECT 1\n\\o " + marker + '\n'});
    const Status ran = runPlanInPsql({tenantPlan(database.name(), {step})});
    QVERIFY2(ran.errorText().contains("not valid SQL"), qPrintable(ran.errorText()));
    QVERIFY(!QFileInfo::exists(marker));
}

void PlanSqlTest::commitsAStageTogether()
{
    const ScratchDatabase database;
    Step concurrent = plainTableStep("CREATE INDEX CONCURRENTLY kept_idx ON kept (n)");
    concurrent.commit = Commit::Autocommit;
    const QList<Step> steps{plainTableStep("CREATE TABLE kept (n int)"), concurrent,
                            plainTableStep("CREATE TABLE undone ()"),
                            plainTableStep("SELECT 1 / 0")};
    QVERIFY(!runPlanInPsql({tenantPlan(database.name(), steps)}).ok());
    QCOMPARE(database.value("SELECT to_regclass('kept_idx'), to_regclass('undone')"),
             "kept_idx|NULL");
}

void PlanSqlTest::triesObjectsAgainAfterTheTables()
{
    const ScratchDatabase database;
    const QList<Step> steps{
        scriptStep("view.sql", {"CREATE OR REPLACE VIEW v AS SELECT n FROM t"}, Stage::Objects),
        scriptStep("sequence.sql", {"CREATE SEQUENCE IF NOT EXISTS s"}, Stage::Objects),
        plainTableStep("CREATE TABLE t (n bigint DEFAULT nextval('s'))")};
    const Status ran = runPlanInPsql({tenantPlan(database.name(), steps)});
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    QCOMPARE(database.value("SELECT count(*) FROM v"), "0");
}

void PlanSqlTest::leavesOutRefusedAndUnknownDatabases()
{
    const ScratchDatabase database;
    DatabasePlan refused = tenantPlan(database.name(), {plainTableStep("CREATE TABLE refused ()")});
    refused.diagnostics << error("rows.check", "Two lines\nof text.");
    DatabasePlan unknown = tenantPlan({}, {plainTableStep("CREATE TABLE misplaced ()")});
    unknown.fromEmpty = true;

    const Status ran =
        runPlanInPsql({tenantPlan(database.name(), {plainTableStep("CREATE TABLE wanted ()")}),
                       refused, unknown});
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    QCOMPARE(database.value("SELECT tablename FROM pg_tables WHERE schemaname = 'public'"),
             "wanted");
}

} // namespace Quench::Testing

#include "plan_sql_test.moc"
