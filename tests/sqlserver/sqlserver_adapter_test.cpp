#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/dialect.h"
#include "tests/server/convergence/outline.h"
#include "tests/server/convergence/trial.h"
#include "tests/sqlserver/tested_sqlserver.h"
#include "tests/support/registry.h"

#include <QTemporaryDir>
#include <QTest>

namespace Quench::Testing {

// The connection, scripts and deliveries on a real server.
class SqlServerAdapterTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void init() { m_database = testedSqlServer().newDatabase(); }
    void cleanup() { m_database.reset(); }

    void carriesLongAndForeignText();
    void encryptsByDefault();
    void refusesAWrongPassword();
    void findsALateError();
    void passesOnMessages();
    void namesTheFailingStatement();
    void keepsProbesApartAndHarmless();
    void neverCommitsAfterALostTransaction();
    void undoesWhatAScriptSet();
    void letsOneQuenchIn();
    void namesTheBlocker();
    void cancelsAStatement();
    void tracksAndResumes();
    void takesOverOldTracking();
    void deliversEveryType();
    void countsRowChanges();
    void refusesLostCharacters();
    void mergesRows();

private:
    std::unique_ptr<Connection> open(ConnectOptions options = {}) const;
    QuenchRequest requestFor(const QStringList &outline) const;
    QString rows(const QString &sql) const { return m_database->rows(sql).join(" / "); }

    std::unique_ptr<TestedDatabase> m_database;
};

namespace {

std::optional<RowCounts> countsIn(const Plan &plan)
{
    for (const Step &step : plan.templates.value(0).databases.value(0).steps) {
        if (step.delivery)
            return step.delivery->counts;
    }
    return std::nullopt;
}

QStringList unitsWith(const QString &content)
{
    return {"table unit; ContentFile=unit.json; MergeType=Insert/Update/Delete",
            "column id int IDENTITY",
            "column code varchar(8)",
            "column note nvarchar(20); Nullable",
            "index PK_unit id; PrimaryKey; Clustered",
            "file unit.json: " + content};
}

const QString firstUnits =
    R"([{"id": 1, "code": "kg"}, {"id": 2, "code": "m", "note": "a"}, {"id": 3, "code": "s"}])";
const QString laterUnits =
    R"([{"id": 1, "code": "kg"}, {"id": 2, "code": "m", "note": "A"}, {"id": 7, "code": "cd"}])";

} // namespace

void SqlServerAdapterTest::initTestCase()
{
    if (!hasRealSqlServer())
        QSKIP("QUENCH_TEST_SQLSERVER is not set.");
}

std::unique_ptr<Connection> SqlServerAdapterTest::open(ConnectOptions options) const
{
    options.database = rows("SELECT DB_NAME()");
    auto opened = SqlServer::dialect().connect(m_database->owner(), options);
    if (!opened.ok())
        qFatal("%s", qUtf8Printable(opened.errorText()));
    return std::move(*opened);
}

QuenchRequest SqlServerAdapterTest::requestFor(const QStringList &outline) const
{
    const Result<Package> package = packageFromOutline(outline, testedSqlServer(), *m_database);
    if (!package.ok())
        qFatal("%s", qUtf8Printable(package.errorText()));
    return {*package, m_database->owner()};
}

