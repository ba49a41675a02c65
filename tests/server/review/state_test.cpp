#include "engine/compare/change_output.h"
#include "engine/compare/drift.h"
#include "engine/report/plan_text.h"
#include "engine/review/guarded_quench.h"
#include "engine/store/state_store.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/server/review/review_scenario.h"
#include "tests/support/registry.h"

#include <QJsonObject>
#include <QTest>

namespace Quench::Testing {

class StateTest : public QObject
{
    Q_OBJECT

private slots:
    void findsDrift();
    void findsDriftOnMySql();
    void changesOneLineForOneColumn();
    void findsTheOddOneOfAFleet();
    void keepsDatabasesThatARefreshLeavesOut();
    void plansWithoutTheServer();
    void remembersGatesAndRows();
    void deploysFromTheLiveDatabase();
    void holdsNoSecret();
    void leavesAnotherFileAlone();
};

QUENCH_TEST(StateTest)

namespace {

class KeptState : public Desk
{
public:
    QString file() const { return filePath("state.json"); }
    QString text() const { return read("state.json"); }

    QString refresh(PackageScenario &scenario) const
    {
        return refreshState(scenario.request(), *fileStateStore(file())).errorText();
    }

    Plan plan(PackageScenario &scenario) const
    {
        return planFromStore(scenario.request().package, scenario.options, *fileStateStore(file()));
    }

    // A line for each group and each difference.
    QStringList drift(PackageScenario &scenario) const
    {
        const Result<ChangeReport> report =
            findDrift(scenario.request(), fileStateStore(file()).get());
        if (!report.ok())
            return {report.errorText()};
        QStringList lines;
        for (const ChangeGroup &group : report->groups) {
            lines << groupTitle(group);
            for (const Difference &difference : group.differences) {
                lines << differenceMark(difference).text + difference.kind + ' '
                             + difference.name();
                for (const PropertyChange &change : difference.properties)
                    lines.last() += ", " + propertyChangeText(change);
            }
        }
        return lines;
    }
};

} // namespace

void StateTest::findsDrift()
{
    Scenario shop;
    const KeptState state;
    writeKeyedTable(shop, "item", optionalColumn("name") + ',' + optionalColumn("fax"));
    shop.write("Objects/v.sql", "CREATE OR REPLACE VIEW v AS SELECT id FROM item");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    shop.db.exec("INSERT INTO item VALUES (1, 'a', 'b'); ANALYZE item");
    QCOMPARE(state.drift(shop), QStringList());

    shop.db.exec("ALTER TABLE item DROP fax, ALTER name TYPE text, ALTER name SET NOT NULL; "
                 "CREATE INDEX quick ON item (name DESC); CREATE TABLE notes (n int); "
                 "CREATE OR REPLACE VIEW v AS SELECT id FROM item WHERE id > 0; "
                 "CREATE FUNCTION f(int) RETURNS int LANGUAGE sql AS 'SELECT 1'");
    const QString retyped = "~column public.item.name, type: character varying(20) → text";
    QCOMPARE(state.drift(shop),
             (QStringList{shop.db.name() + ": 6 differences", "+function public.f(integer)",
                          "-column public.item.fax", retyped + ", nullable: true → false",
                          "+index public.item.quick", "+table public.notes", "~view public.v"}));
    QCOMPARE(state.refresh(shop), "");
    QCOMPARE(state.drift(shop), QStringList());
}

void StateTest::findsDriftOnMySql()
{
    MySqlScenario shop;
    const KeptState state;
    shop.writeTable("item",
                    "`Columns`: [{`Name`: `id`, `DataType`: `int`, `AutoIncrement`: true}], "
                    "`Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`}]");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    const QString first = state.text();
    shop.db.exec("INSERT INTO item VALUES (), (), ()");
    QCOMPARE(state.refresh(shop), "");
    QCOMPARE(state.text(), first);

    shop.db.exec("ALTER TABLE item ADD note text; CREATE VIEW v AS SELECT id FROM item");
    QCOMPARE(
        state.drift(shop).join('\n'),
        shop.db.name()
            + ": 3 differences\n+column item.note\n+view v\n+other definer `root`@`localhost`");
}

void StateTest::changesOneLineForOneColumn()
{
    Scenario shop;
    const KeptState state;
    writeKeyedTable(shop, "item", optionalColumn("name") + ',' + optionalColumn("note"));
    QUENCH_VERIFY_DEPLOYS(shop);
    QCOMPARE(state.refresh(shop), "");
    const QStringList before = state.text().split('\n');

    shop.db.exec("CREATE TEMP TABLE passing (n int); INSERT INTO item VALUES (1); ALTER TABLE item "
                 "ALTER name SET DEFAULT 'x'");
    QCOMPARE(state.refresh(shop), "");
    QStringList changed = state.text().split('\n');
    QCOMPARE(changed.size(), before.size());
    changed.removeIf([&before](const QString &line) { return before.contains(line); });
    QCOMPARE(changed.size(), 1);
    QUENCH_VERIFY_HAS(changed.first(), R"("name": "name")");
}

void StateTest::findsTheOddOneOfAFleet()
{
    Scenario fleet;
    const KeptState state;
    const ScratchDatabase first("drift_a");
    const ScratchDatabase second("drift_b");
    std::optional<ScratchDatabase> third(std::in_place, "drift_c");
    fleet.setTemplate({{"DatabaseIdentificationScript",
                        identifying({"drift_a", "drift_b", "drift_c", "drift_d"})}});
    writeKeyedTable(fleet, "item", optionalColumn("name"));
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(fleet.request(), {.state = state.file()}), Succeeded);
    QCOMPARE(state.text().count(R"("inventory": {"sameAs": "drift_a"})"), 2);

