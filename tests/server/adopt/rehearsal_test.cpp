#include "engine/rehearse/rehearsal_output.h"
#include "tests/server/adopt/lent_server.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class RehearsalTest : public QObject
{
    Q_OBJECT

private slots:
    void catchesABadMigration_data() { addPlatforms(); }
    void catchesABadMigration();
    void catchesWhatOnlyRowsShow_data() { addPlatforms(); }
    void catchesWhatOnlyRowsShow();
    void aGoodOneConverges_data() { addPlatforms(); }
    void aGoodOneConverges();
    void leavesALentServerAsItWas_data() { addPlatforms(); }
    void leavesALentServerAsItWas();
    void refusesTheTargetAsScratch_data() { addPlatforms(); }
    void refusesTheTargetAsScratch();
    void saysWhenASecondPlanIsNotEmpty();
    void takesTheTargetsWordOnItsRows();
    void asksTheTargetWhichDatabasesTakePart();
    void runsProductScriptsThatCreateTheDatabase();
    void listsWhatItLeavesOut();
    void doesNotPassWithoutTheRows();
    void doesNotPassOnAnUnlikeTable();
    void stops();

private:
    static void addPlatforms()
    {
        QTest::addColumn<bool>("onMySql");
        QTest::newRow("PostgreSQL") << false;
        QTest::newRow("MySQL") << true;
    }
};

namespace {

// A deployed shop with rows, a trigger, a role, and a migration that must not run twice.
class LiveShop
{
public:
    explicit LiveShop(bool onMySql)
    {
        if (onMySql)
            m_mySql.emplace();
        else
            m_postgres.emplace();
        declare({});
        scenario().write("After/001 log.sql",
                         "CREATE TABLE audit (id int, FOREIGN KEY (id) REFERENCES item (id))");
        if (const RunReport report = scenario().deploy(); report.outcome != Outcome::Succeeded)
            qFatal("%s", qUtf8Printable(problemsOf(report)));
        rows("INSERT INTO item (code) VALUES ('a'), ('b'), ('b'), ('gone')");
        rows("DELETE FROM item WHERE code = 'gone'; INSERT INTO audit VALUES (1)");
        rows(
            onMySql
                ? "CREATE USER IF NOT EXISTS clerk; CREATE TRIGGER loud BEFORE INSERT ON item "
                  "FOR EACH ROW SET NEW.code = UPPER(NEW.code)"
                : "DO $$ BEGIN CREATE ROLE clerk LOGIN; EXCEPTION WHEN duplicate_object THEN END "
                  "$$;"
                  "CREATE FUNCTION loud() RETURNS trigger LANGUAGE plpgsql AS "
                  "'BEGIN NEW.code := upper(NEW.code); RETURN NEW; END';"
                  "CREATE TRIGGER loud BEFORE INSERT ON item FOR EACH ROW EXECUTE FUNCTION loud()");
    }

    PackageScenario &scenario()
    {
        return m_mySql ? static_cast<PackageScenario &>(*m_mySql) : m_postgres.value();
    }

    QStringList rows(const QString &sql) const
    {
        return m_mySql ? m_mySql->db.rows(sql) : m_postgres.value().db.rows(sql);
    }

    void declare(const QByteArray &moreColumns)
    {
        scenario().writeTable(
            "item",
            QByteArray("`Columns`: [{`Name`: `id`, `DataType`: ")
                + (m_mySql ? "`int`, `AutoIncrement`: true" : "`serial`")
                + "}, {`Name`: `code`, `DataType`: `varchar(9)`}" + moreColumns
                + "], `Indexes`: [{`Name`: `pk`, `PrimaryKey`: true, `IndexColumns`: `id`}]");
    }

