#include "tests/app/program.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QTest>

#include <csignal>

namespace Quench::Testing {

class CliDeployTest : public QObject
{
    Q_OBJECT

private slots:
    void plansDeploysAndPlansNothing();
    void printsSqlThatDoesWhatADeployDoes();
    void plansFromEmptyWithoutAServer();
    void needsConsentToLoseData();
    void reportsAFailedScript();
    void deploysBySettingsAlone();
    void narrowsTheRun();
    void evaluatesQueryTokensToResolve();
    void takesThePasswordFromTheUrlOrTheEnvironment();
    void asksATerminalForThePassword();
    void restoresTheTerminalWhenThePromptIsInterrupted();
    void stopsOnASignal_data();
    void stopsOnASignal();
};

QUENCH_TEST(CliDeployTest)

namespace {

QStringList onTestServer(const QString &command, const ShopPackage &package,
                         const QStringList &more = {})
{
    return QStringList{command, package.path(), "--target", testServer().toUrl()} + more;
}

QString itemColumns(const TestConnection &database)
{
    return database.value("SELECT string_agg(column_name, ',' ORDER BY ordinal_position) "
                          "FROM information_schema.columns WHERE table_name = 'item'");
}

} // namespace

void CliDeployTest::plansDeploysAndPlansNothing()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    package.writeScript("Views/v.sql", "CREATE OR REPLACE VIEW v AS SELECT id FROM item");

    const Finished plan = runQuenchProgram(onTestServer("plan", package));
    QUENCH_VERIFY_EXIT(plan, 0);
    QVERIFY2(plan.out.contains("CREATE TABLE"), qPrintable(plan.out));
    QCOMPARE(plan.err, "");
    QCOMPARE(runQuenchProgram(onTestServer("plan", package, {"--exit-code"})).exitCode, 1);
    QCOMPARE(itemColumns(database), "NULL");

    const Finished deploy = runQuenchProgram(onTestServer("deploy", package, {"--json"}));
    QUENCH_VERIFY_EXIT(deploy, 0);
    QCOMPARE(deploy.json()["databases"][0]["outcome"], "succeeded");
    QVERIFY(deploy.err.contains('[' + database.name() + "] Succeeded"));
    QVERIFY(!deploy.err.contains('\x1b'));
    QCOMPARE(itemColumns(database), "id,name");

    const Finished again =
        runQuenchProgram(onTestServer("plan", package, {"--exit-code", "--json"}));
    QUENCH_VERIFY_EXIT(again, 0);
    QCOMPARE(again.json()["summary"]["upToDate"], 1);
}

void CliDeployTest::printsSqlThatDoesWhatADeployDoes()
{
    const ScratchDatabase byClient;
    const ScratchDatabase byQuench;
    const ShopPackage package(byClient.name());
    package.writeScript("Before Scripts/1.sql",
                        "INSERT INTO item VALUES (1, '{{Greeting}}') -- first");
    package.writeScript("Views/v.sql", "CREATE OR REPLACE VIEW v AS SELECT id FROM item");

    const Finished sql = runQuenchProgram(onTestServer("plan", package, {"--sql"}));
    QUENCH_VERIFY_EXIT(sql, 0);
    const Status ran = runInPsql(sql.out);
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    const Finished deploy =
        runQuenchProgram(onTestServer("deploy", package, {"--token", "Db=" + byQuench.name()}));
    QUENCH_VERIFY_EXIT(deploy, 0);

    QCOMPARE(byClient.dump(), byQuench.dump());
    QCOMPARE(byClient.value("TABLE item"), "1|hello");
    const Finished again = runQuenchProgram(onTestServer("plan", package, {"--exit-code"}));
    QUENCH_VERIFY_EXIT(again, 0);
}

