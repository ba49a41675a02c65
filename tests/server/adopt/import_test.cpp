#include "engine/dialects/rules_registry.h"
#include "engine/import/import.h"
#include "engine/package/package_loader.h"
#include "engine/sandbox/mysql_sandbox.h"
#include "tests/server/adopt/lent_server.h"
#include "tests/support/mysql_server.h"
#include "tests/support/registry.h"

#include <QProcess>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class ImportTest : public QObject
{
    Q_OBJECT

private slots:
    void takesWhatPgDumpWrites();
    void takesWhatMySqlDumpWrites();
    void takesFilesInAnyOrderWithTheirAnnotations();
    void takesRoutinesWithoutDelimiter();
    void namesTheFileAndLineOfAFault_data();
    void namesTheFileAndLineOfAFault();
    void touchesNothingElseOnALentPostgres();
    void touchesNothingElseOnALentMySql();
    void addsToAPackage();
};

namespace {

// SQL files, and the package that they become. The test server is lent, unless that is unset.
struct Importing
{
    explicit Importing(const Target &server)
        : target(server)
        , request{.platform = server.platform,
                  .sources = {sql.path()},
                  .folder = folder.filePath("shop"),
                  .scratch = {server}}
    {
    }

    // The diagnostics.
    QString run() const { return importSqlFiles(request).errorText(); }
    Package package() const { return *loadPackage(request.folder, rulesFor); }

    RunReport deployTo(const QString &database) const
    {
        const Package loaded = *loadPackage(request.folder, rulesFor, {{"Database", database}});
        return runQuench({loaded, target, {.checkpointDirectory = folder.path()}});
    }

    Target target;
    PackageBuilder sql;
    QTemporaryDir folder;
    ImportRequest request;
};

QByteArray outputOf(const QString &program, const QStringList &arguments)
{
    QProcess process;
    process.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    process.start(program, arguments);
    process.waitForFinished(-1);
    return process.readAllStandardOutput();
}

constexpr auto postgresShop = R"(
CREATE SCHEMA sales;
CREATE TYPE sales.mood AS ENUM ('ok', 'so, so');
CREATE DOMAIN sales.code AS text CHECK (VALUE <> '');
CREATE TABLE customer (id serial PRIMARY KEY, name text NOT NULL DEFAULT 'it''s; \', mood sales.mood);
COMMENT ON TABLE customer IS 'Who buys';
CREATE TABLE sales.invoice (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, code sales.code UNIQUE,
    customer int REFERENCES customer ON DELETE CASCADE, total numeric(9,2) CHECK (total > 0));
CREATE INDEX big ON sales.invoice (total DESC) WHERE total > 100;
CREATE FUNCTION shout() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN NEW.name := upper(NEW.name); RETURN NEW; END $$;
CREATE TRIGGER shout BEFORE INSERT ON customer FOR EACH ROW EXECUTE FUNCTION shout();
CREATE VIEW sales.names AS SELECT name FROM customer;
CREATE MATERIALIZED VIEW sales.totals AS SELECT sum(total) AS total FROM sales.invoice;
ALTER TABLE customer ENABLE ROW LEVEL SECURITY;
CREATE POLICY own ON customer TO import_clerk USING (id > 0);
INSERT INTO customer (name) VALUES ('O''Neil; /* $$'), (E'\\.');
)";

constexpr auto mySqlShop = R"(
CREATE TABLE customer (id int AUTO_INCREMENT PRIMARY KEY, name varchar(20) NOT NULL DEFAULT 'a;b',
    last_invoice int) COMMENT 'Who buys';
CREATE TABLE invoice (id int PRIMARY KEY, customer int, total decimal(9,2),
    CONSTRAINT paid CHECK (total > 0), CONSTRAINT of FOREIGN KEY (customer) REFERENCES customer (id));
ALTER TABLE customer ADD CONSTRAINT last FOREIGN KEY (last_invoice) REFERENCES invoice (id);
CREATE VIEW names AS SELECT name FROM customer;
CREATE VIEW a_view_of_names AS SELECT name FROM names;
CREATE TRIGGER shout BEFORE INSERT ON customer FOR EACH ROW BEGIN SET NEW.name = UPPER(NEW.name); END;
CREATE FUNCTION twice(n int) RETURNS int DETERMINISTIC BEGIN SET n = n * 2; RETURN n; END;
)";

} // namespace

