#include "tests/app/program.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonObject>
#include <QTest>

namespace Quench::Testing {

class CliExtractTest : public QObject
{
    Q_OBJECT

private slots:
    void extractsChecksAndCleansUp();
    void takesTheTongsSettings();
    void refusesBadUse_data();
    void refusesBadUse();
};

QUENCH_TEST(CliExtractTest)

namespace {

constexpr auto shopSql = "CREATE TABLE item (id serial PRIMARY KEY, name text); INSERT INTO item "
                         "(name) VALUES ('a'), ('b');"
                         "CREATE VIEW names AS SELECT name FROM item";

} // namespace

void CliExtractTest::extractsChecksAndCleansUp()
{
    const ScratchDatabase origin;
    const ScratchDatabase copy;
    origin.exec(shopSql);
    const QTemporaryDir parent;
    const QString folder = parent.filePath("new/Shop");
    const QStringList extract{"extract", folder, "--target", origin.target().toUrl()};
    const Finished first =
        runQuenchProgram(extract + QStringList{"--data", "item", "--filter", "item=name = 'b'"});
    QUENCH_VERIFY_EXIT(first, 0);
    QVERIFY2(first.out.contains("(1 row)") && first.out.contains("role postgres")
                 && first.out.contains("3 new"),
             qUtf8Printable(first.out));
    const Finished deployed = runQuenchProgram(
        {"deploy", folder, "--target", testServer().toUrl(), "--token", "Database=" + copy.name()});
    QUENCH_VERIFY_EXIT(deployed, 0);
    QCOMPARE(copy.value("SELECT name FROM names"), "b");
    QCOMPARE(runQuenchProgram(extract + QStringList{"--check"}).exitCode, 0);

    origin.exec("DROP VIEW names");
    const Finished checked =
        runQuenchProgram(extract + QStringList{"--check", "--json", "--orphans", "delete"});
    QUENCH_VERIFY_EXIT(checked, 1);
    QCOMPARE(checked.json()["formatVersion"].toInt(), 1);
    const QJsonObject orphan = checked.json()["files"].toArray().first().toObject();
    QCOMPARE(orphan["state"].toString(), "orphaned");
    const QString view = folder + '/' + orphan["path"].toString();
    QVERIFY(QFile::exists(view));

    QFile cleanup(parent.filePath("drop.sql"));
    const Finished deleted = runQuenchProgram(
        extract + QStringList{"--orphans", "delete", "--cleanup", cleanup.fileName()});
    QUENCH_VERIFY_EXIT(deleted, 0);
    QVERIFY(!QFile::exists(view));
    QVERIFY(cleanup.open(QIODevice::ReadOnly));
    QCOMPARE(cleanup.readAll(), "DROP VIEW IF EXISTS \"public\".\"names\";\n");

    QVERIFY(QFile::remove(folder + "/.json-schemas/table.schema.json"));
    QCOMPARE(runQuenchProgram({"extract", folder, "--write-schemas"}).exitCode, 0);
    QVERIFY(QFile::exists(folder + "/.json-schemas/table.schema.json"));
}

void CliExtractTest::takesTheTongsSettings()
{
    const ScratchDatabase origin;
    origin.exec(shopSql);
    const PackageBuilder package;
    const PackageBuilder configs;
    const Target server = testServer();
    const QJsonObject source{{"Server", server.host},
                             {"Port", server.port},
                             {"User", server.user},
                             {"Database", origin.name()},
                             {"Platform", "PostgreSQL"}};
    const auto extractWith = [&](QJsonObject settings) {
        settings.insert("Source", source);
        configs.write("tongs.json", QJsonDocument(settings).toJson());
        return runQuenchProgram({"extract", "--config", configs.path() + "/tongs.json"},
                                {"SmithySettings_Template__Name=Core"});
    };
    const Finished schema =
        extractWith({{"Product", QJsonObject{{"Path", package.path()}, {"Name", "Depot"}}},
                     {"ShouldCast", QJsonObject{{"Views", false}, {"ValidateScripts", true}}}});
    QUENCH_VERIFY_EXIT(schema, 0);
    QVERIFY2(schema.err.contains("ValidateScripts") && schema.out.contains("1 new"),
             qUtf8Printable(schema.err + schema.out));

    const Finished rows = extractWith(
        {{"ContentPath", package.path() + "/Templates/Core/Seed"},
         {"Tables", QJsonArray{QJsonObject{{"Name", "public.item"}, {"KeyColumns", "*name"}}}},
         {"ShouldCast", QJsonObject{{"MergeDelete", true}}}});
    QUENCH_VERIFY_EXIT(rows, 0);
    const Result<Package> loaded = package.load();
    QCOMPARE(loaded->product.name, "Depot");
    const Delivery delivery = loaded->templates.first().schema.tables.first().deliveries.value(0);
    QCOMPARE(delivery.contentFile, "Templates/Core/Seed/public.item.tabledata");
    QVERIFY(delivery.mergeType == MergeType::InsertUpdateDelete
            && delivery.matchColumns.value(0).nullSafe);
}

void CliExtractTest::refusesBadUse_data()
{
    QTest::addColumn<QStringList>("arguments");
    QTest::addColumn<QString>("message");
    const QString url = testServer().toUrl();
    QTest::newRow("no server") << QStringList() << "--target";
    QTest::newRow("no database") << QStringList{"--target", url} << "Name the database";
    QTest::newRow("missing database")
        << QStringList{"--target", url, "--Source__Database=nowhere"} << "nowhere";
    QTest::newRow("orphans") << QStringList{"--orphans", "burn"} << "report, script or delete";
    QTest::newRow("filter") << QStringList{"--filter", "item"} << "TABLE=CONDITION";
    QTest::newRow("slip") << QStringList{"--ShouldCast__Veiws=false"} << "ShouldCast:Views";
    QTest::newRow("folder outside") << QStringList{"--FolderMapping__Views=../../x"} << "../../x";
}

void CliExtractTest::refusesBadUse()
{
    QFETCH(const QStringList, arguments);
    QFETCH(const QString, message);
    const QTemporaryDir parent;
    const Finished run =
        runQuenchProgram(QStringList{"extract", parent.filePath("new")} + arguments);
    QUENCH_VERIFY_EXIT(run, 2);
    QVERIFY2(run.err.contains(message), qUtf8Printable(run.err));
    QVERIFY(!QFile::exists(parent.filePath("new")));
}

} // namespace Quench::Testing

#include "cli_extract_test.moc"