    first.exec("ALTER TABLE item ADD extra int");
    const QString extra = "+column public.item.extra";
    QCOMPARE(state.drift(fleet),
             (QStringList{"drift_a: 1 difference", extra,
                          "drift_a: 1 difference from drift_b, drift_c", extra}));

    first.exec("ALTER TABLE item DROP extra");
    third.reset();
    const ScratchDatabase fourth("drift_d");
    const QStringList lines = state.drift(fleet);
    QCOMPARE(lines.mid(0, 2),
             (QStringList{"drift_d: new, and not in the state", "drift_c: no longer found"}));
    QVERIFY(lines.contains("-table public.item"));
}

void StateTest::keepsDatabasesThatARefreshLeavesOut()
{
    Scenario fleet;
    const KeptState state;
    const ScratchDatabase first("part_a");
    const ScratchDatabase second("part_b");
    fleet.setTemplate({{"DatabaseIdentificationScript", identifying({"part_a", "part_b"})}});
    fleet.options.databases = QStringList{"part_b"};
    QCOMPARE(state.refresh(fleet), "");
    fleet.options.databases.clear();
    QUENCH_VERIFY_HAS(problemsOf(state.plan(fleet)), "state.database-missing");

    first.exec("CREATE TABLE a (n int)");
    second.exec("CREATE TABLE b (n int)");
    fleet.options.databases = QStringList{"part_a"};
    QCOMPARE(state.refresh(fleet), "");
    fleet.options.databases.clear();
    QCOMPARE(state.drift(fleet).mid(0, 4).join('\n'),
             "part_b: 2 differences\n+table public.b\n+other role postgres\npart_b: 2 differences "
             "from part_a");
}

