#include "engine/review/guarded_quench.h"
#include "engine/review/saved_plan.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/server/review/review_scenario.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class SavedPlanTest : public QObject
{
    Q_OBJECT

private slots:
    void deploysWhileItHolds();
    void refusesWhenStale_data();
    void refusesWhenStale();
    void refusesWhenStaleOnMySql();
    void refusesAllIfOneDatabaseIsStale();
    void looksAgainUnderTheLock();
    void carriesNoConsent();
    void tellsJoinedStepsApart();
    void replacesNoOtherFile();
};

QUENCH_TEST(SavedPlanTest)

namespace {

class PlanOnFile : public Desk
{
public:
    explicit PlanOnFile(PackageScenario &scenario)
        : m_scenario(scenario)
    {
        const QuenchRequest request = scenario.request();
        QCOMPARE(
            savePlan(filePath("plan.json"), planQuench(request), request.package, request.options)
                .errorText(),
            "");
    }

    RunReport deploy() const
    {
        return runGuardedQuench(m_scenario.request(), {filePath("plan.json")});
    }

private:
    PackageScenario &m_scenario;
};

// Deployed once, and then changed in its table, its rows and its scripts.
void prepareRelease(Scenario &shop)
{
    const QByteArray rows = "`ContentFile`: `item.tabledata`, `MergeType`: `Insert/Update/Delete`,";
    writeKeyedTable(shop, "item", optionalColumn("name"), rows);
    shop.write("item.tabledata", R"([{"id": 1, "name": "a"}])");
    QUENCH_VERIFY_DEPLOYS(shop);
    writeKeyedTable(shop, "item", optionalColumn("name") + ',' + optionalColumn("note"), rows);
    shop.write("item.tabledata", R"([{"id": 1, "name": "b"}])");
    shop.write("Before/1.sql", "CREATE TABLE made (n int)");
}

} // namespace

void SavedPlanTest::deploysWhileItHolds()
{
    Scenario shop;
    prepareRelease(shop);
    const PlanOnFile plan(shop);
    shop.package.write("README.md", "No part of the plan.");
    shop.db.exec("CREATE TABLE unrelated AS SELECT 1 AS n; ANALYZE item");
    QUENCH_VERIFY_OUTCOME(plan.deploy(), Succeeded);
    QCOMPARE(shop.db.rows("SELECT * FROM item"), QStringList{"1|b|NULL"});
    QUENCH_VERIFY_HAS(problemsOf(plan.deploy()), "no longer due");
}

void SavedPlanTest::refusesWhenStale_data()
{
    QTest::addColumn<QString>("sql");
    QTest::addColumn<QString>("file");
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("complaint");
    const auto row = [](const char *name, const char *sql, const char *file, const char *text,
                        const char *complaint) {
        QTest::newRow(name) << sql << file << QByteArray(text) << complaint;
    };
    row("a step is done", "ALTER TABLE item ADD note varchar(20)", "", "", "no longer due");
    row("a step is new", "ALTER TABLE item DROP CONSTRAINT item_pk", "", "", "not in the reviewed");
    row("more rows to delete", "INSERT INTO item VALUES (2)", "", "", "not as it was reviewed");
    row("other values", "", "item.tabledata", R"([{"id": 1, "name": "c"}])", "not the rows");
    row("an edited migration", "", "Before/1.sql", "DROP TABLE item", "not as it was reviewed");
    row("a new script", "", "Objects/v.sql", "SELECT 1", "not in the reviewed");
}

void SavedPlanTest::refusesWhenStale()
{
    QFETCH(const QString, sql);
    QFETCH(const QString, file);
    QFETCH(const QByteArray, text);
    QFETCH(const QString, complaint);
    Scenario shop;
    prepareRelease(shop);
    const PlanOnFile plan(shop);
    if (file.isEmpty())
        shop.db.exec(sql);
    else
        shop.write(file, text);
    const QString dump = shop.db.dump();

    const RunReport report = plan.deploy();
    QUENCH_VERIFY_OUTCOME(report, Refused);
    QUENCH_VERIFY_HAS(problemsOf(report), "[plan.stale]");
    QUENCH_VERIFY_HAS(problemsOf(report), complaint);
    QCOMPARE(shop.db.dump(), dump);
    QCOMPARE(shop.db.value("SELECT name FROM item WHERE id = 1"), "a");
}

