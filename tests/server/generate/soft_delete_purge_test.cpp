#include "tests/server/generate/soft_shop.h"
#include "tests/support/registry.h"

#include <QJsonArray>

namespace Quench::Testing {

class SoftDeletePurgeTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase_data() { SoftShop::addPlatformRows(); }
    void sparesRecentRowsAndReferencedParents();
    void takesOneBatchFromEachTable();
    void climbsASelfReference();
    void undoesAllOnFailure();
    void staysWithinTheCallersTransaction();
    void refusesBadArguments();
};

namespace {

QStringList purgedNames()
{
    return {"users", "orders"};
}

// Users 1 to 4 and their orders have been inactive for 100 days.
void deployInactiveUsers(const SoftShop &shop)
{
    shop.schema.add("users");
    shop.schema.add("orders", {"users"});
    QCOMPARE(shop.deploy(), "");
    shop.exec("INSERT INTO users (id) VALUES (1), (2), (3), (4), (5);"
              "INSERT INTO orders (id, users_id) VALUES (10, 1), (11, 1), (20, 2), (50, 5)");
    shop.setActive("users", false, "id < 5");
    for (const QString &table : purgedNames())
        shop.age(table, 100);
}

} // namespace

void SoftDeletePurgeTest::sparesRecentRowsAndReferencedParents()
{
    const SoftShop shop;
    // Not a soft-delete table, and its key would let the parent take it along.
    QJsonObject bills = withColumn(shop.schema.table("bills", {"users"}), "record_active", {});
    const QJsonObject key = bills["ForeignKeys"].toArray().first().toObject();
    bills["ForeignKeys"] = QJsonArray{withKey(key, "DeleteAction", "CASCADE")};
    shop.schema.write(bills);
    deployInactiveUsers(shop);
    shop.exec("INSERT INTO bills (id, users_id) VALUES (30, 3)");
    shop.age("orders", -11, "id = 20");
    shop.age("users", -11, "id = 4");

    QCOMPARE(shop.purge(101, 0, false), "");
    QCOMPARE(shop.purge(90, 0, true), "orders=2 users=1");
    QCOMPARE(shop.ids(purgedNames()), "1 2 3 4 5/10 11 20 50");
    shop.rows(shop.isMySql() ? "CALL usp_purge_soft_deleted(NULL, NULL, false)"
                             : "CALL usp_purge_soft_deleted()");
    QCOMPARE(shop.ids(purgedNames() << "bills"), "2 3 4 5/20 50/30");
    QCOMPARE(shop.purge(0, 0, false), "orders=1 users=2");
    QCOMPARE(shop.ids(purgedNames() << "bills"), "3 5/50/30");
}

void SoftDeletePurgeTest::takesOneBatchFromEachTable()
{
    const SoftShop shop;
    deployInactiveUsers(shop);
    shop.age("orders", 1, "id > 10");
    shop.age("users", 1, "id = 4");
    shop.age("users", -1, "id = 3");
    QCOMPARE(shop.purge(90, 2, true), "orders=2 users=2");
    QCOMPARE(shop.purge(90, 2, false), "orders=2 users=2");
    QCOMPARE(shop.ids(purgedNames()), "1 3 5/10 50");
    QCOMPARE(shop.purge(90, 2, false), "orders=1 users=2");
    QCOMPARE(shop.purge(90, 2, false), "");
}

void SoftDeletePurgeTest::climbsASelfReference()
{
    const SoftShop shop;
    shop.schema.add("staff", {"boss:staff"});
    QCOMPARE(shop.deploy(), "");
    shop.exec("INSERT INTO staff (id, boss, record_active) VALUES (1, NULL, false), (2, 1, false), "
              "(3, 2, false), (4, 3, false), (5, 4, false), (6, 1, true)");
    QCOMPARE(shop.purge(0, 1, false), "staff=1");
    QCOMPARE(shop.purge(0, 0, false), "staff=3");
    QCOMPARE(shop.ids({"staff"}), "1 6");
}

void SoftDeletePurgeTest::undoesAllOnFailure()
{
    const SoftShop shop;
    deployInactiveUsers(shop);
    shop.exec("CREATE TABLE outside (id int, FOREIGN KEY (id) REFERENCES users (id));"
              "INSERT INTO outside VALUES (4)");
    QUENCH_VERIFY_HAS(shop.errorOf("CALL usp_purge_soft_deleted(0, 0, false)"), "foreign key");
    QCOMPARE(shop.ids(purgedNames()), "1 2 3 4 5/10 11 20 50");
}

void SoftDeletePurgeTest::staysWithinTheCallersTransaction()
{
    const SoftShop shop;
    deployInactiveUsers(shop);
    shop.exec("BEGIN; INSERT INTO users (id) VALUES (6)");
    QCOMPARE(shop.purge(0, 0, true), "orders=3 users=4");
    QCOMPARE(shop.purge(0, 0, false), "orders=3 users=4");
    QCOMPARE(shop.ids(purgedNames()), "5 6/50");
    shop.exec("ROLLBACK");
    QCOMPARE(shop.ids(purgedNames()), "1 2 3 4 5/10 11 20 50");

    shop.purge(0, 0, false);
    shop.exec("ROLLBACK");
    QCOMPARE(shop.ids(purgedNames()), "5/50");
}

void SoftDeletePurgeTest::refusesBadArguments()
{
    const SoftShop shop;
    deployInactiveUsers(shop);
    for (const QString arguments : {"-1, 0, false", "0, -1, false", "0, 0, NULL"})
        QUENCH_VERIFY_HAS(shop.errorOf("CALL usp_purge_soft_deleted(" + arguments + ')'),
                          "0 or more");
    QCOMPARE(shop.ids({"users"}), "1 2 3 4 5");
}

QUENCH_TEST(SoftDeletePurgeTest)

} // namespace Quench::Testing

#include "soft_delete_purge_test.moc"
