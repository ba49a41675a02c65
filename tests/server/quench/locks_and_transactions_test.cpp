#include "tests/server/quench/scenario.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class LocksAndTransactionsTest : public QObject
{
    Q_OBJECT

private slots:
    void lockWaitIsBoundedAndNamesTheBlocker();
    void lockThatIsReleasedInTimeIsTaken_data();
    void lockThatIsReleasedInTimeIsTaken();
    void secondQuenchWaitsForTheFirst();
    void lockIsTakenAgainAfterAScriptReleasesIt();
    void interruptionEndsTheStatementAndTheNextRunFinishes_data();
    void interruptionEndsTheStatementAndTheNextRunFinishes();
    void failureKeepsWhatTheModeCommitted_data();
    void failureKeepsWhatTheModeCommitted();
    void singleTransactionRefusesWhatCannotJoinIt();
    void manyTablesDoNotExhaustTheLockTable();
};

namespace {

using namespace std::chrono_literals;

constexpr auto itemWithNote = "`Columns`: [{`Name`: `id`, `DataType`: `bigint`},"
                              "{`Name`: `note`, `DataType`: `text`, `Nullable`: true}],"
                              "`Indexes`: [{`Name`: `item_id`, `IndexColumns`: `id`}]";

// Its table is to get a wider id, a column and an index.
class LaggingScenario : public Scenario
{
public:
    LaggingScenario()
    {
        db.exec("CREATE TABLE item (id int NOT NULL); INSERT INTO item VALUES (1)");
        writeTable("item", itemWithNote);
    }
};

QString columnsOfItem(const TestConnection &db)
{
    return db.value("SELECT string_agg(attname || ' ' || atttypid::regtype, ', ' ORDER BY attnum) "
                    "FROM pg_attribute WHERE attrelid = 'item'::regclass AND attnum > 0");
}

bool waitForLog(const Scenario &scenario, const QString &text)
{
    return QTest::qWaitFor([&] { return scenario.log().contains(text); }, 60000);
}

} // namespace

void LocksAndTransactionsTest::lockWaitIsBoundedAndNamesTheBlocker()
{
    LaggingScenario s;
    s.options.lockTimeout = 400ms;
    const TestConnection blocker(s.db.name());
    const QString process = blocker.value("SELECT pg_backend_pid()");
    blocker.exec("BEGIN; SELECT 'the culprit' FROM item -- PASSWORD 'hush'");

    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(s.log(), "process " + process);
    QUENCH_VERIFY_HAS(s.log(), "the culprit");
    QVERIFY(!s.log().contains("hush"));
    QUENCH_VERIFY_HAS(s.log(), "Try 4 of 5");
    QUENCH_VERIFY_HAS(problemsOf(report), "Gave up after 5 tries");
    QCOMPARE(columnsOfItem(s.db), "id integer");
}

void LocksAndTransactionsTest::lockThatIsReleasedInTimeIsTaken_data()
{
    QTest::addColumn<QString>("hold");
    QTest::addColumn<QByteArray>("migration");
    QTest::addColumn<bool>("online");
    QTest::newRow("table step") << "SELECT FROM item" << QByteArray() << false;
    QTest::newRow("planning") << "LOCK item" << QByteArray() << false;
    QTest::newRow("migration") << "LOCK other"
                               << QByteArray("INSERT INTO item VALUES (2); TABLE other") << false;
    // A concurrent build waits for every older snapshot, and leaves an invalid index if it gives
    // up.
    QTest::newRow("concurrent index")
        << "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; TABLE other" << QByteArray() << true;
}

