#include "tests/server/mysql/mysql_scenario.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class MysqlDeliveryTest : public QObject
{
    Q_OBJECT

private slots:
    void storesValuesExactly_data();
    void storesValuesExactly();
    void refusesWhatWouldBeAltered_data();
    void refusesWhatWouldBeAltered();
    void mergesAsPlanned_data();
    void mergesAsPlanned();
    void matchesOnOtherColumns();
    void fillsANewRequiredColumn();
    void refusesARepeatedKey();
    void undoesAnInsertTrigger();
    void keepsStampsBesideAnInsertTrigger();
    void namesATriggerThatPrevails();
    void writesCircles();
    void neverCascades();
    void sparesChildrenFromUpdates();
    void sparesOtherDatabases();
    void refusesATriggerThatChangesTheKey();
    void reportsWhatCannotBeRolledBack();
    void readsTimesInTheGivenZone();
    void countsBeyondOneRoundTrip();
    void followsAGateThatOpens();
};

QUENCH_TEST(MysqlDeliveryTest)

namespace {

constexpr auto textColumn = "{`Name`: `v`, `DataType`: `varchar(20)`, `Nullable`: true}";

// "inserts updates deletes" of each table that has any.
QString countsOf(const QList<Step> &steps)
{
    QStringList all;
    for (const Step &step : steps) {
        if (!step.delivery || step.delivery->pass > 1 || step.action == StepAction::Skip)
            continue;
        const RowCounts counts = step.delivery->counts.value_or(RowCounts{-1, -1, -1});
        all << QString("%1 %2 %3").arg(counts.inserts).arg(counts.updates).arg(counts.deletes);
    }
    return all.join(", ");
}

QByteArray linkTo(const QByteArray &name, const QByteArray &parent,
                  const QByteArray &action = "NO ACTION")
{
    return "`MergeType`: `Insert/Update/Delete`, `ForeignKeys`: [{`Name`: `" + name
           + "`, `Columns`: `link`, `RelatedTable`: `" + parent
           + "`, `RelatedColumns`: `id`, `DeleteAction`: `" + action + "`}]";
}

void addValueColumns()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QString>("json");
    QTest::addColumn<QString>("expected");
}

void addValueRow(const QString &type, const QString &json, const QString &expected)
{
    QTest::newRow(qUtf8Printable(type + ' ' + json)) << type << json << expected;
}

void seedValue(const MySqlScenario &s, const QString &type, const QString &json)
{
    s.seed("t", "{`Name`: `v`, `DataType`: `" + type.toUtf8() + "`, `Nullable`: true}",
           "[{`id`: 1, `v`: null},\n{`id`: 2, `v`: " + json.toUtf8() + "}]");
}

} // namespace

