#include "tests/server/convergence/random_schema.h"
#include "tests/server/convergence/trial.h"
#include "tests/server/extract/extracted.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QRegularExpression>
#include <QTest>

namespace Quench::Testing {

class ExtractRoundTripTest : public QObject
{
    Q_OBJECT

private slots:
    void everyFeatureComesBack();
    void randomSchemasComeBack();
    void serversSpellingsComeBack();
    void readOnlyRoleGetsTheSameFiles();
    void searchPathOfTheOriginDoesNotMatter();
    void listsWhatItCannotSay();
    void filtersAndKeysChooseRows();
    void refusesUnclearRows_data();
    void refusesUnclearRows();
};

QUENCH_TEST(ExtractRoundTripTest)

namespace {

QStringList allRowsOf(const TestConnection &database)
{
    QStringList all;
    for (const QString &table :
         database.rows("SELECT oid::regclass FROM pg_class WHERE relkind = 'r' AND "
                       "relnamespace::regnamespace::text !~ '^(pg_|information_|\"SchemaSmith)'"))
        all << database.rows("SELECT tableoid::regclass, t::text FROM ONLY " + table + " t");
    all.sort();
    return all;
}

// From 18, a partition that was attached has its own names for NOT NULL, and not its parent's.
QStringList dumpLines(const ScratchDatabase &database)
{
    return database.dump()
        .remove(QRegularExpression(R"(CONSTRAINT crossing\w+_not_null )"))
        .split('\n');
}

QString faultOfRoundTrip(Extracted &package, const ScratchDatabase &origin,
                         const ScratchDatabase &copy)
{
    package.request.options.data.allTables = true;
    QString fault = package.faultOfExtracting();
    if (fault.isEmpty())
        fault = package.faultOfPlanning(origin.name()) + package.faultOfDeploying(copy.name());
    if (!fault.isEmpty())
        return fault;
    return differenceOf(dumpLines(copy), dumpLines(origin))
           + differenceOf(allRowsOf(copy), allRowsOf(origin)) + package.differences().join('\n');
}

} // namespace

void ExtractRoundTripTest::everyFeatureComesBack()
{
    const ScratchDatabase origin;
    const ScratchDatabase copy;
    QCOMPARE(runInPsql(ferryScript("postgresql"), origin.name()).errorText(), "");
    const QString before = origin.dump();
    Extracted package(testServer(), origin.name());
    QCOMPARE(faultOfRoundTrip(package, origin, copy), "");
    QCOMPARE(package.omissions(),
             "role postgres: What it owns will belong to the role that deploys.\n");
    QCOMPARE(origin.value("SELECT to_regnamespace('\"SchemaSmith\"')"), "NULL");

    // Every script runs again, on the copy and on the origin, and changes nothing.
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QCOMPARE(package.faultOfDeploying(origin.name()), "");
    QCOMPARE(dumpLines(copy), dumpLines(origin));
    QCOMPARE(origin.dump(), before);
    package.request.target.database = copy.name();
    QCOMPARE(package.differences(), QStringList());

    QCOMPARE(copy.value("INSERT INTO fleet.port (code, name) VALUES ('CCC', 'c') RETURNING id"),
             "3");
    QCOMPARE(copy.value("INSERT INTO fleet.boat (length, sister) VALUES (5, 10) RETURNING id"),
             "13");
    QCOMPARE(copy.value("INSERT INTO berth (port, stay) VALUES (2, 'empty') RETURNING id, ticket"),
             "2|1010");
    QCOMPARE(copy.value("INSERT INTO crossing (day) VALUES ('2031-02-02') RETURNING id"), "4");
}

void ExtractRoundTripTest::randomSchemasComeBack()
{
    constexpr quint32 seedsPerDatabase = 30;
    const quint32 first = numberFromEnvironment("QUENCH_TEST_SEED", 0);
    const quint32 end = first + numberFromEnvironment("QUENCH_TEST_PAIRS", 60);
    for (quint32 seed = first; seed < end;) {
        const ScratchDatabase origin;
        const ScratchDatabase copy;
        origin.exec("DO $$ BEGIN CREATE ROLE clerk; EXCEPTION WHEN duplicate_object THEN END $$");
        for (const quint32 last = std::min(end, seed + seedsPerDatabase); seed < last; ++seed) {
            const RandomSchema schema = randomPair(seed).before;
            QStringList sql = schema.sql;
            for (const RandomTable &table : schema.tables) {
                if (table.hasRows)
                    sql << fillSql(table);
            }
            QVERIFY(origin.exec(sql.join(";\n")));
        }
        Extracted package(testServer(), origin.name());
        for (const QString &table : origin.rows(
                 "SELECT schemaname || '.' || tablename FROM pg_tables WHERE schemaname ~ '^s\\d'"))
            package.request.options.data.tables << DataSelection{
                .table = table,
                .keyColumns = {origin.value(
                    QString("SELECT column_name FROM information_schema.columns WHERE table_schema "
                            "|| '.' || table_name = $$%1$$ ORDER BY ordinal_position LIMIT 1")
                        .arg(table))}};
        const QString fault = faultOfRoundTrip(package, origin, copy);
        QVERIFY2(fault.isEmpty(), qUtf8Printable(fault));
    }
}

// Fed its own text of these, the server would show something else.
void ExtractRoundTripTest::serversSpellingsComeBack()
{
    const ScratchDatabase origin;
    const ScratchDatabase copy;
    origin.exec("CREATE DOMAIN mark AS text DEFAULT 'x';"
                "CREATE TABLE t (a varchar(9) DEFAULT NULL CHECK (a IN ('x', 'it''s')), m mark "
                "DEFAULT NULL);"
                "CREATE INDEX ON t (m) WHERE a NOT IN ('x', 'y');"
                "CREATE VIEW v AS SELECT a FROM t WHERE a IN ('x', 'y');"
                "CREATE MATERIALIZED VIEW s AS SELECT a FROM t WHERE a IN ('x', 'y')");
    Extracted package(testServer(), origin.name());
    QCOMPARE(faultOfRoundTrip(package, origin, copy), "");
    QCOMPARE(copy.value("INSERT INTO t DEFAULT VALUES RETURNING m"), "NULL");
}

void ExtractRoundTripTest::readOnlyRoleGetsTheSameFiles()
{
    const ScratchDatabase origin;
    QCOMPARE(runInPsql(ferryScript("postgresql"), origin.name()).errorText(), "");
    Extracted package(testServer(), origin.name());
    QCOMPARE(package.faultOfExtracting(), "");
    package.request.target = createPasswordLogin("onlooker", "secret");
    package.request.target.database = origin.name();
    QCOMPARE(package.differences(), QStringList());

    package.request.options.data.tables = {{"cargo"}};
    QVERIFY(!package.differences().isEmpty());
    QVERIFY2(package.last.errorText().contains("permission denied"),
             qUtf8Printable(package.last.errorText()));
}

void ExtractRoundTripTest::searchPathOfTheOriginDoesNotMatter()
{
    const ScratchDatabase origin;
    const ScratchDatabase copy;
    origin.exec("CREATE SCHEMA app; CREATE TYPE app.mood AS ENUM ('fine');"
                "CREATE TABLE app.day (id serial PRIMARY KEY, mood app.mood DEFAULT 'fine');"
                "CREATE VIEW app.moods AS SELECT mood FROM app.day;"
                "ALTER DATABASE \""
                + origin.name() + "\" SET search_path = app");
    Extracted package(testServer(), origin.name());
    QCOMPARE(faultOfRoundTrip(package, origin, copy), "");
    QVERIFY(package.omissions().contains("SET search_path"));
}

void ExtractRoundTripTest::listsWhatItCannotSay()
{
    const ScratchDatabase origin;
    origin.exec("CREATE FOREIGN DATA WRAPPER w; CREATE SERVER far FOREIGN DATA WRAPPER w;"
                "CREATE FOREIGN TABLE remote (a int) SERVER far; CREATE TABLE bare ();"
                "CREATE TABLE t (a int CONSTRAINT own CHECK (a > 0) NO INHERIT); INSERT INTO t "
                "VALUES (1), (1);"
                "GRANT SELECT ON t TO pg_monitor; CREATE TABLE heir () INHERITS (t);"
                "CREATE PUBLICATION news FOR TABLE t; CREATE DOMAIN word AS text COLLATE \"C\"");
    QVERIFY(!origin.errorOf("CREATE UNIQUE INDEX CONCURRENTLY broken ON t (a)").isEmpty());
    Extracted package(testServer(), origin.name());
    package.request.options.data.allTables = true;
    QCOMPARE(package.faultOfExtracting(), "");
    for (const QString part :
         {"foreign table public.remote", "server far", "foreign-data wrapper w", "publication news",
          "table public.bare", "NO INHERIT", "pg_monitor=r", "index public.broken: It is invalid",
          "table public.heir", "COLLATE \"C\"", "rows of public.t: The table has no key"})
        QVERIFY2(package.omissions().contains(part),
                 qUtf8Printable(part + '\n' + package.omissions()));
    QCOMPARE(package.faultOfPlanning(origin.name()), "");
}

void ExtractRoundTripTest::filtersAndKeysChooseRows()
{
    const ScratchDatabase origin;
    const ScratchDatabase copy;
    origin.exec("CREATE TABLE tag (code text, rank int, secret text); CREATE TABLE other (id int "
                "PRIMARY KEY);"
                "INSERT INTO tag VALUES ('c', 3, 's'), ('a', 1, 's'), ('b', 20, 's'); INSERT INTO "
                "other VALUES (1)");
    Extracted package(testServer(), origin.name());
    package.request.options.data.tables = {
        {"TAG", {"Code"}, {"code", "rank"}, "rank < 10", MergeType::InsertUpdateDelete}};
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    const QString rows = package.read("Table Data/public.tag.tabledata");
    QVERIFY2(rows.indexOf("\"a\"") < rows.indexOf("\"c\"") && !rows.contains("secret"),
             qUtf8Printable(rows));
    QCOMPARE(copy.value("SELECT count(*) FROM other"), "0");

    copy.exec("INSERT INTO tag VALUES ('x', 5), ('y', 50)");
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QCOMPARE(copy.rows("SELECT * FROM tag ORDER BY 1"),
             QStringList({"a|1|NULL", "c|3|NULL", "y|50|NULL"}));

    // The delivery remembers its key and its filter.
    package.request.options.data.tables = {{.table = "tag", .columns = {"code", "rank"}}};
    origin.exec("INSERT INTO tag VALUES ('z', 99)");
    QCOMPARE(package.differences(), QStringList());
    origin.exec("INSERT INTO tag VALUES ('d', 4)");
    QCOMPARE(package.differences(), QStringList("~ Table Data/public.tag.tabledata"));
    QCOMPARE(package.faultOfExtracting(), "");
    QVERIFY(package.read("Table Data/public.tag.tabledata").contains("\"d\""));
}

void ExtractRoundTripTest::refusesUnclearRows_data()
{
    QTest::addColumn<QString>("table");
    QTest::addColumn<QString>("key");
    QTest::addColumn<QString>("filter");
    QTest::addColumn<QString>("message");
    QTest::newRow("unknown table") << "public.itme" << "" << "" << "public.item";
    QTest::newRow("two tables") << "item" << "" << "" << "could be other.item, public.item";
    QTest::newRow("no key") << "other.item" << "" << "" << "has no key";
    QTest::newRow("unknown key") << "other.item" << "di" << "" << "no column \"di\"";
    QTest::newRow("bad filter") << "public.item" << "" << "nothing > 1" << "nothing";
}

void ExtractRoundTripTest::refusesUnclearRows()
{
    QFETCH(const QString, table);
    QFETCH(const QString, key);
    QFETCH(const QString, filter);
    QFETCH(const QString, message);
    const ScratchDatabase origin;
    origin.exec("CREATE TABLE item (id int PRIMARY KEY); CREATE SCHEMA other; CREATE TABLE "
                "other.item (id int)");
    Extracted package(testServer(), origin.name());
    package.request.options.data.tables = {{table, key.split(',', Qt::SkipEmptyParts), {}, filter}};
    const QString fault = package.faultOfExtracting();
    QVERIFY2(!package.last.ok() && fault.contains(message), qUtf8Printable(fault));
}

} // namespace Quench::Testing

#include "extract_round_trip_test.moc"
