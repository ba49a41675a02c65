#include "engine/report/plan_text.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/server/review/review_scenario.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QTest>

namespace Quench::Testing {

class PlanRulesTest : public QObject
{
    Q_OBJECT

private slots:
    void judgesEachHazard_data();
    void judgesEachHazard();
    void letsAProductWaiveConsent();
    void judgesStepsThatAScriptBringsAbout();
    void addsSqlAroundTableSteps();
    void addsSqlAroundAJoinedAlter();
    void takesAFailedTransformBackWithItsStep();
    void leavesOtherSchemasAlone();
};

QUENCH_TEST(PlanRulesTest)

namespace {

void setPolicy(const PackageScenario &shop, const QString &key, const QString &level)
{
    shop.setProduct({{"ReviewPolicies", QJsonObject{{key, level}}}});
}

QJsonObject noting(const QString &event, const QString &tables = {})
{
    return {{"On", event},
            {"Tables", tables},
            {"Before", "INSERT INTO trail (what) VALUES ('before " + event + " {{Table}}')"},
            {"After", "INSERT INTO trail (what) VALUES ('after " + event + " {{Table}}')"}};
}

void deployFilledItem(Scenario &shop)
{
    writeKeyedTable(shop, "item", optionalColumn("n", "int"));
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, NULL), (2, 2)");
}

} // namespace

void PlanRulesTest::judgesEachHazard_data()
{
    QTest::addColumn<QString>("key");
    QTest::addColumn<QString>("code");
    QTest::addColumn<QByteArray>("columns");
    const QByteArray wider = optionalColumn("n", "bigint");
    QTest::newRow("loses") << "LosesData" << "policy.loses-data" << QByteArray();
    QTest::newRow("irreversible") << "Irreversible" << "policy.irreversible" << QByteArray();
    QTest::newRow("rewrites") << "RewritesTable" << "policy.rewrites-table" << wider;
    QTest::newRow("reads") << "BlocksReads" << "policy.blocks-reads" << wider;
    QTest::newRow("writes") << "BlocksWrites" << "policy.blocks-writes" << wider;
    QTest::newRow("fails") << "MayFail" << "policy.may-fail"
                           << QByteArray("{`Name`: `n`, `DataType`: `int`}");
}

void PlanRulesTest::judgesEachHazard()
{
    QFETCH(const QString, key);
    QFETCH(const QString, code);
    QFETCH(const QByteArray, columns);
    Scenario shop;
    deployFilledItem(shop);
    const QString dump = shop.db.dump();
    shop.options.allowDataLoss = true;
    writeKeyedTable(shop, "item", columns);
    shop.write("Before/fill.sql", "UPDATE item SET n = 1");
    QVERIFY(!problemsOf(shop.plan()).contains("policy."));

    setPolicy(shop, key, "Warning");
    QVERIFY(!shop.plan().hasErrors());
    QUENCH_VERIFY_HAS(problemsOf(shop.plan()), code);

    setPolicy(shop, key, "Error");
    const RunReport refused = shop.deploy();
    QUENCH_VERIFY_OUTCOME(refused, Refused);
    QUENCH_VERIFY_HAS(problemsOf(refused), code);
    QCOMPARE(shop.db.dump(), dump);

    writeKeyedTable(shop, "item", columns, "`Suppress`: [`" + code.toUtf8() + "`],");
    QUENCH_VERIFY_DEPLOYS(shop);
    QUENCH_VERIFY_SETTLED(shop);
}

void PlanRulesTest::letsAProductWaiveConsent()
{
    Scenario shop;
    deployFilledItem(shop);
    writeKeyedTable(shop, "item", {});
    setPolicy(shop, "DestructiveChange", "Error");
    QUENCH_VERIFY_HAS(problemsOf(shop.deploy()), "consent.missing");

    setPolicy(shop, "DestructiveChange", "Off");
    QCOMPARE(problemsOf(shop.plan()), "");
    setPolicy(shop, "DestructiveChange", "Warning");
    const RunReport report = shop.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QUENCH_VERIFY_HAS(problemsOf(report), "policy.destructive-change");
    QCOMPARE(shop.db.rows("SELECT * FROM item ORDER BY 1"), (QStringList{"1", "2"}));
}