    QStringList everything() const
    {
        const QStringList names = serverWideNames(m_mySql ? mySqlServer() : testServer());
        if (m_mySql)
            return names + m_mySql->db.structure() + m_mySql->db.contents()
                   + rows("SELECT ScriptPath FROM SchemaSmith_CompletedMigrationScripts");
        return names + QStringList{m_postgres.value().db.dump()} + rows("TABLE item")
               + rows("TABLE item_id_seq")
               + rows(R"(TABLE "SchemaSmith"."CompletedMigrationScripts")");
    }

private:
    std::optional<Scenario> m_postgres;
    std::optional<MySqlScenario> m_mySql;
};

enum class Copying { Structure, RowsToo };
enum class Venue { Sandbox, LentServer };

Rehearsal rehearsalOf(const PackageScenario &scenario, Copying copying = Copying::Structure,
                      Venue venue = Venue::LentServer)
{
    RehearsalRequest request{
        requestOf(scenario, *scenario.package.load()), {}, copying == Copying::RowsToo};
    if (venue == Venue::LentServer)
        request.scratch = secondServer(scenario.target.platform);
    return rehearse(request);
}

} // namespace

#define QUENCH_VERIFY_VERDICT(rehearsal, expected)                                                 \
    do {                                                                                           \
        const Rehearsal &checked = (rehearsal);                                                    \
        QVERIFY2(checked.verdict == Verdict::expected, qUtf8Printable(rehearsalToText(checked)));  \
    } while (false)

void RehearsalTest::catchesABadMigration()
{
    QFETCH(const bool, onMySql);
    LiveShop shop(onMySql);
    shop.declare(", {`Name`: `note`, `DataType`: `text`, `Nullable`: true}");
    shop.scenario().write("After/002 bad.sql", "DELETE FROM audit;\nUPDATE item SET absent = 1;");
    const QStringList before = shop.everything();
    const Rehearsal rehearsal = rehearsalOf(shop.scenario(), Copying::RowsToo);
    QUENCH_VERIFY_VERDICT(rehearsal, Failed);
    QUENCH_VERIFY_HAS(rehearsalToText(rehearsal), "002 bad.sql:2: error");
    QUENCH_VERIFY_HAS(rehearsalToSql(rehearsal), "ADD COLUMN");
    QCOMPARE(shop.everything(), before);
}

void RehearsalTest::catchesWhatOnlyRowsShow()
{
    QFETCH(const bool, onMySql);
    LiveShop shop(onMySql);
    shop.scenario().write("After/002 codes.sql", "CREATE TABLE code (code varchar(9) PRIMARY KEY);"
                                                 "INSERT INTO code SELECT code FROM item");
    QUENCH_VERIFY_VERDICT(rehearsalOf(shop.scenario()), Passed);
    const Rehearsal withRows = rehearsalOf(shop.scenario(), Copying::RowsToo);
    QUENCH_VERIFY_VERDICT(withRows, Failed);
    QUENCH_VERIFY_HAS(rehearsalToText(withRows), "uplicate");
}

// The migration passes only with the rows as they are, the trigger, the counter and the role.
void RehearsalTest::aGoodOneConverges()
{
    QFETCH(const bool, onMySql);
    LiveShop shop(onMySql);
    shop.declare(", {`Name`: `note`, `DataType`: `text`, `Nullable`: true}");
    shop.scenario().write("After/002 good.sql",
                          "INSERT INTO item (code) VALUES ('c'); GRANT SELECT ON item TO clerk;"
                          "CREATE TABLE proof (n int NOT NULL CHECK (n = 11 + 97 + 98 + 98 + 67));"
                          "INSERT INTO proof SELECT sum(id + ascii(code)) FROM item");
    const QStringList before = shop.everything();
    const Rehearsal rehearsal = rehearsalOf(shop.scenario(), Copying::RowsToo, Venue::Sandbox);
    QUENCH_VERIFY_VERDICT(rehearsal, Passed);
    QVERIFY2(rehearsal.notCopied.isEmpty(), qUtf8Printable(rehearsalToText(rehearsal)));
    QVERIFY(!rehearsal.versionsDiffer);
    QCOMPARE(shop.everything(), before);

    const auto statementsOf = [](const RunReport &report) {
        QStringList all;
        for (const Step &step : report.databases.first().applied)
            all << step.statements;
        return all;
    };
    const QStringList rehearsed = statementsOf(rehearsal.run.value());
    QVERIFY(rehearsed.filter("audit").isEmpty());
    QCOMPARE(rehearsed, statementsOf(shop.scenario().deploy()));
}

