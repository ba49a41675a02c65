#include "tests/server/generate/soft_shop.h"
#include "tests/support/registry.h"

#include <QJsonArray>

namespace Quench::Testing {

class SoftDeleteTriggersTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase_data() { SoftShop::addPlatformRows(); }
    void cascadesThroughThreeLevels();
    void followsCompositeKeys();
    void restrictsWithinACascade();
    void guardsReactivation();
    void reactivatesWhatWentTogether();
    void reactivatesNothingUnderAnotherInactiveParent();
    void leavesIgnoredTablesAndAuditKeysAlone();
    void followsSelfReferences();
    void survivesACircle();
    void takesOtherFlags_data();
    void takesOtherFlags();
    void takesHostileNames();
    void holdsTheParentWhileAChildComesBack();
};

namespace {

QStringList threeLevels()
{
    return {"users", "orders", "items"};
}

void deployThreeLevels(const SoftShop &shop)
{
    shop.schema.add("users");
    shop.schema.add("orders", {"users"});
    shop.schema.add("items", {"orders"});
    QCOMPARE(shop.deploy(), "");
    shop.exec(
        "INSERT INTO users (id) VALUES (1), (2), (3);"
        "INSERT INTO orders (id, users_id) VALUES (10, 1), (11, 1), (20, 2), (30, 3);"
        "INSERT INTO items (id, orders_id) VALUES (100, 10), (110, 11), (200, 20), (300, 30)");
}

} // namespace

void SoftDeleteTriggersTest::cascadesThroughThreeLevels()
{
    const SoftShop shop;
    shop.schema.configure("`views`: {`includeDeletedViews`: true}");
    deployThreeLevels(shop);
    QCOMPARE(shop.deploy(), "");
    QUENCH_VERIFY_SETTLED(shop.scenario());
    for (const QString &table : threeLevels())
        shop.age(table, 10);
    shop.exec("UPDATE users SET record_updated_by = 5");
    QCOMPARE(shop.activeIds(threeLevels()), "1 2 3/10 11 20 30/100 110 200 300");

    shop.exec("UPDATE users SET record_active = false, record_updated_by = id * 7 WHERE id < 3");
    QCOMPARE(shop.ids({"vw_users", "vw_orders", "vw_items"}), "3/30/300");
    QCOMPARE(shop.rows("SELECT id, record_updated_by FROM vw_items_deleted ORDER BY id").join(' '),
             "100|7 110|7 200|14");
    QCOMPARE(shop.ids(threeLevels(), "record_valid_from > NOW() - INTERVAL '1' DAY"),
             "1 2/10 11 20/100 110 200");
}

void SoftDeleteTriggersTest::followsCompositeKeys()
{
    SoftShop shop;
    shop.schema.hasTenants = true;
    shop.schema.configure("`features`: {`reactivationCascade`: true}");
    deployThreeLevels(shop);
    shop.exec("INSERT INTO users (tenant, id) VALUES (2, 1), (2, 2);"
              "INSERT INTO orders (tenant, id, users_id) VALUES (2, 10, 1), (2, 20, 2);"
              "INSERT INTO items (tenant, id, orders_id) VALUES (2, 100, 10), (2, 200, 20)");
    shop.setActive("users", false, "tenant = id");
    QCOMPARE(shop.ids(threeLevels(), "NOT record_active AND tenant = 1"), "1/10 11/100 110");
    QCOMPARE(shop.ids(threeLevels(), "NOT record_active AND tenant = 2"), "2/20/200");

    QUENCH_VERIFY_HAS(shop.errorOfSetting("orders", true, "tenant = 2"), "Cannot reactivate");
    shop.setActive("users", true, "tenant = 2");
    QCOMPARE(shop.ids(threeLevels(), "NOT record_active"), "1/10 11/100 110");
    QCOMPARE(shop.purge(0, 0, false), "items=2 orders=2 users=1");
    QCOMPARE(shop.ids(threeLevels(), "tenant = 2"), "1 2/10 20/100 200");
}