void CliDeployTest::plansFromEmptyWithoutAServer()
{
    const ShopPackage package;
    package.writeScript("After Scripts/1.sql", "SELECT '{{ApiPassword}}'");
    const Finished sql =
        runQuenchProgram({"plan", package.path(), "--empty", "--sql", "--exit-code"});
    QUENCH_VERIFY_EXIT(sql, 1);
    QVERIFY(!sql.out.contains("hunter2"));
    QVERIFY2(sql.err.contains("{{ApiPassword}}"), qPrintable(sql.err));

    const ScratchDatabase database;
    const Status ran = runInPsql(sql.out, database.name());
    QVERIFY2(ran.ok(), qPrintable(ran.errorText()));
    QCOMPARE(itemColumns(database), "id,name");
}

void CliDeployTest::needsConsentToLoseData()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    database.exec("CREATE TABLE item (id int NOT NULL, name text, fax text);"
                  "INSERT INTO item VALUES (1, 'a', '555')");

    const Finished plan = runQuenchProgram(onTestServer("plan", package));
    QUENCH_VERIFY_EXIT(plan, 0);
    QVERIFY(plan.out.contains("NEEDS CONSENT") && plan.out.contains("--allow-data-loss"));

    const Finished refused = runQuenchProgram(onTestServer("deploy", package));
    QUENCH_VERIFY_EXIT(refused, 2);
    QVERIFY2(refused.err.contains("--allow-data-loss"), qPrintable(refused.err));
    QCOMPARE(database.value("TABLE item"), "1|a|555");

    const Finished allowed =
        runQuenchProgram(onTestServer("deploy", package, {"--allow-data-loss"}));
    QUENCH_VERIFY_EXIT(allowed, 0);
    QCOMPARE(database.value("TABLE item"), "1|a");
}

void CliDeployTest::reportsAFailedScript()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    package.writeScript("After Scripts/1.sql", "SELECT 1;\nSELECT * FROM missing;");

    const Finished single =
        runQuenchProgram(onTestServer("deploy", package, {"--transaction", "single"}));
    QUENCH_VERIFY_EXIT(single, 2);
    QCOMPARE(itemColumns(database), "NULL");

    const Finished staged = runQuenchProgram(onTestServer("deploy", package));
    QUENCH_VERIFY_EXIT(staged, 2);
    QVERIFY2(staged.err.contains("After Scripts/1.sql:2"), qPrintable(staged.err));
    QVERIFY(staged.err.contains("\"missing\" does not exist"));
    QVERIFY2(staged.out.contains("Applied:") && staged.out.contains("item"),
             qPrintable(staged.out));
    QCOMPARE(itemColumns(database), "id,name");
}

void CliDeployTest::deploysBySettingsAlone()
{
    const ScratchDatabase database;
    const ShopPackage package;
    const Target server = testServer();
    const QStringList variables{"SmithySettings_SchemaPackagePath=" + package.path(),
                                "SmithySettings_Target__Server=" + server.host,
                                "SmithySettings_Target__User=" + server.user,
                                "SmithySettings_ScriptTokens__Db=" + database.name()};

    const Finished whatIf = runQuenchProgram({"deploy", "--WhatIfONLY=true"}, variables);
    QUENCH_VERIFY_EXIT(whatIf, 0);
    QVERIFY(whatIf.out.contains("CREATE TABLE"));
    QCOMPARE(itemColumns(database), "NULL");

    const Finished deploy = runQuenchProgram({"deploy"}, variables);
    QUENCH_VERIFY_EXIT(deploy, 0);
    QCOMPARE(itemColumns(database), "id,name");
}

void CliDeployTest::narrowsTheRun()
{
    const ScratchDatabase one("fleet_1");
    const ScratchDatabase two("fleet_2");
    const ShopPackage package("fleet%");

    const Finished named =
        runQuenchProgram(onTestServer("deploy", package, {"--database", "fleet_2", "--jobs", "1"}));
    QUENCH_VERIFY_EXIT(named, 0);
    QCOMPARE(itemColumns(one), "NULL");
    QCOMPARE(itemColumns(two), "id,name");

    int inShards = 0;
    for (const char *shard : {"1/2", "2/2"}) {
        const Finished plan =
            runQuenchProgram(onTestServer("plan", package, {"--shard", shard, "--json"}));
        QUENCH_VERIFY_EXIT(plan, 0);
        inShards += plan.json()["summary"]["databases"].toInt();
    }
    QCOMPARE(inShards, 2);
    QCOMPARE(runQuenchProgram(onTestServer("plan", package, {"--template", "Other"})).exitCode, 2);
}