// What is expected is a condition on v.
void MysqlDeliveryTest::storesValuesExactly_data()
{
    addValueColumns();
    addValueRow("bigint unsigned", "18446744073709551615", "v = ~0");
    addValueRow("bigint", "-9223372036854775808", "CONCAT(v) = '-9223372036854775808'");
    addValueRow("bool", "true", "v = 1");
    addValueRow("bit(9)", "257", "v = b'100000001'");
    addValueRow("year", "2006", "v = 2006");
    addValueRow("decimal(40,20)", "12345678901234567890.12345678901234567891",
                "CONCAT(v) = '12345678901234567890.12345678901234567891'");
    addValueRow("decimal(30,0)", "1.2345678901234567891e25",
                "CONCAT(v) = '12345678901234567891000000'");
    addValueRow("float", "0.1", "CONCAT(v) = '0.1'");
    addValueRow("float(7,2)", "1.15", "CONCAT(v) = '1.15'");
    addValueRow("double", "1.7976931348623157e308", "v = 1.7976931348623157e308");
    addValueRow("varchar(9)", R"("a'\\\u0000\n😀 ")", "HEX(v) = '61275C000AF09F988020'");
    addValueRow("varchar(3) CHARACTER SET latin1", R"("été")", "HEX(v) = 'E974E9'");
    addValueRow("char(2)", R"("ab  ")", "v = 'ab'");
    addValueRow("blob", R"("AP8nXA==")", "HEX(v) = '00FF275C'");
    addValueRow("binary(3)", R"("AQ==")", "HEX(v) = '010000'");
    addValueRow("enum('2','1')", "1", "CONCAT(v) = '1'");
    addValueRow("set('a','b c')", R"("b c,a")", "v = 'a,b c'");
    addValueRow("date", R"("2031-04-05T00:00:00")", "v = '2031-04-05'");
    addValueRow("datetime(2)", R"("2031-04-05T06:07:08.2500")", "v = '2031-04-05 06:07:08.25'");
    addValueRow("timestamp", R"("2031-04-05T06:07:08+02:00")", "v = '2031-04-05 04:07:08'");
    addValueRow("time", R"("-838:59:59")", "CONCAT(v) = '-838:59:59'");
    addValueRow("json", R"({"b": [1, null], "a": "x'"})",
                "JSON_UNQUOTE(JSON_EXTRACT(v, '$.a')) = 'x'''");
    addValueRow("json", R"("text")", "JSON_TYPE(v) = 'STRING'");
    addValueRow("point", R"-("POINT(1.5 -2)")-", "ST_AsText(v) = 'POINT(1.5 -2)'");
}

// Into an empty table, and then over another value.
void MysqlDeliveryTest::storesValuesExactly()
{
    QFETCH(const QString, type);
    QFETCH(const QString, json);
    QFETCH(const QString, expected);
    MySqlScenario s;
    seedValue(s, type, json);
    for (const char *counts : {"2 0 0", "0 1 0"}) {
        QCOMPARE(countsOf(s.plannedSteps()), counts);
        QUENCH_VERIFY_DEPLOYS(s);
        QCOMPARE(s.db.value("SELECT id FROM t WHERE " + expected), "2");
        QUENCH_VERIFY_SETTLED(s);
        s.db.exec("UPDATE t SET v = NULL");
    }
}

void MysqlDeliveryTest::refusesWhatWouldBeAltered_data()
{
    addValueColumns();
    const QString place = "t.tabledata:2: error: ";
    addValueRow("tinyint unsigned", "256", place + "Row 2, column v: \"256\" does not fit");
    addValueRow("int", "1.5", "does not fit");
    addValueRow("int", R"("1); DROP TABLE t; --")", "does not fit");
    addValueRow("double", R"("1, 2")", "does not fit");
    addValueRow("year", "99", "does not fit");
    addValueRow("decimal(5,2)", "1.005", "would be rounded");
    addValueRow("float", "16777217", "would be rounded");
    addValueRow("varchar(2)", R"("ab ")", "too long");
    addValueRow("varchar(2) CHARACTER SET latin1", R"("漢")",
                place + "t: Row 2: Incorrect string value");
    addValueRow("enum('a')", R"("b")", "does not fit");
    addValueRow("blob", R"("not base64")", "is not base64");
    addValueRow("date", R"("2031-02-30")", "does not fit");
    addValueRow("date", R"("2031-02-03T04:05:06")", "would be rounded");
    addValueRow("datetime", R"("2031-02-03T04:05:06.7")", "would be rounded");
    addValueRow("datetime", R"("2031-02-03T04:05:06+01:00")", "would lose its offset");
    addValueRow("timestamp", R"("1900-01-01T00:00:00")", "Row 2: Incorrect datetime value");
    addValueRow("point", R"("nowhere")", "t.tabledata");
}

void MysqlDeliveryTest::refusesWhatWouldBeAltered()
{
    QFETCH(const QString, type);
    QFETCH(const QString, json);
    QFETCH(const QString, expected);
    MySqlScenario s;
    seedValue(s, type, json);
    const RunReport report = s.deploy();
    QVERIFY(report.outcome != Outcome::Succeeded);
    QUENCH_VERIFY_HAS(problemsOf(report), expected);
    QCOMPARE(s.db.contents(), QStringList());
}

void MysqlDeliveryTest::mergesAsPlanned_data()
{
    QTest::addColumn<QString>("keys");
    QTest::addColumn<QString>("counts");
    QTest::addColumn<QString>("rows");
    QTest::newRow("insert") << "`Insert`" << "1 0 0" << "0|zero 1|same 2|case 3|x 4|kept 5|new";
    QTest::newRow("upsert") << "`Upsert`" << "1 1 0" << "0|zero 1|same 2|CASE 3|x 4|kept 5|new";
    QTest::newRow("delete") << "`Insert/Update/Delete`" << "1 1 2" << "0|zero 1|same 2|CASE 5|new";
    QTest::newRow("filter")
        << "`Insert/Update/Delete`, `MergeFilter`: `Target.id > 1 AND v <> 'kept'`" << "1 1 1"
        << "0|zero 1|same 2|CASE 4|kept 5|new";
}