void SoftDeleteTriggersTest::restrictsWithinACascade()
{
    const SoftShop shop;
    shop.schema.configure("`overrides`: {`orders`: {`features`: {`softDeleteMode`: `restrict`}}}");
    deployThreeLevels(shop);
    shop.setActive("items", false, "id < 200");
    const QString refusal =
        "Cannot soft-delete a row of orders while it has active children in items";
    QUENCH_VERIFY_HAS(shop.errorOfSetting("orders", false, "id = 20"), refusal);
    QUENCH_VERIFY_HAS(shop.errorOfSetting("users", false, "id < 3"), refusal);
    QCOMPARE(shop.activeIds(threeLevels()), "1 2 3/10 11 20 30/200 300");
    shop.setActive("users", false, "id = 1");
    QCOMPARE(shop.activeIds(threeLevels()), "2 3/20 30/200 300");
}

void SoftDeleteTriggersTest::guardsReactivation()
{
    const SoftShop shop;
    shop.schema.configure(
        "`overrides`: {`it*`: {`features`: {`generateReactivationGuards`: false}}}");
    deployThreeLevels(shop);
    shop.exec("INSERT INTO orders (id, record_active) VALUES (5, false)");
    shop.setActive("users", false, "id = 1");
    QUENCH_VERIFY_HAS(shop.errorOfSetting("orders", true, "true"),
                      "Cannot reactivate a row of orders while its parent in users is inactive");
    shop.setActive("items", true, "id = 110");
    shop.setActive("users", true, "id = 1");
    QCOMPARE(shop.activeIds(threeLevels()), "1 2 3/20 30/110 200 300");
    shop.setActive("orders", true, "id IN (5, 10)");
    QCOMPARE(shop.activeIds(threeLevels()), "1 2 3/5 10 20 30/110 200 300");
}

void SoftDeleteTriggersTest::reactivatesWhatWentTogether()
{
    const SoftShop shop;
    shop.schema.configure("`features`: {`reactivationCascade`: true}");
    deployThreeLevels(shop);
    shop.setActive("orders", false, "id = 11");
    shop.exec("UPDATE orders SET record_valid_from = record_valid_from - INTERVAL '3' SECOND");
    shop.setActive("users", false, "true");
    // Neither time passing nor a later edit counts.
    for (const QString &table : threeLevels())
        shop.age(table, 30);
    shop.exec("UPDATE orders SET record_updated_by = 9");

    shop.exec("UPDATE users SET record_active = true, record_updated_by = 4 WHERE id < 3");
    QCOMPARE(shop.activeIds(threeLevels()), "1 2/10 20/100 200");
    QCOMPARE(shop.ids(threeLevels(), "record_updated_by = 4"), "1 2/10 20/100 200");
}

void SoftDeleteTriggersTest::reactivatesNothingUnderAnotherInactiveParent()
{
    const SoftShop shop;
    shop.schema.configure("`features`: {`reactivationCascade`: true, "
                          "`reactivationCascadeToleranceMs`: 3600000}");
    shop.schema.add("users");
    shop.schema.add("links", {"a:users", "b:users", "after:links"});
    QCOMPARE(shop.deploy(), "");
    shop.exec("INSERT INTO users (id) VALUES (1), (2);"
              "INSERT INTO links (id, a, b) VALUES (12, 1, 2), (11, 1, 1);"
              "INSERT INTO links (id, a, after) VALUES (3, 1, 11)");
    shop.setActive("users", false, "true");
    shop.setActive("users", true, "id = 1");
    QCOMPARE(shop.activeIds({"links"}), "3 11");
    shop.setActive("users", true, "id = 2");
    QCOMPARE(shop.activeIds({"links"}), "3 11 12");
}

