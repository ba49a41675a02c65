#include "tests/server/quench/scenario.h"
#include "tests/server/quench/seeded.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class DeliveryMergeTest : public QObject
{
    Q_OBJECT

private slots:
    void mergeTypes_data();
    void mergeTypes();
    void filterLimitsDeletesOnly();
    void matchColumnsAreDetected();
    void nullKeysMatch();
    void repeatedKeyIsRefused();
    void parentsComeFirstAndGoLast();
    void cyclesWithTheKeysInPlace_data();
    void cyclesWithTheKeysInPlace();
    void failedTableChangesNoRowAndSparesUnrelatedOnes();
    void tableThatATriggerTiesToALaterOneIsRetried();
    void deleteNeverCascadesToRowsThatStay();
    void triggersAndRulesAreDisabledAndPutBackAsTheyWere();
    void deleteRespectsAKeyThatIsBeingRebuilt();
    void triggerThatOverwritesIsPointedOut();
    void descendantsAreLeftAloneUnlessAsked();
    void partitionedTableTakesRows();
    void sequencesMoveForwardAndNeverBack_data();
    void sequencesMoveForwardAndNeverBack();
    void generatedDroppedAndAbsentColumnsAreLeftOut();
    void countsForeseeTheTableChanges();
    void readOnlyRoleCountsManyRowsOrSaysItCannot();
    void oneTransactionHoldsSeveralDeliveries();
};

namespace {

constexpr auto fullMerge = "Insert/Update/Delete";

// The plan's counts, the report's and an empty second plan must all agree.
void deliverExpecting(Scenario &s, const QStringList &deliveries)
{
    const Plan plan = s.plan();
    QVERIFY2(!plan.hasErrors(), qUtf8Printable(problemsOf(plan)));
    QCOMPARE(deliveriesOf(plan.templates.at(0).databases.at(0).steps), deliveries);
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QStringList changing = deliveries;
    changing.removeIf([](const QString &line) { return line.endsWith('='); });
    QCOMPARE(deliveriesOf(report.databases.at(0).applied), changing);
    QUENCH_VERIFY_SETTLED(s);
}

QString triggerStates(const TestConnection &db)
{
    return db.value(R"(SELECT string_agg(name || '=' || state::text, ' ' ORDER BY name) FROM (
        SELECT tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal UNION ALL
        SELECT rulename, ev_enabled FROM pg_rewrite WHERE ev_class = 'item'::regclass) t (name, state))");
}

} // namespace

void DeliveryMergeTest::mergeTypes_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QString>("counts");
    QTest::addColumn<QStringList>("rows");
    QTest::newRow("insert") << "Insert" << "item +1 ~0 -0"
                            << QStringList{"1|same", "2|old", "3|extra", "4|new"};
    QTest::newRow("update") << "Insert/Update" << "item +1 ~1 -0"
                            << QStringList{"1|same", "2|NULL", "3|extra", "4|new"};
    QTest::newRow("delete") << fullMerge << "item +1 ~1 -1"
                            << QStringList{"1|same", "2|NULL", "4|new"};
}

void DeliveryMergeTest::mergeTypes()
{
    QFETCH(const QString, type);
    QFETCH(const QString, counts);
    QFETCH(const QStringList, rows);
    Scenario s;
    const Seeded item{"item", "id int, label text?", type};
    seed(s, item,
         "{`id`: 1, `label`: `same`}, {`id`: 2, `label`: `old`}, {`id`: 3, `label`: `extra`}");
    deliverExpecting(s, {"item +3 ~0 -0"});
    const QString version = "SELECT xmin, ctid FROM item WHERE id = 1";
    const QString untouched = s.db.value(version);

    seed(s, item, "{`id`: 1, `label`: `same`}, {`id`: 2}, {`id`: 4, `label`: `new`}");
    deliverExpecting(s, {counts});
    QCOMPARE(rowsOf(s, "item"), rows);
    QCOMPARE(s.db.value(version), untouched);
}

