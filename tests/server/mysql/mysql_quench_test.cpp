#include "engine/dialects/rules_registry.h"
#include "engine/package/package_loader.h"
#include "engine/sandbox/sample.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/support/registry.h"
#include "tests/support/relay.h"

#include <QJsonArray>
#include <QTest>

namespace Quench::Testing {

class MysqlQuenchTest : public QObject
{
    Q_OBJECT

private slots:
    void quenchesTheSample();
    void runsScriptsWithDelimiters();
    void passesOnMessagesWhileAScriptRuns();
    void placesAScriptsFailure();
    void rollsBackAMigrationOfRows();
    void undoesWhatAScriptSets();
    void keepsScriptsFromLocalFiles();
    void reportsTheStepsBeforeAFailure();
    void resumes();
    void namesTheBlocker();
    void admitsOneQuenchAtATime();
    void endsAStatementThatRunsTooLong();
    void takesOverOlderTrackingTables();
    void leavesAnotherProductsTable();
    void isUnsureOfWhatARoleCannotSee();
    void refusesAReadOnlyServer();
    void asksForThePassword();
    void refusesBadOptions();
    void plansInAFixedNumberOfRoundTrips();
    void expandsAnIdentificationScriptOnce();
};

QUENCH_TEST(MysqlQuenchTest)

namespace {

constexpr auto oneColumn = "`Columns`: [{`Name`: `id`, `DataType`: `int`}]";

bool isAtWork(const MySqlConnection &observer, const QString &pattern)
{
    const QString sql =
        "SELECT COUNT(*) FROM information_schema.processlist WHERE info LIKE '" + pattern + '\'';
    return QTest::qWaitFor([&] { return observer.value(sql) == "1"; }, 60000);
}

QStringList tableWorkOf(const RunReport &report)
{
    QStringList work;
    for (const Step &step : report.databases.value(0).applied) {
        if (step.kind == StepKind::Structure)
            work << step.object.name + ": " + step.summary;
    }
    return work;
}

} // namespace

void MysqlQuenchTest::quenchesTheSample()
{
    const QTemporaryDir folder;
    const Result<QString> path = unpackSample(folder.path(), Platform::MySql);
    QVERIFY2(path.ok(), qPrintable(path.errorText()));
    const Result<Package> package = loadPackage(*path, rulesFor);
    QVERIFY2(package.ok(), qPrintable(package.errorText()));
    QCOMPARE(toText(package->problems), "");
    QCOMPARE(prepareSampleServer(mySqlServer()).errorText(), "");
    const QuenchRequest request{
        *package, mySqlServer(), {.checkpointDirectory = folder.filePath("checkpoints")}};
    QUENCH_VERIFY_HAS(planToText(planFromEmpty(*package, {})), "CREATE TABLE `loan`");
    QUENCH_VERIFY_OUTCOME(runQuench(request), Succeeded);
    const MySqlConnection branch("branch_harbour");
    QCOMPARE(branch.value("SELECT COUNT(*) FROM overdue_loan"), "50");
    QCOMPARE(branch.value("SELECT COUNT(*), COUNT(DISTINCT email) FROM member"), "300|300");
    QCOMPARE(branch.value("INSERT INTO loan (member_id, book_id) VALUES (1, 1); "
                          "SELECT DATEDIFF(due_on, lent_on) FROM loan WHERE id = LAST_INSERT_ID()"),
             "21");
    const Plan again = planQuench(request);
    QVERIFY2(!again.hasErrors() && !again.isPending(), qPrintable(planToText(again)));
}

void MysqlQuenchTest::runsScriptsWithDelimiters()
{
    MySqlScenario s;
    s.write("Objects/twice.sql",
            "DROP FUNCTION IF EXISTS twice;\nDELIMITER $$\nCREATE FUNCTION twice(n int) RETURNS "
            "int DETERMINISTIC\n"
            "BEGIN\n  SET n = n * 2; -- DELIMITER ;\n  RETURN n;\nEND$$\nDELIMITER ;\n");
    s.write("Objects/plain.sql", "DROP PROCEDURE IF EXISTS plain; CREATE PROCEDURE plain() BEGIN "
                                 "DO 1; SELECT twice(4), '{{Text}}'; END;");
    s.setProduct({{"ScriptTokens", QJsonObject{{"Text", "it's \\ 漢"}}}});
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("CALL plain()"), "8|it's \\ 漢");
    // A routine keeps the mode that it was made in, which must be the server's and not ours.
    QCOMPARE(s.db.value("SELECT DISTINCT sql_mode FROM information_schema.routines WHERE "
                        "routine_schema = DATABASE()"),
             s.db.value("SELECT @@GLOBAL.sql_mode"));
}

