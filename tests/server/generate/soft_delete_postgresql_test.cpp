#include "tests/server/quench/scenario.h"
#include "tests/support/registry.h"
#include "tests/support/soft_schema.h"

#include <QJsonArray>
#include <QTest>

namespace Quench::Testing {

// Generated code beside what only PostgreSQL has.
class SoftDeletePostgresqlTest : public QObject
{
    Q_OBJECT

private slots:
    void tellsPartitionsApart();
    void respectsRowSecurity();
};

void SoftDeletePostgresqlTest::tellsPartitionsApart()
{
    Scenario shop;
    const SoftSchema schema(shop.package, Platform::PostgreSql);
    const QJsonArray partitions{QJsonObject{{"Name", "low"}, {"Values", "FROM (0) TO (20)"}},
                                QJsonObject{{"Name", "high"}, {"Values", "DEFAULT"}}};
    schema.add("users");
    schema.write(withKey(
        schema.table("orders", {"users"}), "Partitioning",
        QJsonObject{{"Method", "Range"}, {"Expression", "id"}, {"Partitions", partitions}}));
    QCOMPARE(schema.generate(), "");
    QUENCH_VERIFY_DEPLOYS(shop);
    QUENCH_VERIFY_DEPLOYS(shop);
    // The two orders end up at the same place, each in its partition.
    shop.db.exec("INSERT INTO users (id) VALUES (1), (2);"
                 "INSERT INTO orders (id, users_id) VALUES (10, 1), (20, 2);"
                 "UPDATE users SET record_active = false WHERE id = 1;"
                 "UPDATE orders SET record_updated_by = 1 WHERE id = 20");
    QCOMPARE(shop.db.value("SELECT count(DISTINCT ctid::text) FROM orders"), "1");
    shop.db.exec("CALL usp_purge_soft_deleted(grace_period_days => 0)");
    QCOMPARE(shop.db.rows("SELECT id FROM orders"), QStringList{"20"});

    schema.configure("`generateTriggers`: false");
    QCOMPARE(schema.generate(), "");
    QUENCH_VERIFY_DEPLOYS(shop);
    QCOMPARE(shop.db.value("SELECT count(*) FROM pg_trigger WHERE NOT tgisinternal"), "0");
}

void SoftDeletePostgresqlTest::respectsRowSecurity()
{
    Scenario shop;
    const SoftSchema schema(shop.package, Platform::PostgreSql);
    schema.write(withKey(schema.table("users"), "RowLevelSecurity", true));
    QCOMPARE(schema.generate(), "");
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO users (id) VALUES (1), (2);"
                 "CREATE POLICY first_only ON users USING (id = 1);"
                 "GRANT ALL ON users, vw_users TO PUBLIC;"
                 "SET ROLE pg_monitor");
    QCOMPARE(shop.db.rows("SELECT id FROM vw_users"), QStringList{"1"});
    QUENCH_VERIFY_HAS(shop.db.errorOf("CALL usp_purge_soft_deleted()"), "row-level security");
    shop.db.exec("RESET ROLE");
}

QUENCH_TEST(SoftDeletePostgresqlTest)

} // namespace Quench::Testing

#include "soft_delete_postgresql_test.moc"