void SqlServerAdapterTest::carriesLongAndForeignText()
{
    // One of the two lengths puts a character across each end of a read.
    for (const QString start : {"{fn x} ?'", "{fn x} ?' "}) {
        const QString text = start + QString::fromUtf8("漢😀").repeated(30'000);
        const Result<Rows> found =
            open()->run("SELECT " + SqlServer::dialect().rules().quoteString(text) + ", N'', NULL");
        QVERIFY2(found.ok(), qPrintable(found.errorText()));
        QCOMPARE(firstValue(*found).size(), text.size());
        QVERIFY(found->first() == (Row{text, QString(""), std::nullopt}));
    }
}

void SqlServerAdapterTest::encryptsByDefault()
{
    if (m_database->owner().options.contains("Encrypt"))
        QSKIP("The URL says for itself whether to encrypt.");
    const Result<Rows> found =
        open()->run("SELECT encrypt_option FROM sys.dm_exec_connections WHERE session_id = @@SPID");
    QVERIFY2(found.ok(), qPrintable(found.errorText()));
    QCOMPARE(firstValue(*found), "TRUE");
}

void SqlServerAdapterTest::refusesAWrongPassword()
{
    Target target = m_database->owner();
    QVERIFY(testConnection(target).ok());
    target.user = "quench_test_nobody";
    target.options.remove("Trusted_Connection");
    target.password = "not;it}=1";
    const Result<QString> tried = testConnection(target);
    QVERIFY2(Fault::is(tried.diagnostics(), "connection.password"), qPrintable(tried.errorText()));
    QVERIFY(!tried.errorText().contains(target.password));
}

void SqlServerAdapterTest::findsALateError()
{
    const auto connection = open();
    const Result<Rows> ran =
        connection->run("CREATE TABLE t (a int);\nINSERT INTO t VALUES (1);\nSELECT a FROM t;\n"
                        "RAISERROR('late', 16, 1);\nSELECT 2");
    QVERIFY(!ran.ok());
    QCOMPARE(ran.diagnostics().first().message, "late");
    QCOMPARE(ran.diagnostics().first().location.line, 4);
    QVERIFY(connection->run("UPDATE t SET a = 2 WHERE a = 9").ok());
    QVERIFY(!connection->run("UPDATE t SET a = 2 WHERE a = 9; SELECT 1 / 0").ok());
}

void SqlServerAdapterTest::passesOnMessages()
{
    QStringList messages;
    const auto connection =
        open({.onNotice = [&messages](const QString &text) { messages << text; }});
    QVERIFY(
        connection->run("PRINT N'one 漢'; SELECT 1; RAISERROR('two', 10, 1); PRINT 'three'").ok());
    QCOMPARE(messages, (QStringList{"one 漢", "two", "three"}));
}

void SqlServerAdapterTest::namesTheFailingStatement()
{
    const auto connection = open();
    QVERIFY(connection->begin().ok());
    const std::optional<BatchFailure> failure =
        connection->runAll({"CREATE TABLE a (x int)", "CREATE VIEW v AS SELECT x FROM a",
                            "INSERT INTO missing VALUES (1)", "CREATE TABLE b (x int)"});
    connection->rollback();
    QVERIFY(failure && failure->diagnostic.message.contains("missing"));
    QCOMPARE(failure->position, 2);
    QCOMPARE(rows("SELECT COUNT(*) FROM sys.tables"), "0");
}

void SqlServerAdapterTest::keepsProbesApartAndHarmless()
{
    QCOMPARE(m_database->errorOf("CREATE TABLE t (a int)"), "");
    const auto connection = open({.readOnly = true});
    const QList<Result<Rows>> answers = connection->probe({{"INSERT INTO t VALUES (1)", "SELECT 5"},
                                                           {"SELECT a FROM missing"},
                                                           {"SELECT COUNT(*) FROM t"}});
    QVERIFY(answers[0].ok() && !answers[1].ok() && answers[2].ok());
    QCOMPARE(firstValue(*answers[0]) + firstValue(*answers[2]), "50");
    QVERIFY(connection->run("INSERT INTO t VALUES (2)").ok());
    QCOMPARE(rows("SELECT COUNT(*) FROM t"), "0");
}

void SqlServerAdapterTest::neverCommitsAfterALostTransaction()
{
    QCOMPARE(m_database->errorOf("CREATE TABLE t (a int)"), "");
    const auto connection = open();
    QVERIFY(connection->begin().ok() && connection->run("INSERT INTO t VALUES (1)").ok());
    QVERIFY(connection->begin().ok());
    QVERIFY(!connection->run("SET XACT_ABORT ON; SELECT 1 / 0").ok());
    connection->rollback();
    QVERIFY(!connection->run("INSERT INTO t VALUES (2)").ok());
    QVERIFY(!connection->commit().ok());
    QCOMPARE(rows("SELECT COUNT(*) FROM t"), "0");
    QVERIFY(connection->run("SELECT 1").ok());
}

void SqlServerAdapterTest::undoesWhatAScriptSet()
{
    const auto connection = open();
    QVERIFY(connection->run("SET ANSI_NULLS OFF; USE master").ok());
    QVERIFY(connection->tidyAfterScript().ok());
    const Result<Rows> state = connection->run("SELECT DB_NAME(), SESSIONPROPERTY('ANSI_NULLS')");
    QVERIFY(state.ok() && state->first() == (Row{rows("SELECT DB_NAME()"), "1"}));

    QVERIFY(connection->run("BEGIN TRANSACTION; CREATE TABLE t (a int)").ok());
    QVERIFY(Fault::is(connection->tidyAfterScript().diagnostics(), "script.open-transaction"));
    QCOMPARE(rows("SELECT COUNT(*) FROM sys.tables"), "0");
}

void SqlServerAdapterTest::letsOneQuenchIn()
{
    auto first = open();
    const auto second = open();
    QVERIFY(first->takeDeploymentLock().ok());
    QVERIFY(Fault::is(second->takeDeploymentLock().diagnostics(), Fault::lockTimeout));
    first.reset();
    QTRY_VERIFY_WITH_TIMEOUT(second->takeDeploymentLock().ok(), 60'000);
}

void SqlServerAdapterTest::namesTheBlocker()
{
    QCOMPARE(m_database->errorOf("CREATE TABLE t (a int)"), "");
    const auto holder = open();
    QVERIFY(holder->begin().ok() && holder->run("INSERT INTO t VALUES (41)").ok());
    const Result<Rows> waited =
        open({.lockTimeout = std::chrono::seconds(3)})->run("ALTER TABLE t ADD b int");
    QVERIFY2(Fault::is(waited.diagnostics(), Fault::lockTimeout), qPrintable(waited.errorText()));
    QVERIFY2(waited.errorText().contains("VALUES (41)"), qPrintable(waited.errorText()));
}

// The first message must arrive while the batch still runs, for the stop to come before the second.
void SqlServerAdapterTest::cancelsAStatement()
{
    std::stop_source stop;
    QStringList messages;
    const auto stopAtOnce = [&](const QString &text) {
        messages << text;
        stop.request_stop();
    };
    const auto connection = open({.stop = stop.get_token(), .onNotice = stopAtOnce});
    QVERIFY(connection->begin().ok() && connection->run("CREATE TABLE t (a int)").ok());
    const Result<Rows> ran = connection->run(
        "RAISERROR('begun', 0, 1) WITH NOWAIT; WAITFOR DELAY '00:02:00'; PRINT 'finished'");
    QVERIFY2(Fault::is(ran.diagnostics(), Fault::stopped), qPrintable(ran.errorText()));
    QCOMPARE(messages, QStringList{"begun"});
    connection->rollback();
    QCOMPARE(rows("SELECT COUNT(*) FROM sys.tables"), "0");
}

void SqlServerAdapterTest::tracksAndResumes()
{
    const QTemporaryDir checkpoints;
    QuenchRequest request = requestFor(
        {"table log", "column what varchar(9)",
         "file Before Scripts/1 é.sql: INSERT INTO log VALUES ('once')",
         "file Before Scripts/2 [ALWAYS].sql: INSERT INTO log VALUES ('always')",
         "file After Scripts/3.sql: INSERT INTO log VALUES ('after')\nGO\nSELECT a FROM mended"});
    request.options.checkpointDirectory = checkpoints.path();
    const RunReport failed = runQuench(request);
    QCOMPARE(failed.outcome, Outcome::Failed);
    QCOMPARE(diagnosticsOf(failed).last().location.line, 3);
    QCOMPARE(rows("SELECT what FROM log ORDER BY 1"), "always / once");

    QCOMPARE(m_database->errorOf("CREATE TABLE mended (a int)"), "");
    request.options.resume = true;
    QCOMPARE(faultOfRun(runQuench(request)), "");
    QCOMPARE(rows("SELECT what FROM log ORDER BY 1"), "after / always / once");
    QCOMPARE(rows("SELECT COUNT(*) FROM SchemaSmith.CompletedMigrationScripts"), "2");
    QVERIFY(!planQuench(request).isPending());
}

void SqlServerAdapterTest::takesOverOldTracking()
{
    QCOMPARE(
        m_database->errorOf(
            "CREATE SCHEMA SchemaSmith\nGO\nCREATE TABLE SchemaSmith.CompletedMigrationScripts "
            "(ScriptPath varchar(800), ProductName varchar(100), QuenchSlot varchar(30), "
            "QuenchDate datetime DEFAULT GETDATE()); CREATE TABLE old (a int)\nGO\n"
            "INSERT INTO SchemaSmith.CompletedMigrationScripts (ScriptPath, ProductName, "
            "QuenchSlot) "
            "VALUES ('Before Scripts/1.sql', 'Cases', 'Before'), ('Before Scripts/0.sql', 'Cases', "
            "'Before');\nEXEC sp_addextendedproperty 'ProductName', 'Cases', 'SCHEMA', 'dbo', "
            "'TABLE', 'old'"),
        "");
    QuenchRequest request = requestFor(
        {"file Before Scripts/1.sql: SELECT 1 / 0", "file Before Scripts/2.sql: SELECT 1"});
    QVERIFY(Fault::is(diagnosticsOf(runQuench(request)), "consent.missing"));
    request.options.allowDataLoss = true;
    QCOMPARE(faultOfRun(runQuench(request)), "");
    QCOMPARE(rows("SELECT ScriptPath FROM SchemaSmith.CompletedMigrationScripts ORDER BY 1"),
             "Before Scripts/1.sql / Before Scripts/2.sql");
    QCOMPARE(rows("SELECT OBJECT_ID('dbo.old')"), "NULL");
}

void SqlServerAdapterTest::deliversEveryType()
{
    const QString content =
        R"(file t.json: [{"id": 1}, {"id": 9007199254740993, "d": 1234567890123456789012345678.0123456789,)"
        R"("m": 1.2345, "r": 0.15, "b": true, "s": "漢😀 'a' \\\nb", "c": "é", "y": "AP8A", "day": "2031-04-05",)"
        R"("w": "2031-04-05T06:07:08.123", "z": "2031-04-05T06:07:08.5+02:00", "x": "<a>1</a>",)"
        R"("g": "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11"}])";
    const QuenchRequest request = requestFor(
        {"table t; ContentFile=t.json; MergeType=Insert/Update", "column id bigint IDENTITY",
         "column d decimal(38,10); Nullable", "column m money; Nullable", "column r real; Nullable",
         "column b bit; Nullable", "column s nvarchar(max); Nullable", "column c char(4); Nullable",
         "column y varbinary(9); Nullable", "column w datetime; Nullable",
         "column day date; Nullable", "column z datetimeoffset(3); Nullable",
         "column g uniqueidentifier; Nullable", "column x xml; Nullable",
         "index PK_t id; PrimaryKey; Clustered", content});
    QCOMPARE(faultOfRun(runQuench(request)), "");
    const Result<Rows> found = open()->run("SELECT id, d, s, y, CONVERT(varchar(30), w, 121), "
                                           "DATEPART(tzoffset, z) FROM t WHERE b = 1");
    QVERIFY2(found.ok(), qPrintable(found.errorText()));
    QStringList cells;
    for (const std::optional<QString> &value : found->value(0))
        cells << value.value_or("NULL");
    cells.replaceInStrings("00ff00", "00FF00"); // Drivers differ in the case of hex digits.
    QCOMPARE(cells.join('|'), "9007199254740993|1234567890123456789012345678.0123456789|"
                              "漢😀 'a' \\\nb|00FF00|2031-04-05 06:07:08.123|120");
    const Plan again = planQuench(request);
    QVERIFY2(countsIn(again) == RowCounts(), qPrintable(toText(diagnosticsOf(again))));
}

void SqlServerAdapterTest::countsRowChanges()
{
    QCOMPARE(faultOfRun(runQuench(requestFor(unitsWith(firstUnits)))), "");
    const Plan plan = planQuench(requestFor(unitsWith(laterUnits)));
    QVERIFY2(countsIn(plan) == (RowCounts{1, 1, 1}), qPrintable(toText(diagnosticsOf(plan))));
    const Plan repeats =
        planQuench(requestFor(unitsWith(R"([{"id": 4, "code": "a"}, {"id": 4, "code": "b"}])")));
    QVERIFY(Fault::is(diagnosticsOf(repeats), "delivery.duplicate-key"));
}

void SqlServerAdapterTest::refusesLostCharacters()
{
    const RunReport report =
        runQuench(requestFor(unitsWith(R"([{"id": 1, "code": "a"}, {"id": 2, "code": "漢"}])")));
    const QString text = toText(diagnosticsOf(report));
    QVERIFY2(text.contains("Row 2, column code"), qPrintable(text));
    QCOMPARE(rows("SELECT COUNT(*) FROM unit"), "0");
}

void SqlServerAdapterTest::mergesRows()
{
    QCOMPARE(faultOfRun(runQuench(requestFor(unitsWith(firstUnits)))), "");
    QCOMPARE(faultOfRun(runQuench(requestFor(unitsWith(laterUnits)))), "");
    QCOMPARE(m_database->errorOf("INSERT INTO unit (code) VALUES ('K')"), "");
    QCOMPARE(rows("SELECT id, code, note FROM unit ORDER BY 1"),
             "1|kg|NULL / 2|m|A / 7|cd|NULL / 8|K|NULL");
}

QUENCH_TEST(SqlServerAdapterTest)

} // namespace Quench::Testing

#include "sqlserver_adapter_test.moc"