void CliDeployTest::evaluatesQueryTokensToResolve()
{
    const ScratchDatabase database;
    const ShopPackage package;
    package.writeScript("Views/v.sql", "{{Here}}");
    const Finished run = runQuenchProgram(onTestServer(
        "resolve", package, {"Templates/Main/Views/v.sql", "--database", database.name()}));
    QUENCH_VERIFY_EXIT(run, 0);
    QCOMPARE(run.out, database.name());
}

void CliDeployTest::takesThePasswordFromTheUrlOrTheEnvironment()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    const QString url = createPasswordLogin("piped", "s3cret").toUrl();
    const QStringList words{"plan", package.path(), "--json", "--verbose", "--target"};

    const Finished without = runQuenchProgram(words + QStringList(url));
    QUENCH_VERIFY_EXIT(without, 2);
    QCOMPARE(without.json()["diagnostics"][0]["code"], "connection.password");

    const QString withPassword = QString(url).replace("piped@", "piped:s3cret@");
    for (const Finished &run :
         {runQuenchProgram(words + QStringList(url), {"QUENCH_PASSWORD=s3cret"}),
          runQuenchProgram(words + QStringList(url), {"PGPASSWORD=s3cret"}),
          runQuenchProgram(words + QStringList(withPassword), {"QUENCH_PASSWORD=other"})}) {
        QUENCH_VERIFY_EXIT(run, 0);
        QVERIFY(!run.out.contains("s3cret") && !run.err.contains("s3cret"));
    }
}

void CliDeployTest::asksATerminalForThePassword()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    const QString url = createPasswordLogin("typist", "s3cret").toUrl();
    database.exec("ALTER ROLE typist SUPERUSER");

    QuenchOnTerminal terminal({"deploy", package.path(), "--target", url});
    QVERIFY(terminal.waitForText("Password for"));
    terminal.type("wrong\n");
    QVERIFY(terminal.waitForText("refused"));
    terminal.type("s3cret\n");
    QCOMPARE(terminal.waitForExit(), 0);
    QVERIFY(!terminal.screen().contains("s3cret"));
    QVERIFY(terminal.screen().contains(u'█'));
    QCOMPARE(itemColumns(database), "id,name");
}

void CliDeployTest::restoresTheTerminalWhenThePromptIsInterrupted()
{
    const ShopPackage package;
    QuenchOnTerminal terminal(
        {"plan", package.path(), "--target", createPasswordLogin("quitter", "s3cret").toUrl()});
    QVERIFY(terminal.waitForText("Password for"));
    QVERIFY(!terminal.echoes());
    terminal.interrupt();
    QCOMPARE(terminal.waitForExit(), 130);
    QVERIFY(terminal.echoes());
}

void CliDeployTest::stopsOnASignal_data()
{
    QTest::addColumn<int>("number");
    QTest::newRow("SIGINT") << SIGINT;
    QTest::newRow("SIGTERM") << SIGTERM;
}

void CliDeployTest::stopsOnASignal()
{
    QFETCH(int, number);
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    package.writeScript("After Scripts/1.sql", "SELECT pg_sleep(3600)");
    const QString sleepers = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'";

    QuenchProcess process(onTestServer("deploy", package, {"--json"}));
    process.start();
    QTRY_COMPARE_WITH_TIMEOUT(database.value(sleepers), "1", 60000);
    process.sendSignal(number);
    process.sendSignal(SIGTERM); // As when the whole process group is signalled too.
    QCOMPARE(process.waitForExit(), 130);
    QCOMPARE(database.value(sleepers), "0");

    const QJsonDocument report = QJsonDocument::fromJson(process.readAllStandardOutput());
    QCOMPARE(report["outcome"], "stopped");
    QVERIFY(report["databases"][0]["applied"][0].isObject());
}

} // namespace Quench::Testing

#include "cli_deploy_test.moc"