void RehearsalTest::leavesALentServerAsItWas()
{
    QFETCH(const bool, onMySql);
    LiveShop shop(onMySql);
    const Target lent = secondServer(shop.scenario().target.platform);
    const QStringList before = serverWideNames(lent);
    shop.scenario().write("After/002 user.sql", "CREATE USER newcomer");
    shop.scenario().package.write("Before Product/make.sql", "CREATE DATABASE another");
    const Rehearsal rehearsal = rehearsalOf(shop.scenario());
    QUENCH_VERIFY_VERDICT(rehearsal, Passed);
    QCOMPARE(rehearsal.notRehearsed.size(), 2);
    QVERIFY(!rehearsal.run.value().databases.first().database.startsWith("quench_scratch"));
    QCOMPARE(serverWideNames(lent), before);
}

void RehearsalTest::refusesTheTargetAsScratch()
{
    QFETCH(const bool, onMySql);
    LiveShop shop(onMySql);
    const PackageScenario &s = shop.scenario();
    const Rehearsal rehearsal = rehearse({requestOf(s, *s.package.load()), s.target});
    QUENCH_VERIFY_VERDICT(rehearsal, NotRun);
    QUENCH_VERIFY_HAS(rehearsalToText(rehearsal), "scratch.is-target");
}

void RehearsalTest::saysWhenASecondPlanIsNotEmpty()
{
    LiveShop shop(false);
    shop.scenario().write("After/002 undo.sql", "ALTER TABLE item ALTER code DROP NOT NULL");
    const Rehearsal rehearsal = rehearsalOf(shop.scenario());
    QUENCH_VERIFY_VERDICT(rehearsal, Unsettled);
    QUENCH_VERIFY_HAS(rehearsalToText(rehearsal), "SET NOT NULL");
}

void RehearsalTest::takesTheTargetsWordOnItsRows()
{
    LiveShop shop(false);
    shop.declare(", {`Name`: `size`, `DataType`: `int`, `Nullable`: true}");
    QUENCH_VERIFY_DEPLOYS(shop.scenario());
    shop.declare(", {`Name`: `size`, `DataType`: `int`}");
    const Rehearsal refused = rehearsalOf(shop.scenario());
    QUENCH_VERIFY_VERDICT(refused, Failed);
    QUENCH_VERIFY_HAS(rehearsalToText(refused), "The target refuses this already");

    shop.rows("UPDATE item SET size = 1");
    shop.declare({});
    const Rehearsal losing = rehearsalOf(shop.scenario());
    QUENCH_VERIFY_VERDICT(losing, Passed);
    QUENCH_VERIFY_HAS(rehearsalToText(losing), "the real quench needs consent");
    QUENCH_VERIFY_HAS(rehearsalToSql(losing), "DROP COLUMN");
}

void RehearsalTest::asksTheTargetWhichDatabasesTakePart()
{
    Scenario s;
    const ScratchDatabase first;
    const ScratchDatabase second;
    s.db.exec(QString("CREATE TABLE tenant AS VALUES ('%1'), ('%2'); CREATE TABLE stamp (n int)")
                  .arg(first.name(), second.name()));
    second.exec("CREATE TABLE taken (n int)");
    s.setProduct({{"ValidationScript", "SELECT count(*) = 2 FROM tenant"},
                  {"VersionStampScript", "INSERT INTO stamp VALUES (1)"}});
    s.setTemplate({{"DatabaseIdentificationScript", "TABLE tenant"}});
    s.write("After/001.sql", "CREATE TABLE taken (n int)");
    const Rehearsal both = rehearsalOf(s);
    QUENCH_VERIFY_VERDICT(both, Failed);
    QUENCH_VERIFY_HAS(rehearsalToText(both), "error: " + second.name());

    s.options.databases = {first.name()};
    QUENCH_VERIFY_VERDICT(rehearsalOf(s), Passed);
    s.options.databases.clear();
    second.exec("DROP TABLE taken");
    const Rehearsal stamped = rehearsalOf(s);
    QUENCH_VERIFY_VERDICT(stamped, Passed);
    QUENCH_VERIFY_HAS(rehearsalToSql(stamped), "INSERT INTO stamp");
    QCOMPARE(s.db.rows("TABLE stamp"), QStringList());
}