void DeliveryMergeTest::filterLimitsDeletesOnly()
{
    Scenario s;
    const Seeded item{"item", "id int, label text", fullMerge,
                      R"(, `MergeFilter`: `\"Target\".id < 100`)"};
    seed(s, item, "{`id`: 1, `label`: `a`}, {`id`: 100, `label`: `b`}, {`id`: 101, `label`: `c`}");
    QUENCH_VERIFY_DEPLOYS(s);
    seed(s, item, "{`id`: 100, `label`: `changed`}");
    deliverExpecting(s, {"item +0 ~1 -1"});
    QCOMPARE(rowsOf(s, "item"), QStringList({"100|changed", "101|c"}));

    seed(s, {"item", "id int, label text", fullMerge}, "");
    deliverExpecting(s, {"item +0 ~0 -2"});
}

void DeliveryMergeTest::matchColumnsAreDetected()
{
    Scenario s;
    Seeded item{
        "item",
        "a int, b int, c int?, d int, e int",
        "Insert/Update",
        {},
        "{`Name`: `wide`, `Unique`: true, `IndexColumns`: `a, b, d`},"
        "{`Name`: `nullable`, `Unique`: true, `IndexColumns`: `c`},"
        "{`Name`: `partial`, `Unique`: true, `IndexColumns`: `e`, `FilterExpression`: `e > 0`},"
        "{`Name`: `narrow`, `Unique`: true, `IndexColumns`: `b, d`}"};
    const QByteArray row = "{`a`: 1, `b`: 1, `c`: 1, `d`: 1, `e`: 1}";
    const auto matched = [&s] {
        for (const Step &step : s.plannedSteps()) {
            if (step.delivery)
                return step.delivery->matchColumns.join(' ');
        }
        return problemsOf(s.plan());
    };
    seed(s, item, row);
    QCOMPARE(matched(), "b d");
    item.columns += ", id serial";
    seed(s, item, row);
    QCOMPARE(matched(), "b d");
    seed(s, item, QByteArray(row).replace("{", "{`id`: 1, "));
    QCOMPARE(matched(), "id");
    seed(s, {"item", "a int"}, "{`a`: 1}");
    QUENCH_VERIFY_HAS(matched(), "delivery.no-key");
}

void DeliveryMergeTest::nullKeysMatch()
{
    Scenario s;
    const Seeded item{"item", "a text?, b int?, label text", fullMerge,
                      ", `MatchColumns`: `*a, b`"};
    seed(s, item,
         "{`a`: null, `b`: 1, `label`: `x`}, {`a`: ``, `b`: 1, `label`: `y`}, {`label`: `z`}");
    deliverExpecting(s, {"item +3 ~0 -0"});
    seed(s, item, "{`a`: null, `b`: 1, `label`: `x`}, {`label`: `changed`}");
    deliverExpecting(s, {"item +0 ~1 -1"});
    QCOMPARE(rowsOf(s, "item"), QStringList({"NULL|NULL|changed", "NULL|1|x"}));
}

void DeliveryMergeTest::repeatedKeyIsRefused()
{
    Scenario s;
    for (const QByteArray match : {"", ", `MatchColumns`: `label`"}) {
        seed(s, {"item", "id int, label text", "Insert", match},
             "{`id`: 1, `label`: `a`},\n{`id`: 1, `label`: `a`}");
        const RunReport report = s.deploy();
        QUENCH_VERIFY_OUTCOME(report, Failed);
        QUENCH_VERIFY_HAS(problemsOf(report), "item.tabledata");
        QCOMPARE(rowsOf(s, "item"), QStringList());
    }
    s.db.exec("INSERT INTO item VALUES (1, 'a')");
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "More than one row has (label) = (a)");
}