void StateTest::plansWithoutTheServer()
{
    Scenario shop;
    const KeptState state;
    const QByteArray check =
        "`CheckConstraints`: [{`Name`: `known`, `Expression`: `name IN ('a', 'b')`}],";
    writeKeyedTable(shop, "item", optionalColumn("name") + ',' + optionalColumn("fax"), check);
    shop.write("Before/1.sql", "SELECT 1");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    shop.db.exec("DROP TABLE item"); // A plan that asked the server would create it.
    QVERIFY2(!state.plan(shop).isPending(), qPrintable(planToText(state.plan(shop))));

    writeKeyedTable(shop, "item", "{`Name`: `name`, `DataType`: `varchar(20)`}", check);
    shop.write("Before/2.sql", "SELECT 2");
    const Plan plan = state.plan(shop);
    QStringList pending;
    for (const Step &step : plan.templates.value(0).databases.value(0).steps) {
        if (step.isPending())
            pending << step.source.file.section('/', -1) + ' ' + step.part
                           + (step.needsConsent() ? " loses" : "")
                           + (step.has(HazardKind::MayFail) ? " may fail" : "");
    }
    QCOMPARE(pending, (QStringList{"2.sql ", "item.json fax loses", "item.json name may fail"}));
}

void StateTest::remembersGatesAndRows()
{
    Scenario shop;
    const KeptState state;
    writeKeyedTable(shop, "item",
                    "{`Name`: `never`, `DataType`: `int`, `ShouldApplyExpression`: `1 = 2`}",
                    "`ContentFile`: `item.tabledata`, `MergeType`: `Insert/Update`,");
    shop.write("item.tabledata", R"([{"id": 1}])");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    QVERIFY2(!state.plan(shop).isPending(), qPrintable(planToText(state.plan(shop))));

    shop.write("item.tabledata", R"([{"id": 2}])");
    QVERIFY(state.plan(shop).isPending());
    QUENCH_VERIFY_HAS(planToText(state.plan(shop)), "cannot be counted");
}

void StateTest::deploysFromTheLiveDatabase()
{
    Scenario shop;
    const KeptState state;
    writeKeyedTable(shop, "item", optionalColumn("name"));
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    const QString dump = shop.db.dump();
    shop.db.exec("ALTER TABLE item DROP name");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    QCOMPARE(shop.db.dump(), dump);

    const QString kept = state.text();
    writeKeyedTable(shop, "other", {});
    shop.write("After/bad.sql", "SELECT 1 / 0");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Failed);
    QCOMPARE(state.text(), kept);
}

void StateTest::holdsNoSecret()
{
    Scenario shop;
    const KeptState state;
    shop.setProduct({{"ScriptTokens", QJsonObject{{"ApiKey", "hunter2"}, {"Password", "item"}}}});
    writeKeyedTable(shop, "item", "{`Name`: `k`, `DataType`: `text`, `Default`: `'{{ApiKey}}'`}");
    shop.write("Objects/v.sql",
               "CREATE OR REPLACE VIEW v AS SELECT id, '{{ApiKey}}' AS k FROM item");
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(shop.request(), {.state = state.file()}), Succeeded);
    QUENCH_VERIFY_HAS(state.text(), "{{ApiKey}}");
    QVERIFY(!state.text().contains("hunter2") && !state.text().contains("{{Password}}"));
    QVERIFY2(!state.plan(shop).isPending(), qPrintable(planToText(state.plan(shop))));
    QCOMPARE(state.drift(shop), QStringList());
    shop.tokens = {{"ApiKey", "unknown here"}};
    QCOMPARE(state.drift(shop), QStringList());
}

void StateTest::leavesAnotherFileAlone()
{
    Scenario shop;
    writeKeyedTable(shop, "item", {});
    const QString product = shop.package.path() + "/Product.json";
    const RunReport report = runGuardedQuench(shop.request(), {.state = product});
    QUENCH_VERIFY_OUTCOME(report, Refused);
    QUENCH_VERIFY_HAS(problemsOf(report), "stored.damaged");
    QCOMPARE(shop.db.value("SELECT to_regclass('item')"), "NULL");

    const KeptState state;
    QCOMPARE(state.refresh(shop), "");
    shop.setProduct({{"Name", "Other"}});
    QUENCH_VERIFY_HAS(state.refresh(shop), "state.other-product");
}

} // namespace Quench::Testing

#include "state_test.moc"