void PlanRulesTest::judgesStepsThatAScriptBringsAbout()
{
    Scenario shop;
    deployFilledItem(shop);
    setPolicy(shop, "RewritesTable", "Error");
    shop.write("Before/narrow.sql", "ALTER TABLE item ALTER n TYPE smallint");
    QUENCH_VERIFY_HAS(problemsOf(shop.deploy()), "policy.rewrites-table");
    QCOMPARE(shop.db.value("SELECT pg_typeof(n) FROM item LIMIT 1"), "smallint");
}

void PlanRulesTest::addsSqlAroundTableSteps()
{
    Scenario shop;
    deployFilledItem(shop);
    writeKeyedTable(shop, "old", {});
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("CREATE TABLE trail (id serial, what text)");

    shop.setProduct({{"PlanTransforms",
                      QJsonArray{noting("Create", "*.it's*"), noting("Alter"), noting("Drop")}}});
    writeKeyedTable(shop, "it's", {});
    writeKeyedTable(shop, "other", {});
    writeKeyedTable(shop, "item", optionalColumn("n", "bigint"));
    shop.remove("Tables/old.json");
    shop.write("Before/replan.sql", "SELECT 1");
    shop.options.allowDataLoss = true;
    QUENCH_VERIFY_HAS(planToText(shop.plan()), "after Create");
    QUENCH_VERIFY_DEPLOYS(shop);
    QUENCH_VERIFY_DEPLOYS(shop);
    QCOMPARE(shop.db.rows("SELECT what FROM trail ORDER BY id").join(", "),
             (QStringList{R"(before Create "public"."it's")", R"(after Create "public"."it's")",
                          R"(before Drop "public"."old")", R"(after Drop "public"."old")",
                          R"(before Alter "public"."item")", R"(after Alter "public"."item")"})
                 .join(", "));
}

void PlanRulesTest::addsSqlAroundAJoinedAlter()
{
    MySqlScenario shop;
    writeKeyedTable(shop, "item", {});
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1)");
    shop.setProduct({{"PlanTransforms",
                      QJsonArray{QJsonObject{
                          {"On", "Alter"},
                          {"Before", "CREATE TABLE kept AS SELECT * FROM {{Table}}"},
                          {"After", "UPDATE {{Table}} SET a = 1; UPDATE {{Table}} SET b = 2"}}}}});
    writeKeyedTable(shop, "item", optionalColumn("a") + ',' + optionalColumn("b"));
    QUENCH_VERIFY_DEPLOYS(shop);
    QCOMPARE(shop.db.value("SELECT * FROM kept, item"), "1|1|1|2");
}

void PlanRulesTest::takesAFailedTransformBackWithItsStep()
{
    Scenario shop;
    shop.options.transaction = TransactionMode::None;
    shop.setProduct({{"PlanTransforms",
                      QJsonArray{QJsonObject{{"On", "Create"},
                                             {"After", "GRANT SELECT ON {{Table}} TO nobody"}}}}});
    writeKeyedTable(shop, "item", {});
    QUENCH_VERIFY_HAS(problemsOf(shop.deploy()), "Product.json:");
    QCOMPARE(shop.db.value("SELECT to_regclass('item')"), "NULL");
}

void PlanRulesTest::leavesOtherSchemasAlone()
{
    Scenario shop;
    writeKeyedTable(shop, "a", {}, "`Schema`: `one`,");
    writeKeyedTable(shop, "b", {}, "`Schema`: `two`,");
    QUENCH_VERIFY_DEPLOYS(shop);
    writeKeyedTable(shop, "a", optionalColumn("more"), "`Schema`: `one`,");
    shop.remove("Tables/b.json");
    shop.options.schemas = QStringList{"one"};
    QUENCH_VERIFY_DEPLOYS(shop);
    QCOMPARE(shop.db.value("SELECT count(more), to_regclass('two.b') FROM one.a"), "0|two.b");
}

} // namespace Quench::Testing

#include "plan_rules_test.moc"