void SoftDeleteTriggersTest::leavesIgnoredTablesAndAuditKeysAlone()
{
    const SoftShop shop;
    shop.schema.configure(
        "`overrides`: {`category:log`: {`features`: {`softDeleteMode`: `ignore`}}}");
    shop.schema.add("users");
    shop.schema.write(withKey(shop.schema.table("logs", {"users"}), "Category", "log"));
    shop.schema.add("notes", {"record_created_by:users"});
    QCOMPARE(shop.deploy(), "");
    shop.exec("INSERT INTO users (id) VALUES (1), (2), (3);"
              "INSERT INTO logs (id, users_id) VALUES (10, 1);"
              "INSERT INTO notes (id, record_created_by) VALUES (20, 2)");
    shop.setActive("users", false, "true");
    QCOMPARE(shop.activeIds({"logs", "notes"}), "10/20");
    QVERIFY(!shop.objects().contains("trg_logs"));
    QCOMPARE(shop.purge(0, 0, false), "users=1");
}

void SoftDeleteTriggersTest::followsSelfReferences()
{
    const SoftShop shop;
    shop.schema.configure("`features`: {`reactivationCascade`: true}");
    shop.schema.add("staff", {"boss:staff"});
    shop.schema.add("desks", {"staff"});
    QCOMPARE(shop.deploy(), "");
    shop.exec("INSERT INTO staff (id, boss) VALUES (1, 1), (2, 1), (3, 2), (4, NULL);"
              "INSERT INTO desks (id, staff_id) VALUES (10, 1), (30, 3)");
    shop.setActive("staff", false, "id = 1");
    QCOMPARE(shop.activeIds({"staff", "desks"}), shop.isMySql() ? "2 3 4/30" : "4/");
    shop.setActive("staff", false, "id = 2");
    QUENCH_VERIFY_HAS(shop.errorOfSetting("staff", true, "id = 2"), "Cannot reactivate");
    shop.setActive("staff", true, "id = 1");
    QCOMPARE(shop.activeIds({"staff", "desks"}), shop.isMySql() ? "1 3 4/10 30" : "1 2 3 4/10 30");

    shop.schema.configure("`features`: {`softDeleteMode`: `restrict`}");
    QCOMPARE(shop.deploy(), "");
    shop.setActive("staff", true, "true");
    QUENCH_VERIFY_HAS(shop.errorOfSetting("staff", false, "id = 2"), "active children in staff");
}

void SoftDeleteTriggersTest::survivesACircle()
{
    const SoftShop shop;
    shop.schema.add("users", {"home:places"});
    shop.schema.add("places", {"users"});
    QCOMPARE(shop.deploy(), "");
    shop.exec("INSERT INTO users (id) VALUES (1), (2);"
              "INSERT INTO places (id, users_id) VALUES (10, 1), (11, 1), (20, 2);"
              "UPDATE users SET home = id * 10");
    shop.setActive("users", false, "id = 1");
    QCOMPARE(shop.activeIds({"users", "places"}), shop.isMySql() ? "2/10 11 20" : "2/20");
    shop.setActive("users", true, "id = 1");
    shop.setActive("places", true, "true");

    // One restriction opens the circle, on MySQL too.
    shop.schema.configure("`overrides`: {`places`: {`features`: {`softDeleteMode`: `restrict`}}}");
    QCOMPARE(shop.deploy(), "");
    QUENCH_VERIFY_HAS(shop.errorOfSetting("places", false, "id = 10"), "Cannot soft-delete");
    shop.setActive("users", false, "id = 1");
    QCOMPARE(shop.activeIds({"users", "places"}), "2/20");
    QCOMPARE(shop.purge(0, 0, false), "places=1");
    shop.exec("UPDATE users SET home = NULL");
    QCOMPARE(shop.purge(0, 0, false), "places=1 users=1");
}

