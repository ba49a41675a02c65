#include "engine/dialects/rules_registry.h"
#include "engine/generate/generate.h"
#include "engine/report/plan_sql.h"
#include "tests/server/generate/soft_shop.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QJsonArray>

namespace Quench::Testing {

class GeneratedCodeQuenchTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase_data() { SoftShop::addPlatformRows(); }
    void generatesAtQuenchTime();
    void warnsOfOutOfDateFiles();
    void dropsWhatIsNoLongerGenerated_data();
    void dropsWhatIsNoLongerGenerated();
    void keepsWhatIsNotItsOwn();
    void warnsOfAnotherProductsPurge();
    void givesEachTemplateItsPurge();
    void letsTheFlagAndTablesGo();
    void followsARenamedTable();
    void keepsViewsInStepWithColumns();
    void runsInThePlatformsClient();
};

namespace {

void addUsersAndOrders(const SoftShop &shop)
{
    shop.schema.add("users");
    shop.schema.add("orders", {"users"});
}

void insertUsersAndOrders(const SoftShop &shop)
{
    shop.exec("INSERT INTO users (id) VALUES (1), (2);"
              "INSERT INTO orders (id, users_id) VALUES (10, 1), (20, 2)");
}

} // namespace

void GeneratedCodeQuenchTest::generatesAtQuenchTime()
{
    const SoftShop shop;
    shop.schema.configure("`outputStrategy`: `Intermediate`");
    addUsersAndOrders(shop);
    QUENCH_VERIFY_HAS(planToText(shop.scenario().plan(), {.verbose = true}),
                      "trg_users_cascade_soft_delete");
    QCOMPARE(shop.deploy(), "");
    QVERIFY(!QDirIterator(shop.scenario().package.path(), {"*.sql"}, QDir::Files,
                          QDirIterator::Subdirectories)
                 .hasNext());
    insertUsersAndOrders(shop);
    shop.setActive("users", false, "id = 1");
    QCOMPARE(shop.ids({"vw_orders"}), "20");
}

void GeneratedCodeQuenchTest::warnsOfOutOfDateFiles()
{
    const SoftShop shop;
    addUsersAndOrders(shop);
    QUENCH_VERIFY_HAS(problemsOf(shop.scenario().plan()), "7 generated scripts are out of date");
    QCOMPARE(shop.schema.generate(), "");
    QCOMPARE(problemsOf(shop.scenario().plan()), "");

    shop.schema.add("notes", {"users"}); // The purge does not know its key.
    QUENCH_VERIFY_OUTCOME(shop.scenario().deploy(), Refused);
    QCOMPARE(shop.deploy(), "");
}

void GeneratedCodeQuenchTest::dropsWhatIsNoLongerGenerated_data()
{
    QTest::addColumn<QByteArray>("strategy");
    QTest::newRow("Source") << QByteArray("`outputStrategy`: `Source`,");
    QTest::newRow("Intermediate") << QByteArray("`outputStrategy`: `Intermediate`,");
}

void GeneratedCodeQuenchTest::dropsWhatIsNoLongerGenerated()
{
    QFETCH(const QByteArray, strategy);
    const SoftShop shop;
    shop.schema.configure(strategy);
    addUsersAndOrders(shop);
    QCOMPARE(shop.deploy(), "");
    insertUsersAndOrders(shop);

    shop.schema.configure(strategy + R"(`features`: {`softDeleteMode`: `restrict`},
        `views`: {`namingPattern`: `{table}_now`}, `purge`: {`procedureName`: `tidy`})");
    QCOMPARE(shop.schema.generate(), "");
    QUENCH_VERIFY_HAS(planToText(shop.scenario().plan()),
                      "trg_users_cascade_soft_delete, which is no longer generated");
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(shop.objects(), "orders_now tidy trg_orders_reactivation_guard "
                             "trg_orders_stamp_valid_from trg_users_restrict_soft_delete "
                             "trg_users_stamp_valid_from users_now");
    QUENCH_VERIFY_HAS(shop.errorOfSetting("users", false, "id = 1"), "Cannot soft-delete");
    QUENCH_VERIFY_SETTLED(shop.scenario());
}

void GeneratedCodeQuenchTest::keepsWhatIsNotItsOwn()
{
    const SoftShop shop;
    addUsersAndOrders(shop);
    QCOMPARE(shop.deploy(), "");
    shop.exec("DROP VIEW vw_orders; CREATE VIEW vw_orders AS SELECT 7 AS id");
    // A copy that the user has taken over still holds the mark.
    const Result<Generation> generated = generateCode(*shop.scenario().package.load());
    for (const GeneratedFile &file : generated->files) {
        if (file.path.endsWith("vw_users.sql"))
            shop.scenario().write("Views/mine.sql", file.stored);
    }
    shop.schema.configure("`features`: {`enableSoftDelete`: false}");
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(shop.objects(), "vw_orders vw_users");

    shop.scenario().remove("Views/mine.sql");
    shop.schema.remove("orders");
    shop.schema.remove("users");
    shop.scenario().setProduct({{"Name", "Another"}});
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(shop.objects(), "vw_orders vw_users");
}