void DeliveryMergeTest::parentsComeFirstAndGoLast()
{
    Scenario s;
    const Seeded child{"a_child", "id int, parent int>z_parent, sibling int?>a_child", fullMerge};
    const Seeded parent{"z_parent",
                        "id int, code text",
                        fullMerge,
                        {},
                        "{`Name`: `code`, `Unique`: true, `IndexColumns`: `code`}"};
    seed(s, parent, "{`id`: 1, `code`: `a`}, {`id`: 2, `code`: `b`}");
    seed(s, child,
         "{`id`: 1, `parent`: 1}, {`id`: 2, `parent`: 2, `sibling`: 3}, {`id`: 3, `parent`: 2}");
    deliverExpecting(s, {"z_parent +2 ~0 -0", "a_child +3 ~0 -0"});

    // Parent 3 takes the code of 2, which goes with its children; child 1 leaves 1 for it.
    seed(s, parent, "{`id`: 3, `code`: `b`}");
    seed(s, child,
         "{`id`: 1, `parent`: 3, `sibling`: 4}, {`id`: 4, `parent`: 3, `sibling`: 5}, {`id`: 5, "
         "`parent`: 3}");
    deliverExpecting(s, {"z_parent +1 ~0 -2", "a_child +2 ~1 -2"});
    QCOMPARE(rowsOf(s, "z_parent"), QStringList{"3|b"});
    QCOMPARE(rowsOf(s, "a_child"), QStringList({"1|3|4", "4|3|5", "5|3|NULL"}));
}

void DeliveryMergeTest::cyclesWithTheKeysInPlace_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<bool>("soft");
    QTest::addColumn<QString>("counts");
    QTest::addColumn<QStringList>("rows");
    for (const bool soft : {true, false}) {
        const char *kind = soft ? "nullable" : "required";
        QTest::addRow("%s, insert", kind)
            << "Insert" << soft << " +1 ~0 -0" << QStringList{"1|1", "2|2", "3|3"};
        QTest::addRow("%s, update", kind)
            << "Insert/Update" << soft << " +1 ~1 -0" << QStringList{"1|3", "2|2", "3|3"};
        QTest::addRow("%s, delete", kind)
            << fullMerge << soft << " +1 ~1 -1" << QStringList{"1|3", "3|3"};
    }
}

void DeliveryMergeTest::cyclesWithTheKeysInPlace()
{
    QFETCH(const QString, type);
    QFETCH(const bool, soft);
    QFETCH(const QString, counts);
    QFETCH(const QStringList, rows);
    Scenario s;
    const auto seedBoth = [&](const QByteArray &content) {
        seed(s, {"egg", "id int, other int>hen", type}, content);
        seed(s, {"hen", soft ? "id int, other int?>egg" : "id int, other int>egg", type}, content);
    };
    seedBoth("{`id`: 1, `other`: 1}, {`id`: 2, `other`: 2}");
    QUENCH_VERIFY_DEPLOYS(s);

    seedBoth("{`id`: 1, `other`: 3}, {`id`: 3, `other`: 3}");
    QStringList passes;
    for (const Step &step : s.plannedSteps()) {
        if (step.delivery)
            passes << step.object.name + QString::number(step.delivery->pass)
                          + step.delivery->deferredColumns.join("");
    }
    QCOMPARE(passes, soft ? QStringList({"hen1other", "egg1", "hen2other"})
                          : QStringList({"egg1", "hen1"}));
    deliverExpecting(s, soft ? QStringList{"hen" + counts, "egg" + counts}
                             : QStringList{"egg" + counts, "hen" + counts});
    QCOMPARE(rowsOf(s, "hen"), rows);
    QCOMPARE(rowsOf(s, "egg"), rows);
}

void DeliveryMergeTest::failedTableChangesNoRowAndSparesUnrelatedOnes()
{
    Scenario s;
    s.db.exec("CREATE TABLE outside (id int PRIMARY KEY); INSERT INTO outside VALUES (1)");
    const Seeded item{"item", "id int, other int>outside", fullMerge};
    seed(s, item, "{`id`: 1, `other`: 1}");
    QUENCH_VERIFY_DEPLOYS(s);
    seed(s, item, "{`id`: 2, `other`: 1}, {`id`: 3, `other`: 404}");
    seed(s, {"zone", "id int"}, "{`id`: 1}");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "item.tabledata");
    QUENCH_VERIFY_HAS(problemsOf(report), "404");
    QCOMPARE(rowsOf(s, "item"), QStringList{"1|1"});
    QCOMPARE(rowsOf(s, "zone"), QStringList{"1"});
}