void LocksAndTransactionsTest::lockThatIsReleasedInTimeIsTaken()
{
    QFETCH(const QString, hold);
    QFETCH(const QByteArray, migration);
    QFETCH(const bool, online);
    LaggingScenario s;
    s.db.exec("CREATE TABLE other ()");
    s.write("After/a.sql", migration);
    s.options.lockTimeout = 200ms;
    s.options.lockAttempts = 100;
    s.options.online = online;
    const TestConnection blocker(s.db.name());
    blocker.exec("BEGIN; " + hold);

    const QFuture<RunReport> run = s.deployInBackground();
    const bool retried = waitForLog(s, "Try 1 of");
    blocker.exec("COMMIT");
    QUENCH_VERIFY_OUTCOME(run.result(), Succeeded);
    QVERIFY(retried);
    QCOMPARE(s.db.value("SELECT count(*) FROM item"), migration.isEmpty() ? "1" : "2");
    QCOMPARE(s.db.value("SELECT indisvalid FROM pg_index WHERE indrelid = 'item'::regclass"), "t");
    QUENCH_VERIFY_SETTLED(s);
}

void LocksAndTransactionsTest::secondQuenchWaitsForTheFirst()
{
    LaggingScenario s;
    s.options.lockTimeout = 60s;
    s.write("Before/a.sql", "INSERT INTO item VALUES (2); SELECT pg_advisory_xact_lock(5)");
    const TestConnection gate(s.db.name());
    gate.exec("SELECT pg_advisory_lock(5)");
    const QFuture<RunReport> first = s.deployInBackground();
    const bool started = waitForStatement(s.db, "%pg_advisory_xact_lock%");

    s.options.lockTimeout = 100ms;
    s.options.lockAttempts = 2;
    const RunReport impatient = s.deploy();
    s.options.lockTimeout = 60s;
    const QFuture<RunReport> patient = s.deployInBackground();
    gate.exec("SELECT pg_advisory_unlock(5)");
    const RunReport patientReport = patient.result();
    QUENCH_VERIFY_OUTCOME(first.result(), Succeeded);
    QUENCH_VERIFY_OUTCOME(patientReport, Succeeded);
    QVERIFY(started);
    QUENCH_VERIFY_OUTCOME(impatient, Refused);
    QUENCH_VERIFY_HAS(problemsOf(impatient),
                      "Another quench is at work on this database: process ");
    QCOMPARE(s.db.value("SELECT count(*) FROM item"), "2");
}

void LocksAndTransactionsTest::interruptionEndsTheStatementAndTheNextRunFinishes_data()
{
    QTest::addColumn<bool>("byServer");
    QTest::newRow("stop") << false;
    QTest::newRow("terminated backend") << true;
}