void MysqlQuenchTest::passesOnMessagesWhileAScriptRuns()
{
    MySqlScenario s;
    s.write(
        "Before/1.sql",
        "SELECT 'half way'; SIGNAL SQLSTATE '01000' SET MESSAGE_TEXT = 'mind this'; DO SLEEP(600)");
    QFuture<RunReport> run = s.deployInBackground();
    const bool slept = isAtWork(s.db, "DO SLEEP%");
    const QString log = s.log();
    s.stop.request_stop();
    QUENCH_VERIFY_OUTCOME(run.result(), Stopped);
    QVERIFY(slept);
    QUENCH_VERIFY_HAS(log, "half way");
    QUENCH_VERIFY_HAS(log, "Warning: mind this");
    QCOMPARE(s.db.value("SELECT COUNT(*) FROM SchemaSmith_CompletedMigrationScripts"), "0");
}

void MysqlQuenchTest::placesAScriptsFailure()
{
    MySqlScenario s;
    s.write("Before/1.sql", "CREATE TABLE a (id int);\nSIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = "
                            "'SchemaSmith: should not apply';\nDROP TABLE a");
    s.write("Before/2.sql", "CREATE TABLE b (id int);\n\nCREATE TABLE c (\n  id int,\n  not "
                            "sql\n);\nCREATE TABLE d (id int)");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "Before/2.sql:5: error");
    QUENCH_VERIFY_HAS(problemsOf(report), "It followed 1 statement");
    QCOMPARE(s.db.rows("SHOW TABLES LIKE '_'"), QStringList({"a", "b"}));
    QCOMPARE(s.db.value("SELECT ScriptPath FROM SchemaSmith_CompletedMigrationScripts"),
             "Before/1.sql");
}

void MysqlQuenchTest::rollsBackAMigrationOfRows()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int PRIMARY KEY)");
    s.write("Before/1.sql", "INSERT INTO t VALUES (1); INSERT INTO t VALUES (1)");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Failed);
    s.write("Before/1.sql", "START TRANSACTION; INSERT INTO t VALUES (1)");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "script.open-transaction");
    QCOMPARE(s.db.value("SELECT COUNT(*) FROM t"), "0");
}

void MysqlQuenchTest::undoesWhatAScriptSets()
{
    MySqlScenario s;
    s.write("Before/1.sql", "SET foreign_key_checks = 0, sql_mode = 'ANSI_QUOTES', NAMES latin1; "
                            "DO RELEASE_ALL_LOCKS(); USE mysql");
    s.write("Before/2.sql", "CREATE TABLE seen AS SELECT @@foreign_key_checks AS a, \"é漢\" AS b");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT * FROM seen"), "1|é漢");
}

void MysqlQuenchTest::keepsScriptsFromLocalFiles()
{
    MySqlScenario s;
    s.db.exec("SET GLOBAL local_infile = 1; CREATE TABLE t (line text)");
    s.write("Before/1.sql",
            "LOAD DATA LOCAL INFILE '" + s.package.path().toUtf8() + "/Product.json' INTO TABLE t");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Failed);
    QCOMPARE(s.db.value("SELECT COUNT(*) FROM t"), "0");
}

void MysqlQuenchTest::reportsTheStepsBeforeAFailure()
{
    MySqlScenario s;
    s.writeTable("a", oneColumn);
    s.writeTable("b", "`Columns`: [{`Name`: `id`, `DataType`: `no_such_type`}]");
    s.writeTable("c", oneColumn);
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "b: Create table failed");
    QCOMPARE(tableWorkOf(report), QStringList("a: Create table"));
    QCOMPARE(s.db.value("SHOW TABLES LIKE '_'"), "a");
    s.writeTable("b", oneColumn);
    QCOMPARE(tableWorkOf(s.deploy()), QStringList({"b: Create table", "c: Create table"}));
}

void MysqlQuenchTest::resumes()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int)");
    s.write("Before/1 [ALWAYS].sql", "INSERT INTO t VALUES (1)");
    s.write("After/1.sql", "INSERT INTO later VALUES (1)");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Failed);
    s.db.exec("CREATE TABLE later (id int)");
    s.options.resume = true;
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT COUNT(*) FROM t JOIN later"), "1");
}