void DeliveryMergeTest::tableThatATriggerTiesToALaterOneIsRetried()
{
    Scenario s;
    seed(s, {"a", "id int"}, "{`id`: 1}");
    seed(s, {"b", "id int"}, "{`id`: 1}");
    s.write("AfterTablesObjects/t.sql", R"(
        CREATE FUNCTION needs_b() RETURNS trigger LANGUAGE plpgsql AS $$
            BEGIN ASSERT EXISTS (SELECT FROM b); RETURN NEW; END $$;
        CREATE TRIGGER needs_b BEFORE INSERT ON a FOR EACH ROW EXECUTE FUNCTION needs_b())");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(rowsOf(s, "a"), QStringList{"1"});
}

void DeliveryMergeTest::deleteNeverCascadesToRowsThatStay()
{
    Scenario s;
    const Seeded parent{"parent", "id int", fullMerge};
    const Seeded child{.name = "child",
                       .columns = "id int, parent int>parent",
                       .mergeType = fullMerge,
                       .onDelete = "CASCADE"};
    seed(s, parent, "{`id`: 1}, {`id`: 2}, {`id`: 3}");
    seed(s, child, "{`id`: 1, `parent`: 1}, {`id`: 2, `parent`: 2}");
    QUENCH_VERIFY_DEPLOYS(s);
    seed(s, parent, "{`id`: 1}, {`id`: 3}");
    seed(s, child, "{`id`: 1, `parent`: 1}");
    deliverExpecting(s, {"parent +0 ~0 -1", "child +0 ~0 -1"});

    s.db.exec("CREATE TABLE sale (parent int REFERENCES parent ON DELETE CASCADE); INSERT INTO "
              "sale VALUES (3)");
    seed(s, parent, "{`id`: 1}");
    QUENCH_VERIFY_HAS(planToText(s.plan()), "still referred to from public.child, public.sale");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "would also delete or change 1 row of public.sale");
    QCOMPARE(rowsOf(s, "sale"), QStringList{"3"});
}

void DeliveryMergeTest::triggersAndRulesAreDisabledAndPutBackAsTheyWere()
{
    Scenario s;
    const Seeded item{"item", "id int", fullMerge,
                      ", `MergeDisableTriggers`: true, `MergeDisableRules`: true,"
                      "`CheckConstraints`: [{`Name`: `small`, `Expression`: `id < 10`}]"};
    seed(s, item, "{`id`: 1}");
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec(
        R"(CREATE FUNCTION veto() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'fired'; END $$;
        CREATE TRIGGER usual BEFORE INSERT OR DELETE ON item FOR EACH ROW EXECUTE FUNCTION veto();
        CREATE TRIGGER always BEFORE INSERT ON item FOR EACH ROW EXECUTE FUNCTION veto();
        CREATE TRIGGER off BEFORE INSERT ON item FOR EACH ROW EXECUTE FUNCTION veto();
        CREATE RULE keep AS ON DELETE TO item DO INSTEAD NOTHING;
        ALTER TABLE item ENABLE ALWAYS TRIGGER always, DISABLE TRIGGER off)");
    const QString states = "always=A keep=O off=D usual=O";
    seed(s, item, "{`id`: 2}");
    deliverExpecting(s, {"item +1 ~0 -1"});
    QCOMPARE(triggerStates(s.db), states);

    seed(s, item, "{`id`: 99}");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Failed);
    QCOMPARE(triggerStates(s.db), states);
    QCOMPARE(rowsOf(s, "item"), QStringList{"2"});
}

void DeliveryMergeTest::deleteRespectsAKeyThatIsBeingRebuilt()
{
    Scenario s;
    const Seeded parent{"parent", "id int", fullMerge};
    Seeded child{"child", "id int, parent int>parent"};
    seed(s, parent, "{`id`: 1}, {`id`: 2}");
    seed(s, child, "{`id`: 1, `parent`: 2}");
    QUENCH_VERIFY_DEPLOYS(s);
    child.onDelete = "RESTRICT";
    seed(s, child, "");
    seed(s, parent, "{`id`: 1}");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "would leave 1 row of public.child without a parent");
    QCOMPARE(rowsOf(s, "parent"), QStringList({"1", "2"}));
}