void GeneratedCodeQuenchTest::warnsOfAnotherProductsPurge()
{
    const SoftShop shop;
    shop.schema.add("users");
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(problemsOf(shop.scenario().plan()), "");

    shop.schema.remove("users");
    shop.schema.add("orders");
    shop.scenario().setProduct({{"Name", "Another"}});
    QCOMPARE(shop.schema.generate(), "");
    QUENCH_VERIFY_HAS(problemsOf(shop.scenario().plan()), "generate.foreign");
}

void GeneratedCodeQuenchTest::givesEachTemplateItsPurge()
{
    const SoftShop shop;
    shop.schema.add("users");
    shop.schema.add("orders");
    const PackageScenario &scenario = shop.scenario();
    scenario.setProduct({{"TemplateOrder", QJsonArray{"Main", "Extra"}}});
    scenario.setTemplate({}, "Extra");
    const QDir templates(scenario.package.path() + "/Templates");
    QVERIFY(templates.mkpath("Extra/Tables"));
    QVERIFY(QDir(templates).rename("Main/Tables/orders.json", "Extra/Tables/orders.json"));
    QCOMPARE(shop.deploy(), "");
    QUENCH_VERIFY_HAS(shop.objects(), "usp_purge_soft_deleted usp_purge_soft_deleted_extra");
}

void GeneratedCodeQuenchTest::letsTheFlagAndTablesGo()
{
    const SoftShop shop;
    addUsersAndOrders(shop);
    QCOMPARE(shop.deploy(), "");
    insertUsersAndOrders(shop);
    shop.schema.remove("orders");
    shop.schema.write(withColumn(shop.schema.table("users"), "record_active", {}));
    shop.scenario().options.allowDataLoss = true;
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(shop.objects(), "");
    shop.exec("UPDATE users SET record_updated_by = 1");
}

void GeneratedCodeQuenchTest::followsARenamedTable()
{
    const SoftShop shop;
    addUsersAndOrders(shop);
    QCOMPARE(shop.deploy(), "");
    insertUsersAndOrders(shop);
    shop.schema.remove("orders");
    shop.schema.write(withKey(shop.schema.table("sales", {"users"}), "OldName", "orders"));
    QCOMPARE(shop.deploy(), "");
    QVERIFY2(!shop.objects().contains("orders"), qPrintable(shop.objects()));
    shop.setActive("users", false, "id = 1");
    QCOMPARE(shop.ids({"vw_sales"}), "20");
}

void GeneratedCodeQuenchTest::keepsViewsInStepWithColumns()
{
    const SoftShop shop;
    shop.scenario().options.allowDataLoss = true;
    const auto deployWith = [&shop](const QJsonObject &column) {
        QJsonObject table = shop.schema.table("users");
        QJsonArray columns = table["Columns"].toArray();
        if (!column.isEmpty())
            columns.insert(1, column);
        shop.schema.write(withKey(table, "Columns", columns));
        return shop.deploy();
    };
    QCOMPARE(deployWith({}), "");
    shop.exec("INSERT INTO users (id) VALUES (1)");
    QCOMPARE(deployWith({{"Name", "a"}, {"DataType", "int"}, {"Default", "5"}}), "");
    QCOMPARE(shop.ids({"vw_users"}, "a = 5"), "1");
    QCOMPARE(deployWith({{"Name", "b"}, {"OldName", "a"}, {"DataType", "int"}}), "");
    QCOMPARE(shop.ids({"vw_users"}, "b = 5"), "1");
    QCOMPARE(deployWith({{"Name", "c"}, {"OldName", "b"}, {"DataType", "bigint"}}), "");
    QCOMPARE(shop.ids({"vw_users"}, "c = 5"), "1");
    QCOMPARE(deployWith({}), "");
    QCOMPARE(shop.rows("SELECT * FROM vw_users"), shop.rows("SELECT * FROM users"));
}

void GeneratedCodeQuenchTest::runsInThePlatformsClient()
{
    const SoftShop shop;
    addUsersAndOrders(shop);
    QCOMPARE(shop.schema.generate(), "");
    const QString sql = planToSql(
        shop.scenario().plan(), rulesFor(shop.isMySql() ? Platform::MySql : Platform::PostgreSql));
    QCOMPARE((shop.isMySql() ? runInMySqlClient(sql) : runInPsql(sql)).errorText(), "");
    insertUsersAndOrders(shop);
    shop.setActive("users", false, "id = 1");
    QCOMPARE(shop.purge(0, 0, false), "orders=1 users=1");

    // The mark has survived the client.
    shop.schema.configure("`features`: {`enableSoftDelete`: false}");
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(shop.objects(), "");
}

QUENCH_TEST(GeneratedCodeQuenchTest)

} // namespace Quench::Testing

#include "generated_code_quench_test.moc"