void MysqlDeliveryTest::mergesAsPlanned()
{
    QFETCH(const QString, keys);
    QFETCH(const QString, counts);
    QFETCH(const QString, rows);
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int PRIMARY KEY, v varchar(10)); INSERT INTO t VALUES (0, "
              "'zero'), (1, 'same'), (2, 'case'), (3, 'x'), (4, 'kept')");
    s.seed("t", textColumn,
           "[{`id`: 0, `v`: `zero`}, {`id`: 1, `v`: `same`}, {`id`: 2, `v`: `CASE`}, {`id`: 5, "
           "`v`: `new`}]",
           "`MergeType`: " + keys.toUtf8());
    QCOMPARE(countsOf(s.plannedSteps()), counts);
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QCOMPARE(countsOf(report.databases[0].applied), counts);
    QCOMPARE(s.db.rows("SELECT * FROM t ORDER BY id").join(' '), rows);
    QUENCH_VERIFY_SETTLED(s);
}

void MysqlDeliveryTest::matchesOnOtherColumns()
{
    MySqlScenario s;
    s.writeTable(
        "t",
        R"(`ContentFile`: `t.tabledata`, `MergeType`: `Insert/Update/Delete`, `MatchColumns`: `*code`,
        `Columns`: [{`Name`: `id`, `DataType`: `int`, `AutoIncrement`: true}, {`Name`: `n`, `DataType`: `int`},
                    {`Name`: `code`, `DataType`: `text`, `CharacterSet`: `latin1`, `Nullable`: true}],
        `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`}])");
    s.write("t.tabledata", R"([{"code": "é", "n": 1}, {"code": null, "n": 2}])");
    QUENCH_VERIFY_DEPLOYS(s);
    const QString ids = s.db.value("SELECT id FROM t ORDER BY n");
    s.write("t.tabledata", R"([{"code": "É", "n": 1}, {"code": null, "n": 3}])");
    QCOMPARE(countsOf(s.plannedSteps()), "0 2 0");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT id FROM t ORDER BY n"), ids);
    QCOMPARE(s.db.rows("SELECT code, n FROM t ORDER BY n"), QStringList({"É|1", "NULL|3"}));
    QUENCH_VERIFY_SETTLED(s);
}

void MysqlDeliveryTest::fillsANewRequiredColumn()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int PRIMARY KEY); INSERT INTO t VALUES (1)");
    s.seed("t", "{`Name`: `v`, `DataType`: `int`}", "[{`id`: 1, `v`: 5}]");
    QCOMPARE(countsOf(s.plannedSteps()), "0 1 0");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT * FROM t"), "1|5");
    QUENCH_VERIFY_HAS(s.db.errorOf("INSERT INTO t VALUES (2, NULL)"), "cannot be null");
}

void MysqlDeliveryTest::refusesARepeatedKey()
{
    MySqlScenario s;
    s.seed("t", textColumn, "[{`id`: 1}]");
    QUENCH_VERIFY_DEPLOYS(s);
    s.seed("t", textColumn, "[{`id`: 1, `v`: `a`}, {`id`: 1, `v`: `b`}]");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "delivery.duplicate-key");
    QCOMPARE(s.db.value("SELECT * FROM t"), "1|NULL");
}

void MysqlDeliveryTest::undoesAnInsertTrigger()
{
    MySqlScenario s;
    s.write("AfterTablesObjects/stamp.sql",
            "DROP TRIGGER IF EXISTS stamp; CREATE TRIGGER stamp BEFORE INSERT ON t FOR EACH ROW "
            "SET NEW.v = 'stamped'");
    s.seed("t", textColumn, "[{`id`: 1, `v`: `one`}]", "`MergeType`: `Insert`");
    QUENCH_VERIFY_DEPLOYS(s);
    s.seed("t", textColumn, "[{`id`: 1, `v`: `changed`}, {`id`: 2, `v`: `two`}]",
           "`MergeType`: `Insert`");
    QCOMPARE(problemsOf(s.deploy()), "");
    QCOMPARE(s.db.rows("SELECT * FROM t ORDER BY id"), QStringList({"1|one", "2|two"}));
}