void MysqlQuenchTest::namesTheBlocker()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int NULL)");
    s.writeTable("t", oneColumn);
    s.options.lockTimeout = std::chrono::seconds(1);
    s.options.lockAttempts = 2;
    const MySqlConnection blocker(s.db.name());
    const QString id = blocker.value("START TRANSACTION; SELECT * FROM t; SELECT CONNECTION_ID()");
    const RunReport report = s.deploy();
    blocker.exec("COMMIT");
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "process " + id + " (root, idle in transaction)");
    QUENCH_VERIFY_HAS(problemsOf(report), "Gave up after 2 tries");
    QUENCH_VERIFY_DEPLOYS(s);
}

void MysqlQuenchTest::admitsOneQuenchAtATime()
{
    MySqlScenario first;
    first.write("Before/1.sql", "DO SLEEP(601)");
    QFuture<RunReport> run = first.deployInBackground();
    const bool slept = isAtWork(first.db, "DO SLEEP(601%");
    MySqlScenario second;
    second.setTemplate({{"DatabaseIdentificationScript", "SELECT '" + first.db.name() + '\''}});
    second.options.lockTimeout = std::chrono::milliseconds(100);
    second.options.lockAttempts = 1;
    const RunReport refused = second.deploy();
    first.stop.request_stop();
    QUENCH_VERIFY_OUTCOME(run.result(), Stopped);
    QVERIFY(slept);
    QUENCH_VERIFY_OUTCOME(refused, Refused);
    QUENCH_VERIFY_HAS(problemsOf(refused), "SLEEP(601)");
    second.options.lockTimeout = std::chrono::seconds(60);
    QUENCH_VERIFY_DEPLOYS(second);
}

void MysqlQuenchTest::endsAStatementThatRunsTooLong()
{
    MySqlScenario s;
    s.write("Before/1.sql", "DO SLEEP(600)");
    s.options.commandTimeout = std::chrono::seconds(2);
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "longer than the command timeout");
}

void MysqlQuenchTest::takesOverOlderTrackingTables()
{
    MySqlScenario s;
    s.db.exec(R"(
        CREATE TABLE SchemaSmith_CompletedMigrationScripts (Id int AUTO_INCREMENT PRIMARY KEY, ScriptPath varchar(500) NOT NULL,
            ProductName varchar(100) NOT NULL, QuenchSlot varchar(50) NOT NULL, CompletedAt datetime DEFAULT NOW());
        CREATE TABLE SchemaSmith_ProductOwnership (Id int AUTO_INCREMENT PRIMARY KEY, ObjectType varchar(50), ObjectSchema varchar(64),
            ObjectName varchar(129), ProductName varchar(100), TemplateName varchar(100), UNIQUE (ObjectType, ObjectSchema, ObjectName));
        CREATE TABLE `v1.t` (id int NOT NULL, INDEX `old.one` (id)); CREATE TABLE gone (id int);
        INSERT INTO SchemaSmith_CompletedMigrationScripts (ScriptPath, ProductName, QuenchSlot)
            VALUES ('Before/1.sql', 'Shop', 'Before'), ('Before/lost.sql', 'Shop', 'Before');
        INSERT INTO SchemaSmith_ProductOwnership VALUES (1, 'TABLE', DATABASE(), 'gone', 'Shop', ''),
            (2, 'TABLE', DATABASE(), 'v1.t', 'Shop', ''), (3, 'INDEX', DATABASE(), 'v1.t.old.one', 'Shop', ''))");
    s.writeTable(
        "v1.t",
        oneColumn
            + QByteArray(", `Indexes`: [{`Name`: `new`, `Unique`: true, `IndexColumns`: `id`}]"));
    s.write("Before/1.sql", "SELECT * FROM must_not_run");
    s.write("BetweenTablesAndKeys/2.sql", "DO 1");
    s.options.allowDataLoss = true;
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QCOMPARE(tableWorkOf(report), QStringList({"gone: Drop table", "v1.t: Drop index old.one",
                                               "v1.t: Add unique index new"}));
    QCOMPARE(
        s.db.rows(
            "SELECT ScriptPath, QuenchSlot FROM SchemaSmith_CompletedMigrationScripts ORDER BY 1"),
        QStringList({"Before/1.sql|Before", "BetweenTablesAndKeys/2.sql|Between Table And Keys"}));
    QCOMPARE(s.db.rows("SELECT ObjectType, ObjectName, TemplateName FROM "
                       "SchemaSmith_ProductOwnership ORDER BY 1"),
             QStringList({"INDEX|v1.t.new|", "TABLE|v1.t|"}));
    QUENCH_VERIFY_SETTLED(s);
}

