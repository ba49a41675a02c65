#include "tests/server/mysql/mysql_scenario.h"
#include "tests/server/quench/interruption.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class MysqlKillTest : public QObject
{
    Q_OBJECT

private slots:
    void nextRunEndsAsAnUndisturbedOne_data();
    void nextRunEndsAsAnUndisturbedOne();
};

QUENCH_TEST(MysqlKillTest)

namespace {

constexpr auto firstMySqlVersion = R"(
    CREATE TABLE runs (name text);
    CREATE TABLE client (id int PRIMARY KEY, name varchar(20) NOT NULL, fax text);
    CREATE TABLE sale (id int PRIMARY KEY, client_id int, total int);
    CREATE TABLE outsider (code varchar(5), CONSTRAINT theirs FOREIGN KEY (code) REFERENCES region (code) ON DELETE CASCADE);
    INSERT INTO client VALUES (1, 'one', '555'), (2, 'two', NULL);
    INSERT INTO sale VALUES (1, 1, 10), (2, 2, 20);
    INSERT INTO outsider VALUES ('n'))";

// A rename, a drop, a retype under a foreign key that is not ours, a required column that a script
// fills, keys, and seed rows with a cycle.
void writeSecondMySqlVersion(const MySqlScenario &s)
{
    s.writeTable("customer", R"(`OldName`: `client`,
        `Columns`: [{`Name`: `id`, `DataType`: `bigint`}, {`Name`: `name`, `DataType`: `text`},
                    {`Name`: `code`, `DataType`: `varchar(9)`}],
        `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`},
                    {`Name`: `customer_code`, `Unique`: true, `IndexColumns`: `code`}])");
    s.writeTable("region", R"(`Columns`: [{`Name`: `code`, `DataType`: `varchar(90)`}],
        `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `code`}])");
    s.writeTable("sale", R"(
        `Columns`: [{`Name`: `id`, `DataType`: `int`}, {`Name`: `client_id`, `DataType`: `bigint`},
                    {`Name`: `total`, `DataType`: `int`, `Nullable`: true}],
        `Indexes`: [{`Name`: `PRIMARY`, `PrimaryKey`: true, `IndexColumns`: `id`}],
        `CheckConstraints`: [{`Name`: `sale_total`, `Expression`: `total > 0`}],
        `ForeignKeys`: [{`Name`: `sale_client`, `Columns`: `client_id`, `RelatedTable`: `customer`,
                         `RelatedColumns`: `id`}])");
    for (const auto &[name, other] : {std::pair("hen", "egg"), std::pair("egg", "hen")}) {
        s.seed(
            name, "{`Name`: `other`, `DataType`: `int`, `Nullable`: true}",
            "[{`id`: 1, `other`: 2}, {`id`: 2, `other`: 1}]",
            QString(
                "`MergeType`: `Insert`, `ForeignKeys`: [{`Name`: `%1_other`, `Columns`: `other`, "
                "`RelatedTable`: `%2`, `RelatedColumns`: `id`}]")
                .arg(name, other)
                .toUtf8());
    }
    s.write("Before/a.sql",
            "INSERT INTO runs VALUES ('before'); UPDATE sale SET total = total + 1");
    s.write("BetweenTablesAndKeys/a.sql",
            "INSERT INTO runs VALUES ('fill'); UPDATE customer SET code = id");
    s.write("After/a.sql", "INSERT INTO runs VALUES ('after')");
}

// The server may still be at work on what an interrupted quench sent.
void resetTo(const MySqlDatabase &db)
{
    const QString others =
        "SELECT COUNT(*) FROM information_schema.processlist WHERE db = DATABASE()";
    QVERIFY(QTest::qWaitFor([&] { return db.value(others) == "1"; }, 60000));
    db.makeEmpty();
    db.exec("CREATE TABLE region (code varchar(5) PRIMARY KEY); INSERT INTO region VALUES ('n')");
    db.exec(firstMySqlVersion);
}

QString wholeState(const MySqlDatabase &db)
{
    return (db.structure() + db.contents() + db.rows("SHOW TABLES")
            + db.rows(
                "SELECT ObjectType, ObjectName FROM SchemaSmith_ProductOwnership ORDER BY 1, 2")
            + db.rows("SELECT ScriptPath FROM SchemaSmith_CompletedMigrationScripts ORDER BY 1"))
        .join('\n');
}

} // namespace

void MysqlKillTest::nextRunEndsAsAnUndisturbedOne_data()
{
    QTest::addColumn<bool>("killsProcess");
    QTest::addColumn<int>("stride");
    QTest::newRow("connection") << false << 1;
    QTest::newRow("process") << true << (qEnvironmentVariableIsSet("QUENCH_TEST_THOROUGH") ? 1 : 7);
}

void MysqlKillTest::nextRunEndsAsAnUndisturbedOne()
{
    QFETCH(const bool, killsProcess);
    QFETCH(const int, stride);
    MySqlScenario s;
    s.options.allowDataLoss = true;
    writeSecondMySqlVersion(s);
    resetTo(s.db);
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_SETTLED(s);
    QCOMPARE(s.db.rows("SELECT name FROM runs ORDER BY 1"),
             QStringList({"after", "before", "fill"}));
    const QString undisturbed = wholeState(s.db);
    QUENCH_VERIFY_HAS(undisturbed, "CONSTRAINT `theirs`");

    int turn = 1;
    for (;; turn += stride) {
        resetTo(s.db);
        if (!(killsProcess ? killProcessAt(s, turn) : cutConnectionAt(s, turn)))
            break;
        s.options.resume = turn % 2 == 0;
        QUENCH_VERIFY_DEPLOYS(s);
        s.options.resume = false;
        const QString state = wholeState(s.db);
        QVERIFY2(state == undisturbed, qUtf8Printable(QString::number(turn) + '\n' + state));
    }
    qInfo() << "turns:" << turn;
    QVERIFY(turn > 50);
}

} // namespace Quench::Testing

#include "mysql_kill_test.moc"