void ImportTest::takesWhatPgDumpWrites()
{
    const ScratchDatabase origin;
    origin.exec(QString("CREATE ROLE import_clerk;") + postgresShop);
    const QString expected = origin.dump();
    origin.exec("GRANT SELECT ON customer TO import_clerk; ALTER TABLE sales.invoice OWNER TO "
                "import_clerk");
    Importing importing(testServer());
    importing.request.scratch.server.reset(); // The sandbox lacks the role.
    const QString pgDump = qEnvironmentVariable("QUENCH_PG_DUMP", postgresProgram("pg_dump"));
    importing.sql.write("dump.sql",
                        outputOf(pgDump, {"--create", "--clean", "-h", testServer().host, "-U",
                                          "postgres", origin.name()}));
    const QString said = importing.run();
    QVERIFY2(!said.contains("error"), qUtf8Printable(said));
    QUENCH_VERIFY_HAS(said, "Owners and grants are left out");
    QUENCH_VERIFY_HAS(said, "Rows are left out");
    QCOMPARE(importing.package().product.tokens.find("Database")->value, origin.name());

    const ScratchDatabase copy;
    QUENCH_VERIFY_OUTCOME(importing.deployTo(copy.name()), Succeeded);
    QCOMPARE(copy.dump(), expected);
    QCOMPARE(copy.rows("TABLE sales.totals"), QStringList{"NULL"});
}

void ImportTest::takesWhatMySqlDumpWrites()
{
    const MySqlDatabase origin;
    origin.exec(mySqlShop);
    origin.exec("INSERT INTO invoice VALUES (1, NULL, 1)");
    Importing importing(mySqlServer());
    QByteArray dump = outputOf(findMySqlProgram("mysqldump"),
                               {"--no-defaults", "--socket=" + mySqlServer().host + "/mysqld.sock",
                                "--user=root", "--routines", "--databases", origin.name()});
    QVERIFY(dump.contains("DELIMITER") && dump.contains("DEFINER=`root`"));
    importing.sql.write("dump.sql", dump.replace("`root`", "`gone`"));
    const QString said = importing.run();
    QVERIFY2(!said.contains("error"), qUtf8Printable(said));
    QCOMPARE(origin.value("SELECT COUNT(*) FROM invoice"), "1"); // The dump drops the table.

    const MySqlDatabase copy;
    QUENCH_VERIFY_OUTCOME(importing.deployTo(copy.name()), Succeeded);
    QCOMPARE(copy.structure(), origin.structure());
    copy.exec("INSERT INTO customer (name) VALUES ('ann')");
    QCOMPARE(copy.value("SELECT name, twice(2) FROM a_view_of_names"), "ANN|4");
}

void ImportTest::takesFilesInAnyOrderWithTheirAnnotations()
{
    const Importing importing(testServer());
    importing.sql.write("a.sql",
                        "-- @description lost\nCREATE VIEW v AS SELECT * FROM sales.line;");
    importing.sql.write("b.sql", R"(-- @category billing
-- @description One thing
-- @description that was sold
-- @suppress policy.no-primary-key, policy.naming
-- @column Price Without tax
-- @column nothing Lost
SET search_path = sales;
DROP TABLE line;
CREATE TABLE Line (
    -- @column item What it was
    item int REFERENCES public.item, price numeric);
CREATE TABLE plain (id int);)");
    importing.sql.write("c/d.sql", "CREATE TABLE item (id int PRIMARY KEY); CREATE SCHEMA sales;");
    const QString said = importing.run();
    QUENCH_VERIFY_HAS(said, "a.sql:1: warning: @description is not kept");
    QUENCH_VERIFY_HAS(said, "b.sql:6: warning: @column is not kept");

    const QList<Table> tables = importing.package().templates.first().schema.tables;
    QCOMPARE(tables.size(), 3);
    const Table *line = findNamed(tables, ObjectName{"sales", "line"});
    QCOMPARE(line->category, "billing");
    QCOMPARE(line->suppressed, (QStringList{"policy.no-primary-key", "policy.naming"}));
    QCOMPARE(findNamed(tables, ObjectName{"sales", "plain"})->category, "");
    const ScratchDatabase copy;
    QUENCH_VERIFY_OUTCOME(importing.deployTo(copy.name()), Succeeded);
    QCOMPARE(
        copy.value("SELECT obj_description(t), col_description(t, 1), col_description(t, 2) "
                   "FROM to_regclass('sales.line') AS t, v RIGHT JOIN (SELECT) AS one ON true"),
        "One thing that was sold|What it was|Without tax");
}

void ImportTest::takesRoutinesWithoutDelimiter()
{
    const Importing importing(mySqlServer());
    importing.sql.write("all.sql", R"(USE shop;
CREATE DEFINER = 'gone'@'%' PROCEDURE shop.pick(n int) BEGIN
    IF n > 0 THEN SELECT CASE n WHEN 1 THEN 'one' END FROM shop.shop; END IF;
END; CREATE TABLE shop (id int); CREATE TABLE other (id int);
CREATE VIEW both_ids AS SELECT shop.id FROM shop.shop JOIN other;)");
    QCOMPARE(importing.run(), "");
    const MySqlDatabase copy;
    QUENCH_VERIFY_OUTCOME(importing.deployTo(copy.name()), Succeeded);
    QCOMPARE(copy.value("INSERT INTO shop VALUES (1); SELECT * FROM both_ids; CALL pick(1)"),
             "one");
    QCOMPARE(importing.package().templates.first().schema.tables.first().collation, "");
}

