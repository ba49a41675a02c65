#include "tests/server/quench/interruption.h"
#include "tests/server/quench/scenario.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class KillTest : public QObject
{
    Q_OBJECT

private slots:
    void nextRunEndsAsAnUndisturbedOne_data();
    void nextRunEndsAsAnUndisturbedOne();
};

namespace {

constexpr auto firstVersion = R"(
    CREATE TABLE runs (name text);
    CREATE TABLE client (id int PRIMARY KEY, name varchar(20) NOT NULL, fax text);
    CREATE TABLE sale (id int CONSTRAINT sale_pkey PRIMARY KEY, client_id int, total int);
    CREATE TABLE outsider (client_id int REFERENCES client);
    CREATE VIEW names AS SELECT id, name FROM client;
    GRANT SELECT ON names TO pg_monitor;
    INSERT INTO client VALUES (1, 'one', '555'), (2, 'two', NULL);
    INSERT INTO sale VALUES (1, 1, 10), (2, 2, 20);
    INSERT INTO outsider VALUES (1))";

// A rename, a drop, a retype under a view and a foreign key that are not ours, a required column
// that a script fills, keys, and seed rows with a cycle.
void writeSecondVersion(const Scenario &s)
{
    s.writeTable("customer", R"(`OldName`: `client`,
        `Columns`: [{`Name`: `id`, `DataType`: `bigint`}, {`Name`: `name`, `DataType`: `text`},
                    {`Name`: `code`, `DataType`: `text`}],
        `Indexes`: [{`Name`: `customer_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`},
                    {`Name`: `customer_code`, `UniqueConstraint`: true, `IndexColumns`: `code`}])");
    s.writeTable("sale", R"(
        `Columns`: [{`Name`: `id`, `DataType`: `int`}, {`Name`: `client_id`, `DataType`: `int`},
                    {`Name`: `total`, `DataType`: `int`, `Nullable`: true}],
        `Indexes`: [{`Name`: `sale_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`}],
        `CheckConstraints`: [{`Name`: `sale_total`, `Expression`: `total > 0`}],
        `ForeignKeys`: [{`Name`: `sale_client`, `Columns`: `client_id`,
                         `RelatedTable`: `customer`, `RelatedColumns`: `id`}])");
    for (const auto &[name, other] : {std::pair("hen", "egg"), std::pair("egg", "hen")}) {
        s.writeTable(name, QString(R"(`ContentFile`: `pair.tabledata`, `MergeType`: `Insert`,
            `Columns`: [{`Name`: `id`, `DataType`: `serial`},
                        {`Name`: `other`, `DataType`: `int`, `Nullable`: true}],
            `Indexes`: [{`Name`: `%1_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`}],
            `ForeignKeys`: [{`Name`: `%1_other`, `Columns`: `other`, `RelatedTable`: `%2`,
                             `RelatedColumns`: `id`}])")
                               .arg(name, other)
                               .toUtf8());
    }
    s.write("pair.tabledata", R"([{"id": 1, "other": 2}, {"id": 2, "other": 1}])");
    s.write("Before/a.sql",
            "INSERT INTO runs VALUES ('before'); UPDATE sale SET total = total + 1");
    s.write("BetweenTablesAndKeys/a.sql",
            "INSERT INTO runs VALUES ('fill'); UPDATE customer SET code = id");
    s.write("After/a.sql", "INSERT INTO runs VALUES ('after')");
}

QString stateOf(const ScratchDatabase &db)
{
    QStringList parts{db.dump()};
    for (const char *source :
         {"runs", "customer", "sale", "hen", "egg", "hen_id_seq",
          R"("SchemaSmith"."ProductOwnership")",
          R"((SELECT "ScriptPath" FROM "SchemaSmith"."CompletedMigrationScripts"))"})
        parts << db.rows(
            QString("SELECT t::text FROM (SELECT * FROM %1 AS s) AS t ORDER BY 1").arg(source));
    return parts.join('\n');
}

// A quench that can be cut off at a chosen turn of its talk with the server.
class KillScenario : public Scenario
{
public:
    KillScenario(bool online, TransactionMode mode)
    {
        options.allowDataLoss = true;
        options.online = online;
        options.transaction = mode;
        writeSecondVersion(*this);
    }

    void reset() const
    {
        db.exec(
            R"(SET client_min_messages = warning; DROP SCHEMA IF EXISTS public, "SchemaSmith" CASCADE;
                   CREATE SCHEMA public)");
        db.exec(firstVersion);
    }
};

} // namespace

void KillTest::nextRunEndsAsAnUndisturbedOne_data()
{
    QTest::addColumn<bool>("killsProcess");
    QTest::addColumn<bool>("online");
    QTest::addColumn<int>("mode");
    QTest::addColumn<int>("stride");
    // Every turn of every kind takes some minutes, so it is left to QUENCH_TEST_THOROUGH.
    const int stride = qEnvironmentVariableIsSet("QUENCH_TEST_THOROUGH") ? 1 : 4;
    QTest::newRow("connection") << false << false << int(TransactionMode::Stage) << 1;
    QTest::newRow("connection, online") << false << true << int(TransactionMode::Stage) << stride;
    QTest::newRow("connection, single") << false << false << int(TransactionMode::Single) << stride;
    QTest::newRow("process") << true << false << int(TransactionMode::Stage) << stride;
}

void KillTest::nextRunEndsAsAnUndisturbedOne()
{
    QFETCH(const bool, killsProcess);
    QFETCH(const bool, online);
    QFETCH(const int, mode);
    QFETCH(const int, stride);
    KillScenario s(online, static_cast<TransactionMode>(mode));
    s.reset();
    QUENCH_VERIFY_DEPLOYS(s);
    QUENCH_VERIFY_SETTLED(s);
    QCOMPARE(s.db.rows("SELECT name FROM runs ORDER BY 1"),
             QStringList({"after", "before", "fill"}));
    const QString undisturbed = stateOf(s.db);

    int turn = 1;
    for (;; turn += stride) {
        s.reset();
        if (!(killsProcess ? killProcessAt(s, turn) : cutConnectionAt(s, turn)))
            break;
        s.options.resume = turn % 2 == 0;
        QUENCH_VERIFY_DEPLOYS(s);
        s.options.resume = false;
        const QString state = stateOf(s.db);
        QVERIFY2(state == undisturbed, qUtf8Printable(QString::number(turn) + '\n' + state));
    }
    qInfo() << "turns:" << turn;
    QVERIFY(turn > 50);
}

QUENCH_TEST(KillTest)

#include "kill_test.moc"