void MysqlDeliveryTest::keepsStampsBesideAnInsertTrigger()
{
    MySqlScenario s;
    s.write("AfterTablesObjects/idle.sql",
            "CREATE TRIGGER idle BEFORE INSERT ON t FOR EACH ROW SET @n = 1");
    s.seed("t",
           "{`Name`: `at`, `DataType`: `datetime`, `Default`: `CURRENT_TIMESTAMP`, "
           "`OnUpdateCurrentTimestamp`: `CURRENT_TIMESTAMP`}",
           "[{`id`: 1, `at`: `2001-02-03 04:05:06`}]");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT at FROM t"), "2001-02-03 04:05:06");
}

void MysqlDeliveryTest::namesATriggerThatPrevails()
{
    MySqlScenario s;
    s.db.exec(
        "CREATE TABLE t (id int PRIMARY KEY, v varchar(20)); INSERT INTO t VALUES (1, 'old'); "
        "CREATE TRIGGER stubborn BEFORE UPDATE ON t FOR EACH ROW SET NEW.v = 'mine'");
    s.seed("t", textColumn, "[{`id`: 1, `v`: `new`}]",
           "`MergeType`: `Upsert`, `MergeDisableTriggers`: true");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Succeeded);
    QUENCH_VERIFY_HAS(problemsOf(report),
                      "a trigger (stubborn) overwrote delivered values in 1 row");
    QUENCH_VERIFY_HAS(problemsOf(report), "delivery.triggers-fire");
}

void MysqlDeliveryTest::writesCircles()
{
    MySqlScenario s;
    const auto seedAll = [&s](const QByteArray &rows) {
        for (const auto &[name, parent] :
             {std::pair("hen", "egg"), std::pair("egg", "hen"), std::pair("self", "self")})
            s.seed(name, "{`Name`: `link`, `DataType`: `int`}", rows, linkTo(name, parent));
    };
    seedAll("[{`id`: 1, `link`: 2}, {`id`: 2, `link`: 1}]");
    QUENCH_VERIFY_DEPLOYS(s);
    seedAll("[{`id`: 3, `link`: 4}, {`id`: 4, `link`: 3}]");
    QUENCH_VERIFY_DEPLOYS(s);
    const QStringList rows{"egg: 3|4", "egg: 4|3",  "hen: 3|4",
                           "hen: 4|3", "self: 3|4", "self: 4|3"};
    QCOMPARE(s.db.contents(), rows);
    seedAll("[{`id`: 3, `link`: 4}, {`id`: 4, `link`: 3}, {`id`: 5, `link`: 99}]");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "foreign key constraint fails");
    seedAll("[{`id`: 3, `link`: 4}]");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "foreign key constraint fails");
    QCOMPARE(s.db.contents(), rows);
}

void MysqlDeliveryTest::neverCascades()
{
    MySqlScenario s;
    const QByteArray link = "{`Name`: `link`, `DataType`: `int`, `Nullable`: true}";
    s.seed("t", link, "[{`id`: 1, `link`: null}, {`id`: 2, `link`: 1}, {`id`: 3, `link`: 2}]",
           linkTo("own", "t", "CASCADE"));
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec("CREATE TABLE child (id int, FOREIGN KEY (id) REFERENCES t (id) ON DELETE CASCADE); "
              "INSERT INTO child VALUES (3)");
    s.write("t.tabledata", R"([{"id": 1, "link": null}])");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "1 row of child");
    s.db.exec("DELETE FROM child");
    s.write("t.tabledata", R"([{"id": 1, "link": null}, {"id": 3, "link": 2}])");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "1 row of t");
    s.write("t.tabledata", R"([{"id": 1, "link": null}])");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT id FROM t"), "1");
}

void MysqlDeliveryTest::sparesChildrenFromUpdates()
{
    MySqlScenario s;
    s.db.exec(
        "CREATE TABLE t (id int PRIMARY KEY, v varchar(20) UNIQUE); INSERT INTO t VALUES (1, 'b');"
        "CREATE TABLE child (v varchar(20), FOREIGN KEY (v) REFERENCES t (v) ON UPDATE SET NULL); "
        "INSERT INTO child VALUES ('b')");
    s.seed("t", textColumn, "[{`id`: 1, `v`: `B`}]", "`MergeType`: `Upsert`");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "1 row of child");
    QCOMPARE(s.db.value("SELECT v FROM child"), "b");
}