void LocksAndTransactionsTest::interruptionEndsTheStatementAndTheNextRunFinishes()
{
    QFETCH(const bool, byServer);
    LaggingScenario s;
    s.db.exec("CREATE TABLE nap AS SELECT 600 AS seconds");
    s.write("BetweenTablesAndKeys/a.sql",
            "INSERT INTO item VALUES (2); SELECT pg_sleep(seconds) FROM nap");
    const QFuture<RunReport> run = s.deployInBackground();
    const bool started = waitForStatement(s.db, "%pg_sleep(seconds)%");
    const QString sleepers = "FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
    if (byServer && started)
        s.db.exec("SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                  "WHERE query LIKE '%pg_sleep(seconds)%' AND pid <> pg_backend_pid()");
    else
        s.stop.request_stop();
    const RunReport report = run.result();
    QCOMPARE(report.outcome, byServer ? Outcome::Failed : Outcome::Stopped);
    QUENCH_VERIFY_HAS(problemsOf(report), byServer ? "connection was lost" : "Stopped");
    QCOMPARE(report.databases.at(0).applied.last().summary, "Change type of id");
    QTRY_COMPARE(s.db.value("SELECT count(*) " + sleepers), "0");
    QCOMPARE(s.db.value("SELECT count(*) FROM item"), "1");

    s.stop = {};
    s.db.exec("UPDATE nap SET seconds = 0");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT count(*) FROM item"), "2");
    QUENCH_VERIFY_SETTLED(s);
}

void LocksAndTransactionsTest::failureKeepsWhatTheModeCommitted_data()
{
    QTest::addColumn<int>("mode");
    QTest::addColumn<QString>("columns");
    QTest::addColumn<QString>("lastApplied");
    QTest::newRow("single") << int(TransactionMode::Single) << "id integer" << "";
    QTest::newRow("stage") << int(TransactionMode::Stage) << "id integer, note text"
                           << "Before/a.sql";
    QTest::newRow("none") << int(TransactionMode::None) << "id bigint, note text"
                          << "Change type of id";
}

void LocksAndTransactionsTest::failureKeepsWhatTheModeCommitted()
{
    QFETCH(const int, mode);
    QFETCH(const QString, columns);
    QFETCH(const QString, lastApplied);
    LaggingScenario s;
    s.options.transaction = static_cast<TransactionMode>(mode);
    s.write("Objects/late.sql", "CREATE OR REPLACE VIEW notes AS SELECT note FROM item");
    s.write("Before/a.sql", "INSERT INTO item VALUES (2)");
    // The second change of the same stage fails.
    s.db.exec("CREATE TABLE zone (id int NOT NULL)");
    s.writeTable("zone", "`Columns`: [{`Name`: `id`, `DataType`: `int`, `Default`: `missing()`}]");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Failed);
    QUENCH_VERIFY_HAS(problemsOf(report), "Tables/zone.json:1");
    QCOMPARE(columnsOfItem(s.db), columns);
    const QList<Step> &applied = report.databases.at(0).applied;
    QCOMPARE(applied.value(applied.size() - 1).summary, lastApplied);

    s.db.exec("CREATE FUNCTION missing() RETURNS int LANGUAGE sql RETURN 1");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("SELECT count(*) FROM notes"), "2");
    QUENCH_VERIFY_SETTLED(s);
}

void LocksAndTransactionsTest::singleTransactionRefusesWhatCannotJoinIt()
{
    LaggingScenario s;
    s.options.transaction = TransactionMode::Single;
    s.options.online = true;
    s.write("After/a.sql", "VACUUM item");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Refused);
    QUENCH_VERIFY_HAS(problemsOf(report), "After/a.sql cannot be part of a single transaction");
    QUENCH_VERIFY_HAS(problemsOf(report),
                      "Add index item_id cannot be part of a single transaction");
    QCOMPARE(columnsOfItem(s.db), "id integer");
}

// Each of these takes a dozen locks, and the server has room for about 6,400.
void LocksAndTransactionsTest::manyTablesDoNotExhaustTheLockTable()
{
    constexpr int tableCount = 1500;
    Scenario s;
    for (int i = 0; i < tableCount; ++i) {
        const QString name = "t" + QString::number(i);
        s.writeTable(
            name,
            QString("`Columns`: [{`Name`: `id`, `DataType`: `serial`},"
                    "{`Name`: `a`, `DataType`: `text`}],"
                    "`Indexes`: [{`Name`: `%1_pkey`, `PrimaryKey`: true, `IndexColumns`: `id`}]")
                .arg(name)
                .toUtf8());
    }
    const QString count = "SELECT count(*) FROM pg_tables WHERE schemaname = 'public'";
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value(count).toInt(), tableCount);

    for (int i = 0; i < tableCount; ++i)
        s.remove("Tables/t" + QString::number(i) + ".json");
    s.options.allowDataLoss = true;
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value(count), "0");
}

void LocksAndTransactionsTest::lockIsTakenAgainAfterAScriptReleasesIt()
{
    Scenario s;
    s.write("Before/a.sql", "DISCARD ALL");
    s.write("After/a.sql", "CREATE TABLE held AS SELECT count(*) FROM pg_locks "
                           "WHERE locktype = 'advisory' AND pid = pg_backend_pid()");
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.value("TABLE held"), "1");
}

QUENCH_TEST(LocksAndTransactionsTest)

#include "locks_and_transactions_test.moc"