void ImportTest::namesTheFileAndLineOfAFault_data()
{
    QTest::addColumn<bool>("onMySql");
    QTest::addColumn<QByteArray>("sql");
    QTest::addColumn<QString>("expected");
    const auto add = [](const char *name, bool onMySql, const char *sql, const char *expected) {
        QTest::newRow(name) << onMySql << QByteArray(sql) << QString(expected);
    };
    const char *typo =
        "CREATE TABLE a (id int);\n\n-- next\nCREATE TABLE b (\n  id int,,\n  c int);";
    add("PostgreSQL's syntax", false, typo, "x.sql:5: error");
    add("MySQL's syntax", true, typo, "x.sql:5: error");
    add("no statement", true, "CREATE TABLE a (id int);\nCRATE TABLE b (id int);",
        "x.sql:2: error");
    add("missing table", false, "-- a\n\nCREATE INDEX ON absent (id);", "x.sql:3: error");
    add("open string", false, "\nCOMMENT ON TABLE a IS 'b;", "x.sql:2: error");
    add("two databases", false, "\\c a\nCREATE TABLE a ();\n\\connect b\nCREATE TABLE b ();",
        "x.sql:4: error: This is for the database b");
    add("nothing", false, "-- only this", "creates nothing");
    add("archive", false, "PGDMP\x01", "is an archive");
}

void ImportTest::namesTheFileAndLineOfAFault()
{
    QFETCH(const bool, onMySql);
    QFETCH(const QByteArray, sql);
    QFETCH(const QString, expected);
    const Importing importing(onMySql ? mySqlServer() : testServer());
    const QStringList before = serverWideNames(importing.target);
    importing.sql.write("x.sql", sql);
    const QString said = importing.run();
    QUENCH_VERIFY_HAS(said, expected);
    QVERIFY(!QFileInfo::exists(importing.request.folder));
    QCOMPARE(serverWideNames(importing.target), before);
}

void ImportTest::touchesNothingElseOnALentPostgres()
{
    const ScratchDatabase bystander;
    bystander.exec("CREATE TABLE item (id int); INSERT INTO item VALUES (1)");
    const QStringList before = serverWideNames(testServer());
    const Importing importing(testServer());
    importing.sql.write("x.sql", QString(R"(DROP DATABASE %1 WITH (FORCE);
CREATE DATABASE import_new;
CREATE ROLE import_new;
DO $$ BEGIN EXECUTE 'CREATE ROLE import_other'; END $$;
\connect %1
ALTER TABLE ONLY item DROP CONSTRAINT item_pkey;
DROP TABLE item;
CREATE TABLE item (name text PRIMARY KEY);)")
                                     .arg(bystander.name())
                                     .toUtf8());
    const QString said = importing.run();
    QUENCH_VERIFY_HAS(said, "x.sql:4: warning: This is left out");
    QCOMPARE(importing.package().templates.first().schema.tables.first().indexes.size(), 1);
    QCOMPARE(serverWideNames(testServer()), before);
    QCOMPARE(bystander.rows("TABLE item"), QStringList{"1"});
}

void ImportTest::touchesNothingElseOnALentMySql()
{
    const MySqlDatabase bystander;
    bystander.exec("CREATE TABLE item (id int); INSERT INTO item VALUES (1)");
    const QStringList before = serverWideNames(mySqlServer());
    const QString setting = bystander.value("SELECT @@GLOBAL.max_connections");
    const Importing importing(mySqlServer());
    const QByteArray name = bystander.name().toUtf8();
    importing.sql.write("x.sql", "CREATE USER import_new; /*!40000 DROP DATABASE " + name
                                     + "*/; SET GLOBAL max_connections = 99; DROP TABLE IF EXISTS "
                                     + name + ".item; CREATE TABLE item (name text)");
    QUENCH_VERIFY_HAS(importing.run(), "are left out: 3 statements");
    importing.sql.write("x.sql", "CREATE TABLE a (id int);\nDROP TABLE a, " + name + ".item;");
    QUENCH_VERIFY_HAS(importing.run(), "x.sql:2: error: This names " + name);
    QCOMPARE(serverWideNames(mySqlServer()), before);
    QCOMPARE(bystander.value("SELECT *, @@GLOBAL.max_connections FROM item"), "1|" + setting);
}

void ImportTest::addsToAPackage()
{
    const Importing importing(testServer());
    importing.sql.write("x.sql", "CREATE TABLE a (id int PRIMARY KEY)");
    QCOMPARE(importing.run(), "");
    importing.sql.write("x.sql", "CREATE TABLE b (id int PRIMARY KEY)");
    QCOMPARE(importing.run(), "");
    QCOMPARE(importing.package().templates.first().schema.tables.size(), 2);
    QCOMPARE(readSqlFiles(importing.request)->differences.size(), 0);
}

QUENCH_TEST(ImportTest)

#include "import_test.moc"