void SavedPlanTest::refusesWhenStaleOnMySql()
{
    MySqlScenario shop;
    writeKeyedTable(shop, "item", optionalColumn("name"));
    QUENCH_VERIFY_DEPLOYS(shop);
    writeKeyedTable(shop, "item", optionalColumn("name") + ',' + optionalColumn("note"));
    const PlanOnFile plan(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a'); ALTER TABLE item MODIFY name varchar(10)");
    const QStringList structure = shop.db.structure();
    QUENCH_VERIFY_HAS(problemsOf(plan.deploy()), "[plan.stale]");
    QCOMPARE(shop.db.structure(), structure);

    shop.db.exec("ALTER TABLE item MODIFY name varchar(20)");
    QUENCH_VERIFY_OUTCOME(plan.deploy(), Succeeded);
    QCOMPARE(shop.db.value("SELECT * FROM item"), "1|a|NULL");
}

void SavedPlanTest::refusesAllIfOneDatabaseIsStale()
{
    Scenario fleet;
    const ScratchDatabase first("saved_a");
    fleet.setTemplate({{"DatabaseIdentificationScript", identifying({"saved_a", "saved_b"})}});
    writeKeyedTable(fleet, "item", {});
    const PlanOnFile whole(fleet);
    fleet.options.databases = QStringList{"saved_a"};
    const PlanOnFile narrowed(fleet);
    fleet.options.databases.clear();

    const ScratchDatabase second("saved_b");
    QUENCH_VERIFY_HAS(problemsOf(whole.deploy()), "saved_b: The reviewed plan does not have");
    QCOMPARE(first.value("SELECT to_regclass('item')"), "NULL");

    QUENCH_VERIFY_OUTCOME(narrowed.deploy(), Succeeded);
    QCOMPARE(first.value("SELECT to_regclass('item')"), "item");
    QCOMPARE(second.value("SELECT to_regclass('item')"), "NULL");
}

// The product's script stands for whoever changes the database between the check and its turn.
void SavedPlanTest::looksAgainUnderTheLock()
{
    Scenario shop;
    prepareRelease(shop);
    shop.package.write("Before Product/meddle.sql", "ALTER TABLE item ALTER name TYPE varchar(5)");
    const RunReport report = PlanOnFile(shop).deploy();
    QCOMPARE(report.databases.value(0).outcome, Outcome::Refused);
    QUENCH_VERIFY_HAS(problemsOf(report), "[plan.stale]");
    QCOMPARE(shop.db.value("SELECT to_regclass('made')"), "NULL");
}

void SavedPlanTest::carriesNoConsent()
{
    Scenario shop;
    writeKeyedTable(shop, "item", optionalColumn("name"));
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a')");
    writeKeyedTable(shop, "item", {});
    shop.options.allowDataLoss = true;
    const PlanOnFile plan(shop);
    shop.options.allowDataLoss = false;
    QUENCH_VERIFY_HAS(problemsOf(plan.deploy()), "consent.missing");
    shop.options.allowDataLoss = true;
    QUENCH_VERIFY_OUTCOME(plan.deploy(), Succeeded);
}

void SavedPlanTest::tellsJoinedStepsApart()
{
    MySqlScenario shop;
    const auto declare = [&shop](const QByteArray &name, const QByteArray &score,
                                 const QByteArray &more) {
        writeKeyedTable(shop, "item",
                        optionalColumn("name", name) + ',' + optionalColumn("score", score) + more);
    };
    declare("varchar(50)", "decimal(10,2)", ',' + optionalColumn("note"));
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a', 1.25, 'b')");
    declare("varchar(100)", "decimal(12,1)", {});
    shop.options.allowDataLoss = true;
    QUENCH_VERIFY_OUTCOME(PlanOnFile(shop).deploy(), Succeeded);
    QCOMPARE(shop.db.value("SELECT * FROM item"), "1|a|1.3");
}

void SavedPlanTest::replacesNoOtherFile()
{
    Scenario shop;
    const QString product = shop.package.path() + "/Product.json";
    QUENCH_VERIFY_HAS(savePlan(product, shop.plan(), shop.request().package, {}).errorText(),
                      "left alone");
    QUENCH_VERIFY_DEPLOYS(shop);
}

} // namespace Quench::Testing

#include "saved_plan_test.moc"
