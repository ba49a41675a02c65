#include "tests/app/program.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class CliUsageTest : public QObject
{
    Q_OBJECT

private slots:
    void helps();
    void refuses_data();
    void refuses();
    void validates();
    void namesEveryFaultOfAPackage();
    void readsContentFilesToValidate();
    void warnsOnce();
    void resolvesTokens();
    void takesTokensFromEachSource();
    void resolvesNothingOutsideThePackage();
    void coloursOnlyATerminal();
    void keepsAScriptFromDrivingTheTerminal();
    void failsWhenTheOutputIsLost();
};

QUENCH_TEST(CliUsageTest)

void CliUsageTest::helps()
{
    QCOMPARE(runQuenchProgram({"--version"}).out, "quench " QUENCH_VERSION "\n");
    QVERIFY(runQuenchProgram({"--help"}).out.contains("resolve [PACKAGE] SCRIPT"));
    const Finished help = runQuenchProgram({"deploy", "--help"});
    QUENCH_VERIFY_EXIT(help, 0);
    QVERIFY(help.out.contains("--lock-timeout SECONDS"));
    QCOMPARE(runQuenchProgram({}).exitCode, 2);
}

void CliUsageTest::refuses_data()
{
    QTest::addColumn<QString>("line");
    QTest::addColumn<QString>("complaint");
    const auto row = [](const char *line, const char *complaint) {
        QTest::newRow(line) << line << complaint;
    };
    row("deplyo SHOP", "deploy");
    row("rehearse SHOP", "Name a server with --target");
    row("refresh SHOP", "Name the file with --state");
    row("plan SHOP --state=s.json", "There is no state here yet");
    row("plan SHOP --state=s.json --empty", "not both");
    row("compare SHOP nowhere", "no such file or folder");
    row("deploy SHOP --databse=shop", "--database");
    row("deploy SHOP --Database=shop", "no such setting");
    row("deploy SHOP --database=", "is empty");
    row("deploy SHOP --empty", "no option --empty");
    row("deploy SHOP", "--target");
    row("deploy", "SchemaPackagePath");
    row("deploy SHOP postgresql://me:hunter2@db", "too many");
    row("deploy SHOP --target=oracle://me:hunter2@db", "postgresql");
    row("deploy SHOP --jobs 0", "--jobs takes");
    row("deploy SHOP --jobs 1 --jobs 2", "only once");
    row("deploy SHOP --shard 3/2", "--shard takes");
    row("deploy SHOP --lock-timeout soon", "--lock-timeout takes");
    row("deploy SHOP --transaction all", "--transaction takes");
    row("deploy SHOP --token hunter2", "NAME=VALUE");
    row("deploy SHOP --config none.json", "none.json");
    row("plan SHOP --empty --target postgresql://db", "not both");
    row("resolve", "SCRIPT is missing");
    row("validate nowhere", "nowhere");
    row("sandbox --platform oracle", "--platform takes");
    row("sandbox --platform sqlserver", "no sandbox for this platform");
    row("sample SHOP", "new or empty");
}

void CliUsageTest::refuses()
{
    QFETCH(QString, line);
    QFETCH(QString, complaint);
    const ShopPackage package;
    const QStringList words = line.split(' ').replaceInStrings("SHOP", package.path());

    const Finished plain = runQuenchProgram(words);
    QUENCH_VERIFY_EXIT(plain, 2);
    QCOMPARE(plain.out, "");
    QVERIFY2(plain.err.contains(complaint), qPrintable(plain.err));
    QVERIFY(!plain.err.contains("hunter2"));

    const QJsonDocument json = runQuenchProgram(words + QStringList("--json")).json();
    QCOMPARE(json["formatVersion"], 1);
    QCOMPARE(json["ok"], false);
    QCOMPARE(json["diagnostics"][0]["severity"], "error");
}

void CliUsageTest::validates()
{
    const ShopPackage package;
    package.writeScript("Views/v.sql", "SELECT 1");
    const Finished run = runQuenchProgram({"validate", package.path() + "/Product.json"});
    QUENCH_VERIFY_EXIT(run, 0);
    QCOMPARE(run.out, "Shop is valid: PostgreSQL, 1 template, 1 table, 1 script\n");
    QCOMPARE(run.err, "");
}

void CliUsageTest::namesEveryFaultOfAPackage()
{
    const ShopPackage package;
    package.write("Templates/Main/Tables/broken.json", "{\n\"Name\": \"a\"\n\"Columns\": []}");
    package.writeScript("Views/open.sql", "SELECT 1;\nSELECT 'x");
    for (const char *command : {"validate", "plan", "deploy"}) {
        const Finished run = runQuenchProgram({command, package.path()});
        QUENCH_VERIFY_EXIT(run, 2);
        QVERIFY2(run.err.contains("Templates/Main/Tables/broken.json:3"), qPrintable(run.err));
        QVERIFY2(run.err.contains("Templates/Main/Views/open.sql:2"), qPrintable(run.err));
    }
}