void RehearsalTest::runsProductScriptsThatCreateTheDatabase()
{
    const Scenario s;
    s.package.write("Before Product/make.sql", "CREATE DATABASE rehearsed_new");
    s.setTemplate({{"DatabaseIdentificationScript",
                    "SELECT datname FROM pg_database WHERE datname = 'rehearsed_new'"}});
    s.write("After/001.sql", "SELECT 1 / 0");
    for (const Venue venue : {Venue::Sandbox, Venue::LentServer})
        QUENCH_VERIFY_HAS(rehearsalToText(rehearsalOf(s, Copying::Structure, venue)),
                          "division by zero");
    QVERIFY(!serverWideNames(testServer()).contains("rehearsed_new"));
}

void RehearsalTest::listsWhatItLeavesOut()
{
    const Scenario s;
    s.db.exec("CREATE EXTENSION dblink; CREATE FOREIGN DATA WRAPPER dummy;"
              "CREATE SERVER nowhere FOREIGN DATA WRAPPER dummy;"
              "CREATE FOREIGN TABLE remote (id int) SERVER nowhere;"
              "CREATE VIEW of_remote AS TABLE remote; CREATE TABLE kept (id int)");
    s.write("After/001.sql", "SELECT dblink_exec('never opened', 'SELECT 1')");
    s.write("After/002.sql", "TABLE kept");
    const Rehearsal rehearsal = rehearsalOf(s);
    QUENCH_VERIFY_VERDICT(rehearsal, Passed);
    const QString text = rehearsalToText(rehearsal).section("Not copied", 1);
    for (const char *part : {"dblink", "public.remote", "of_remote", "After/001.sql  It may reach"})
        QUENCH_VERIFY_HAS(text, part);
}

void RehearsalTest::doesNotPassWithoutTheRows()
{
    Scenario s;
    s.db.exec("CREATE DOMAIN d AS int; CREATE TABLE t (n d); INSERT INTO t VALUES (-1), (-1);"
              "ALTER DOMAIN d ADD CHECK (VALUE > 0) NOT VALID");
    s.write("After/001.sql", "CREATE UNIQUE INDEX ON t (n)");
    const Rehearsal rehearsal = rehearse({requestOf(s, *s.package.load()), std::nullopt, true});
    QUENCH_VERIFY_VERDICT(rehearsal, Partial);
    QUENCH_VERIFY_HAS(rehearsalToText(rehearsal), "rows of public.t");
}

void RehearsalTest::doesNotPassOnAnUnlikeTable()
{
    MySqlScenario s;
    s.db.exec("CREATE TABLE t (id int NOT NULL) PARTITION BY HASH (id) PARTITIONS 2");
    s.writeTable("t", "`Columns`: [{`Name`: `id`, `DataType`: `bigint`}]");
    const Rehearsal rehearsal = rehearse({requestOf(s, *s.package.load())});
    QUENCH_VERIFY_VERDICT(rehearsal, Partial);
    QUENCH_VERIFY_HAS(rehearsalToText(rehearsal), "PARTITION BY");
}

void RehearsalTest::stops()
{
    Scenario s;
    const Target lent = secondServer(Platform::PostgreSql);
    const QStringList before = serverWideNames(lent);
    s.write("After/001.sql", "DO $$ BEGIN RAISE NOTICE 'begun'; PERFORM pg_sleep(600); END $$");
    RehearsalRequest request{requestOf(s, *s.package.load()), lent};
    request.quench.events = [&s](const Event &sent) {
        if (const auto *line = std::get_if<LogEvent>(&sent);
            line && line->message.contains("begun"))
            s.stop.request_stop();
    };
    QUENCH_VERIFY_VERDICT(rehearse(request), Stopped);
    QCOMPARE(serverWideNames(lent), before);
}

QUENCH_TEST(RehearsalTest)

#include "rehearsal_test.moc"