void DeliveryMergeTest::triggerThatOverwritesIsPointedOut()
{
    Scenario s;
    seed(s, {"item", "id int, label text"}, "{`id`: 1, `label`: `a`}");
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec(R"(CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql
                     AS $$ BEGIN NEW.label := 'stamped'; RETURN NEW; END $$;
                 CREATE TRIGGER stamp BEFORE UPDATE ON item FOR EACH ROW EXECUTE FUNCTION stamp();
                 UPDATE item SET label = 'b')");
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_HAS(s.log(), "a trigger overwrote delivered values in 1 row");
}

void DeliveryMergeTest::descendantsAreLeftAloneUnlessAsked()
{
    Scenario s;
    Seeded item{"item", "id int, label text", fullMerge};
    seed(s, item, "{`id`: 1, `label`: `a`}");
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec(
        "CREATE TABLE heir () INHERITS (item); INSERT INTO heir VALUES (1, 'old'), (2, 'old')");
    seed(s, item, "{`id`: 1, `label`: `b`}");
    deliverExpecting(s, {"item +0 ~1 -0"});
    QCOMPARE(rowsOf(s, "heir"), QStringList({"1|old", "2|old"}));

    item.moreKeys = ", `MergeUpdateDescendents`: true";
    seed(s, item, "{`id`: 1, `label`: `b`}");
    deliverExpecting(s, {"item +0 ~1 -1"});
    QCOMPARE(rowsOf(s, "heir"), QStringList{"1|b"});
}

void DeliveryMergeTest::partitionedTableTakesRows()
{
    Scenario s;
    const Seeded item{
        "item", "id int, label text", fullMerge,
        ", `MergeDisableTriggers`: true, `Partitioning`: {`Method`: `RANGE`, `Expression`: `id`,"
        "`Partitions`: [{`Name`: `low`, `Values`: `FROM (0) TO (10)`}, {`Name`: `rest`, `Values`: "
        "`DEFAULT`}]}"};
    seed(s, item, "{`id`: 1, `label`: `a`}, {`id`: 20, `label`: `b`}");
    deliverExpecting(s, {"item +2 ~0 -0"});
    seed(s, item, "{`id`: 20, `label`: `c`}, {`id`: 2, `label`: `d`}");
    deliverExpecting(s, {"item +1 ~1 -1"});
    QCOMPARE(rowsOf(s, "low"), QStringList{"2|d"});
}

void DeliveryMergeTest::sequencesMoveForwardAndNeverBack_data()
{
    QTest::addColumn<QByteArray>("column");
    QTest::newRow("serial") << QByteArray("`DataType`: `serial`");
    QTest::newRow("identity") << QByteArray(
        "`DataType`: `int`, `Generated`: `GENERATED ALWAYS AS IDENTITY`");
    QTest::newRow("unowned") << QByteArray(
        "`DataType`: `int`, `Default`: `nextval('loose'::regclass)`");
}

void DeliveryMergeTest::sequencesMoveForwardAndNeverBack()
{
    QFETCH(const QByteArray, column);
    Scenario s;
    s.db.exec("CREATE SEQUENCE loose");
    s.writeTable("item", "`ContentFile`: `rows.json`, `MergeType`: `Insert/Update/Delete`,"
                         "`Indexes`: [{`Name`: `pk`, `PrimaryKey`: true, `IndexColumns`: `id`}],"
                         "`Columns`: [{`Name`: `id`, "
                             + column + "}]");
    const QString insert = "INSERT INTO item DEFAULT VALUES RETURNING id";
    s.write("rows.json", R"([{"id": 1}])");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value(insert), "2");
    s.write("rows.json", R"([{"id": 1}, {"id": 50}])");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value(insert), "51");
    s.write("rows.json", R"([{"id": 7}])");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value(insert), "52");
}