void SoftDeleteTriggersTest::takesOtherFlags_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QByteArray>("settings");
    QTest::addColumn<QString>("active");
    QTest::addColumn<QString>("inactive");
    const auto add = [](const char *type, const char *settings, const char *active,
                        const char *inactive) {
        QTest::addRow("%s %s", type, settings)
            << type << QByteArray(settings) << active << inactive;
    };
    add("smallint", "", "1", "0");
    add("smallint", "`activeValue`: true, `inactiveValue`: -1", "1", "-1");
    add("bit(1)", "", "b'1'", "b'0'");
    add("char(1)", "", "'1'", "'0'");
    add("varchar(9)", "`activeValue`: `'it''s'`, `inactiveValue`: `'gone'`", "'it''s'", "'gone'");
    add("boolean", "`activeValue`: 0, `inactiveValue`: 1", "false", "true");
}

void SoftDeleteTriggersTest::takesOtherFlags()
{
    QFETCH(const QString, type);
    QFETCH(const QByteArray, settings);
    QFETCH(const QString, active);
    QFETCH(const QString, inactive);
    SoftShop shop;
    shop.schema.flagKeys = {{"DataType", type}, {"Default", active}};
    shop.schema.configure("`columns`: {" + settings + '}');
    deployThreeLevels(shop);
    shop.exec("UPDATE users SET record_active = " + inactive + " WHERE id < 3");
    QCOMPARE(shop.ids({"vw_items"}), "300");
    QCOMPARE(shop.purge(0, 0, false), "items=3 orders=3 users=2");
}

void SoftDeleteTriggersTest::takesHostileNames()
{
    const SoftShop shop;
    const QString odd = "a'b\"c`d\\ $body$ %1 */ ;\n// z";
    // Not in the same name: MySQL cannot store a trigger in which one has a backtick and an accent.
    const QString lengthy = QString("xé").repeated(20);
    const QStringList tables{odd, "c", "new", lengthy + "a", lengthy + "b"};
    shop.schema.configure("`features`: {`reactivationCascade`: true}");
    shop.schema.add(odd);
    shop.schema.add("c", {odd + ':' + odd});
    shop.schema.add("new", {"batch_size:c"});
    shop.schema.add(tables[3], {"cutoff:new"});
    shop.schema.add(tables[4], {"v_left:new"});
    QCOMPARE(shop.deploy(), "");
    const QString objects = shop.objects();
    QCOMPARE(shop.deploy(), "");
    QCOMPARE(shop.objects(), objects);
    QVERIFY(!shop.scenario().log().contains("no longer generated"));

    shop.exec("INSERT INTO " + shop.quoted(odd) + " (id) VALUES (1), (2)");
    for (const QString &table : tables.mid(1))
        shop.exec("INSERT INTO " + shop.quoted(table) + " VALUES (1, 1, true, NULL, NOW())");
    shop.setActive(odd, false, "id = 1");
    QCOMPARE(shop.activeIds(tables), "2////");
    QCOMPARE(shop.ids({"vw_" + odd}), "2");
    QUENCH_VERIFY_HAS(shop.errorOfSetting("c", true, "true"), odd);
    shop.setActive(odd, true, "true");
    QCOMPARE(shop.activeIds(tables), "1 2/1/1/1/1");
    shop.setActive(odd, false, "id = 1");
    shop.purge(0, 0, false);
    QCOMPARE(shop.ids(tables), "2////");
}

void SoftDeleteTriggersTest::holdsTheParentWhileAChildComesBack()
{
    const SoftShop shop;
    deployThreeLevels(shop);
    shop.setActive("orders", false, "id = 30");
    shop.exec("BEGIN");
    shop.setActive("orders", true, "id = 30");

    const QString database =
        shop.rows(shop.isMySql() ? "SELECT DATABASE()" : "SELECT current_database()").first();
    const QString lock = "SELECT id FROM users WHERE id = 3 FOR UPDATE NOWAIT";
    const QString refusal = shop.isMySql() ? MySqlConnection(database).errorOf(lock)
                                           : TestConnection(database).errorOf(lock);
    shop.exec("ROLLBACK");
    QUENCH_VERIFY_HAS(refusal.toLower(), "lock");
}

QUENCH_TEST(SoftDeleteTriggersTest)

} // namespace Quench::Testing

#include "soft_delete_triggers_test.moc"