void CliUsageTest::readsContentFilesToValidate()
{
    const ShopPackage package;
    package.write("Templates/Main/Tables/public.unit.json",
                  R"({"Name": "unit", "Columns": [{"Name": "id", "DataType": "int"}],
                      "ContentFile": "unit.tabledata", "MergeType": "Insert", "MatchColumns": "id"})");
    package.write("Templates/Main/unit.tabledata", "[{\"id\": 1},\n{\"id\": oops}]");
    const Finished run = runQuenchProgram({"validate", package.path(), "--json"});
    QUENCH_VERIFY_EXIT(run, 2);
    const QJsonValue source = run.json()["diagnostics"][0]["source"];
    QCOMPARE(source["file"], "Templates/Main/unit.tabledata");
    QCOMPARE(source["line"], 2);
}

void CliUsageTest::warnsOnce()
{
    const ShopPackage package;
    package.write("Templates/Main/Template.json",
                  R"({"Name": "Other", "DatabaseIdentificationScript": "SELECT 'shop'"})");
    const Finished text = runQuenchProgram({"plan", package.path(), "--empty"});
    QCOMPARE(QString(text.err + text.out).count("template.name"), 1);
    const Finished json = runQuenchProgram({"plan", package.path(), "--empty", "--json"});
    QCOMPARE(json.out.count("template.name"), 1);
}

void CliUsageTest::resolvesTokens()
{
    const ShopPackage package;
    package.writeScript("Views/v.sql",
                        "SELECT 'Mr {{greeting}}', '{{TemplateName}}',\n'{{ApiPassword}}'");
    QStringList words{"resolve", package.path(), "Templates/Main/Views/v.sql", "--token",
                      "Greeting=D'Arcy=1"};

    const Finished run = runQuenchProgram(words);
    QUENCH_VERIFY_EXIT(run, 0);
    QCOMPARE(run.out, "SELECT 'Mr D''Arcy=1', 'Main',\n'{{ApiPassword}}'");
    QVERIFY2(run.err.contains("v.sql:2") && run.err.contains("--show-secrets"),
             qPrintable(run.err));
    QVERIFY(runQuenchProgram(words << "--show-secrets").out.endsWith("'hunter2'"));
}

void CliUsageTest::takesTokensFromEachSource()
{
    const ShopPackage package;
    package.writeScript("Views/v.sql", "{{Greeting}}");
    package.write("settings.json", R"({"ScriptTokens": {"Greeting": "file"}})");
    QStringList words{"resolve", "Templates/Main/Views/v.sql"};
    QStringList variables{"SmithySettings_SchemaPackagePath=" + package.path()};
    const auto resolved = [&] { return runQuenchProgram(words, variables).out; };

    QCOMPARE(resolved(), "hello");
    words << "--config" << package.path() + "/settings.json";
    QCOMPARE(resolved(), "file");
    variables << "SmithySettings_ScriptTokens__Greeting=variable";
    QCOMPARE(resolved(), "variable");
    words << "--ScriptTokens__Greeting=setting";
    QCOMPARE(resolved(), "setting");
    words << "--token=Greeting=option";
    QCOMPARE(resolved(), "option");
}

void CliUsageTest::resolvesNothingOutsideThePackage()
{
    const ShopPackage package;
    const ShopPackage neighbour;
    const QString path = "../" + QDir(neighbour.path()).dirName() + "/Product.json";
    const Finished run = runQuenchProgram({"resolve", package.path(), path});
    QUENCH_VERIFY_EXIT(run, 2);
    QCOMPARE(run.out, "");
}

void CliUsageTest::coloursOnlyATerminal()
{
    const ShopPackage package;
    const QStringList words{"validate", package.path()};
    QuenchOnTerminal coloured(words);
    QCOMPARE(coloured.waitForExit(), 0);
    QVERIFY(coloured.screen().startsWith("\x1b[32mShop is valid"));

    for (const char *variable : {"NO_COLOR=1", "TERM=dumb"}) {
        QuenchOnTerminal plain(words, {variable});
        QCOMPARE(plain.waitForExit(), 0);
        QVERIFY(plain.screen().startsWith("Shop is valid"));
    }
}

void CliUsageTest::keepsAScriptFromDrivingTheTerminal()
{
    const ShopPackage package;
    package.writeScript("Views/v.sql", "SELECT '\x1b[2J'");
    const QStringList words{"resolve", package.path(), "Templates/Main/Views/v.sql"};
    QuenchOnTerminal terminal(words);
    QCOMPARE(terminal.waitForExit(), 0);
    QCOMPARE(terminal.screen(), "SELECT '\\x1b[2J'");
    QCOMPARE(runQuenchProgram(words).out, "SELECT '\x1b[2J'");
}

void CliUsageTest::failsWhenTheOutputIsLost()
{
    const ShopPackage package;
    QuenchProcess process({"validate", package.path(), "--json"});
    process.setStandardOutputFile("/dev/full");
    process.start();
    QCOMPARE(process.waitForExit(), 2);
    QVERIFY(process.readAllStandardError().contains("output.write"));
}

} // namespace Quench::Testing

#include "cli_usage_test.moc"