void DeliveryMergeTest::generatedDroppedAndAbsentColumnsAreLeftOut()
{
    Scenario s;
    s.writeTable("item",
                 R"(`ContentFile`: `rows.json`, `MergeType`: `Insert/Update`, `MatchColumns`: `id`,
        `Columns`: [{`Name`: `id`, `DataType`: `int`},
                    {`Name`: `twice`, `DataType`: `int`, `GenerationExpression`: `id * 2`},
                    {`Name`: `absent`, `DataType`: `text`, `Default`: `'usual'`}])");
    s.write("rows.json", R"([{"id": 4, "twice": 999, "dropped": "x"}])");
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "no such column: dropped");
    deliverExpecting(s, {"item +1 ~0 -0"});
    QCOMPARE(rowsOf(s, "item"), QStringList{"4|8|usual"});
    s.db.exec("UPDATE item SET absent = 'edited'");
    deliverExpecting(s, {"item ="});
}

void DeliveryMergeTest::countsForeseeTheTableChanges()
{
    Scenario s;
    seed(s, {"item", "id int, old_label varchar(5)"},
         "{`id`: 1, `old_label`: `a`}, {`id`: 2, `old_label`: `b`}");
    QUENCH_VERIFY_DEPLOYS(s);
    s.writeTable("item", R"(`ContentFile`: `item.tabledata`, `MergeType`: `Insert/Update`,
        `Indexes`: [{`Name`: `item_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`}],
        `Columns`: [{`Name`: `id`, `DataType`: `bigint`}, {`Name`: `rank`, `DataType`: `int`},
                    {`Name`: `label`, `OldName`: `old_label`, `DataType`: `text`}])");
    s.write("item.tabledata",
            R"([{"id": 1, "label": "a", "rank": 1}, {"id": 2, "label": "much longer", "rank": 2},
                                  {"id": 5000000000, "label": "c", "rank": 3}])");
    deliverExpecting(s, {"item +1 ~2 -0"});
    QCOMPARE(s.db.value("SELECT attnotnull FROM pg_attribute WHERE attname = 'rank' AND attrelid = "
                        "'item'::regclass"),
             "t");
}

void DeliveryMergeTest::readOnlyRoleCountsManyRowsOrSaysItCannot()
{
    constexpr int rowCount = 30000; // More than one portion.
    const auto rows = [](int first, const QByteArray &lastLabel) {
        QByteArrayList all;
        for (int id = first; id < first + rowCount; ++id)
            all << "{`id`: " + QByteArray::number(id) + ", `label`: `"
                       + (id == rowCount - 1 ? lastLabel : QByteArray(300, 'x')) + "`}";
        return all.join(",\n");
    };
    Scenario s;
    const Seeded item{"item", "id int, label text", fullMerge};
    seed(s, item, rows(0, "old"));
    QUENCH_VERIFY_DEPLOYS(s);
    seed(s, item, rows(7, "new"));

    s.target = createPasswordLogin("delivery_reader", "open sesame");
    s.db.exec("REVOKE TEMPORARY ON DATABASE " + s.db.name()
              + " FROM PUBLIC;"
                "ALTER ROLE delivery_reader SET default_transaction_read_only = on");
    QCOMPARE(deliveriesOf(s.plannedSteps()), QStringList{"item ?"});
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "cannot be counted yet: permission denied");
    s.db.exec("GRANT pg_read_all_data TO delivery_reader");
    QCOMPARE(deliveriesOf(s.plannedSteps()), QStringList{"item +7 ~1 -7"});
    s.target = s.db.target();
    deliverExpecting(s, {"item +7 ~1 -7"});
}

void DeliveryMergeTest::oneTransactionHoldsSeveralDeliveries()
{
    Scenario s;
    s.options.transaction = TransactionMode::Single;
    for (const QByteArray id : {"1", "2"}) {
        seed(s, {"a", "id int", fullMerge}, "{`id`: " + id + '}');
        seed(s, {"b", "id int", fullMerge}, "{`id`: " + id + '}');
        QUENCH_VERIFY_DEPLOYS(s);
        QCOMPARE(rowsOf(s, "a") + rowsOf(s, "b"), QStringList({id, id}));
    }
}

QUENCH_TEST(DeliveryMergeTest)

#include "delivery_merge_test.moc"