void MysqlDeliveryTest::sparesOtherDatabases()
{
    MySqlScenario s;
    s.seed("t", textColumn, "[{`id`: 1}, {`id`: 2}]");
    QUENCH_VERIFY_DEPLOYS(s);
    const MySqlDatabase other;
    other.exec("CREATE TABLE child (id int, FOREIGN KEY (id) REFERENCES " + s.db.name()
               + ".t (id) ON DELETE CASCADE); INSERT INTO child VALUES (2)");
    s.seed("t", textColumn, "[{`id`: 1}]");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "delivery.cascade");
    QCOMPARE(other.value("SELECT id FROM child"), "2");
}

void MysqlDeliveryTest::refusesATriggerThatChangesTheKey()
{
    MySqlScenario s;
    s.write("AfterTablesObjects/shift.sql",
            "CREATE TRIGGER shift BEFORE INSERT ON t FOR EACH ROW SET NEW.id = NEW.id + 100");
    s.seed("t", textColumn, "[{`id`: 1}]");
    QUENCH_VERIFY_HAS(problemsOf(s.deploy()), "A trigger (shift)");
    QCOMPARE(s.db.contents(), QStringList());
}

void MysqlDeliveryTest::reportsWhatCannotBeRolledBack()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int PRIMARY KEY, v varchar(20)) ENGINE=MyISAM; INSERT INTO t "
              "VALUES (1, 'old');"
              "CREATE TRIGGER refuse BEFORE INSERT ON t FOR EACH ROW SIGNAL SQLSTATE '45000'");
    s.seed("t", textColumn, "[{`id`: 1, `v`: `new`}, {`id`: 2, `v`: `new`}]");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "delivery.not-rolled-back");
    QCOMPARE(report.databases[0].applied.last().summary, "Deliver rows, perhaps in part");
}

void MysqlDeliveryTest::readsTimesInTheGivenZone()
{
    MySqlScenario s;
    s.writeTable(
        "t",
        R"(`DataDelivery`: {`ContentFile`: `t.tabledata`, `MergeType`: `Insert/Update`, `TimeZone`: `+02:00`},
        `Columns`: [{`Name`: `id`, `DataType`: `int`}, {`Name`: `v`, `DataType`: `timestamp`}],
        `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`}])");
    for (const char *hour : {"12", "13"}) {
        s.write("t.tabledata",
                R"([{"id": 1, "v": "2030-01-01T)" + QByteArray(hour) + R"(:00:00"}])");
        QUENCH_VERIFY_DEPLOYS(s);
        QCOMPARE(s.db.value("SELECT HOUR(v) + 2 FROM t"), hour);
        QUENCH_VERIFY_SETTLED(s);
    }
}

void MysqlDeliveryTest::countsBeyondOneRoundTrip()
{
    MySqlScenario s;
    QByteArrayList rows;
    for (int id = 1; id <= 30'000; ++id)
        rows << "{`id`: " + QByteArray::number(id) + ", `v`: `twenty characters...`}";
    s.seed("t", textColumn, '[' + rows.join(",\n") + ']');
    QUENCH_VERIFY_DEPLOYS(s);
    s.db.exec(
        "UPDATE t SET v = NULL WHERE id % 1000 = 1; UPDATE t SET id = -id WHERE id % 100 = 0");
    QCOMPARE(countsOf(s.plannedSteps()), "300 30 300");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT COUNT(v), MIN(id) FROM t"), "30000|1");
}

// It opens once the tracking tables exist, with nothing else to apply.
void MysqlDeliveryTest::followsAGateThatOpens()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int PRIMARY KEY)");
    s.writeTable(
        "t",
        R"(`DataDelivery`: {`ContentFile`: `t.tabledata`, `MergeType`: `Insert`, `ShouldApplyExpression`:
            `SELECT COUNT(*) > 1 FROM information_schema.tables WHERE table_schema = DATABASE()`},
        `Columns`: [{`Name`: `id`, `DataType`: `int`}],
        `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`}])");
    s.write("t.tabledata", R"([{"id": 1}])");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT id FROM t"), "1");
}

} // namespace Quench::Testing

#include "mysql_delivery_test.moc"