void MysqlQuenchTest::leavesAnotherProductsTable()
{
    MySqlScenario s;
    s.writeTable("t", oneColumn);
    QUENCH_VERIFY_DEPLOYS(s);
    s.setProduct({{"Name", "Other"}});
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "It belongs to the product Shop");
}

void MysqlQuenchTest::isUnsureOfWhatARoleCannotSee()
{
    MySqlScenario s;
    s.writeTable("t", oneColumn);
    s.write("Events/e.json", R"({"Name": "e", "Interval": "1 DAY", "Definition": "DO 1"})");
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec("CREATE USER narrow; GRANT SELECT ON t TO narrow");
    s.target.user = "narrow";
    QStringList unsure;
    for (const Step &step : s.plannedSteps())
        unsure << (step.unsure ? step.note : "sure: " + step.summary);
    QCOMPARE(unsure.size(), 2);
    QUENCH_VERIFY_HAS(unsure[0], "unknown which migrations");
    QUENCH_VERIFY_HAS(unsure[1], "may not see events");
}

void MysqlQuenchTest::refusesAReadOnlyServer()
{
    MySqlScenario s;
    s.writeTable("t", oneColumn);
    s.db.exec("SET GLOBAL read_only = 1");
    const Plan plan = s.plan();
    const RunReport report = s.deploy();
    s.db.exec("SET GLOBAL read_only = 0");
    QVERIFY(plan.isPending() && !plan.hasErrors());
    QUENCH_VERIFY_HAS(problemsOf(report), "database.read-only");

    s.setProduct({{"ValidationScript", "CREATE TABLE " + s.db.name() + ".written (id int)"}});
    QVERIFY(s.plan().hasErrors());
    QCOMPARE(s.db.value("SHOW TABLES"), "");
}

void MysqlQuenchTest::asksForThePassword()
{
    MySqlConnection().exec("CREATE USER guarded IDENTIFIED BY 'sé;cret'");
    Target target = mySqlServer();
    target.user = "guarded";
    target.password = "wrong";
    QUENCH_VERIFY_HAS(testConnection(target).errorText(), "connection.password");
    target.password = "sé;cret";
    QCOMPARE(testConnection(target).errorText(), "");
}

void MysqlQuenchTest::refusesBadOptions()
{
    Target target = mySqlServer();
    target.options = {{"sslmode", "requir"}};
    QUENCH_VERIFY_HAS(testConnection(target).errorText(), "sslmode is one of");
    target.options = {{"colour", "red"}};
    QUENCH_VERIFY_HAS(testConnection(target).errorText(), "no option colour");
    // MariaDB's sandbox has no certificate, and MySQL's one that nobody vouches for.
    target.options = {{"sslmode", "verify-full"}, {"SSL_CA", "/no/such/file"}};
    QUENCH_VERIFY_HAS(testConnection(target).errorText(), "connection.failed");
}

void MysqlQuenchTest::plansInAFixedNumberOfRoundTrips()
{
    MySqlScenario s;
    QList<int> turns;
    for (const int tables : {2, 40}) {
        for (int i = 0; i < tables; ++i)
            s.writeTable(
                't' + QString::number(i),
                oneColumn
                    + QString(", `CheckConstraints`: [{`Name`: `c%1`, `Expression`: `id != 5`}]")
                          .arg(i)
                          .toUtf8());
        QUENCH_VERIFY_DEPLOYS(s);
        const Relay relay({}, s.target);
        s.target = relay.target();
        QUENCH_VERIFY_SETTLED(s);
        s.target = mySqlServer();
        turns << relay.turns();
    }
    // A farewell may or may not have been heard yet.
    QVERIFY2(turns[1] <= turns[0] + 2, qPrintable(QString("%1, %2").arg(turns[0]).arg(turns[1])));
}

void MysqlQuenchTest::expandsAnIdentificationScriptOnce()
{
    MySqlScenario s;
    s.setProduct(
        {{"ScriptTokens", QJsonObject{{"Found", "<*Query*>SELECT '" + s.db.name() + '\''},
                                      {"Braces", "<*Query*>SELECT CONCAT('{', '{Found}', '}')"}}}});
    s.setTemplate(
        {{"DatabaseIdentificationScript", "SELECT '{{Found}}' FROM DUAL WHERE LENGTH('{{Braces}}') "
                                          "= 9 AND {{ServerMajorVersion}} > 5"}});
    s.writeTable("t", oneColumn);
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SHOW TABLES LIKE '_'"), "t");
}

} // namespace Quench::Testing

#include "mysql_quench_test.moc"
