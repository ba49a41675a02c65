#include "tests/app/program.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class CliAdoptTest : public QObject
{
    Q_OBJECT

private slots:
    void importsSeveralFiles();
    void importNeedsItsArguments();
    void readsDdlFoldersForEachCommand();
    void rehearses();
};

void CliAdoptTest::importsSeveralFiles()
{
    const ScratchDatabase db;
    const PackageBuilder sql;
    sql.write("a.sql", "CREATE TABLE a (id int PRIMARY KEY REFERENCES b)");
    sql.write("more/b.sql", "CREATE TABLE b (id int PRIMARY KEY)");
    const QString folder = sql.path() + "/package";
    const Finished imported =
        runQuenchProgram({"import", folder, "--platform", "postgresql", sql.path() + "/a.sql",
                          sql.path() + "/more", "--json", "--scratch", testServer().toUrl()});
    QUENCH_VERIFY_EXIT(imported, 0);
    QCOMPARE(imported.json()["formatVersion"], 1);
    const Finished deployed = runQuenchProgram(
        {"deploy", folder, "--target", testServer().toUrl(), "--token", "Database=" + db.name()});
    QUENCH_VERIFY_EXIT(deployed, 0);
    QVERIFY(db.errorOf("INSERT INTO a VALUES (1)").contains("foreign key"));
}

void CliAdoptTest::importNeedsItsArguments()
{
    const QList<std::pair<QStringList, QString>> slips{
        {{"import", "out", "--platform", "mysql"}, "SQL... is missing"},
        {{"import", "out", "a.sql"}, "Give --platform"},
        {{"import", "out", "a.sql", "--platform", "mysql"}, "a.sql: error: Cannot read"}};
    for (const auto &[arguments, message] : slips) {
        const Finished refused = runQuenchProgram(arguments);
        QUENCH_VERIFY_EXIT(refused, 2);
        QVERIFY2(refused.err.contains(message), qUtf8Printable(refused.err));
    }
}

void CliAdoptTest::readsDdlFoldersForEachCommand()
{
    const ScratchDatabase db;
    const ShopPackage package(db.name());
    package.writeScript("Template.json", R"({"Name": "Main", "DdlFolders": ["Ddl"],
        "DatabaseIdentificationScript": "SELECT '{{Db}}'"})");
    package.writeScript("Ddl/a.sql", "CREATE TABLE a (id absent PRIMARY KEY)");
    const QStringList lent{"QUENCH_SCRATCH=" + testServer().toUrl()};
    const Finished invalid = runQuenchProgram({"validate", package.path()}, lent);
    QUENCH_VERIFY_EXIT(invalid, 2);
    QVERIFY(invalid.err.contains("Templates/Main/Ddl/a.sql:1: error"));

    package.writeScript("Ddl/a.sql", "CREATE TABLE a (id int PRIMARY KEY)");
    const Finished deployed =
        runQuenchProgram({"deploy", package.path(), "--target", testServer().toUrl()}, lent);
    QUENCH_VERIFY_EXIT(deployed, 0);
    QCOMPARE(db.value("SELECT count(*) FROM a"), "0");
}

void CliAdoptTest::rehearses()
{
    const ScratchDatabase db;
    db.exec("CREATE TABLE old AS SELECT 0 AS n");
    const ShopPackage package(db.name());
    package.writeScript("After Scripts/001.sql", "UPDATE old SET n = 1 / n");
    const QStringList command{"rehearse", package.path(), "--target", testServer().toUrl()};
    const Finished passed = runQuenchProgram(command + QStringList{"--json"});
    QUENCH_VERIFY_EXIT(passed, 0);
    QCOMPARE(passed.json()["verdict"], "passed");
    QCOMPARE(passed.json()["secondPlanIsEmpty"], true);

    const Finished failed = runQuenchProgram(command + QStringList{"--data"});
    QUENCH_VERIFY_EXIT(failed, 2);
    QVERIFY(failed.err.contains("division by zero") && failed.out.contains("Failed"));
    QCOMPARE(db.value("SELECT count(*) FROM pg_tables WHERE schemaname = 'SchemaSmith'"), "0");
}

QUENCH_TEST(CliAdoptTest)

#include "cli_adopt_test.moc"
