#include "tests/server/convergence/trial.h"
#include "tests/server/extract/extracted.h"
#include "tests/server/mysql/random_tables.h"
#include "tests/support/mysql_server.h"
#include "tests/support/registry.h"

#include <QRegularExpression>
#include <QTest>

namespace Quench::Testing {

class MysqlExtractTest : public QObject
{
    Q_OBJECT

private slots:
    void everyFeatureComesBack();
    void randomSchemasComeBack();
    void scriptsDoNotReachTheOrigin();
    void saysWhatARoleCannotSee();
    void listsWhatItCannotSay();
    void keepsAHandWrittenPackage();
    void keepsPrivilegesOnRoutinesWhereItCan();
};

QUENCH_TEST(MysqlExtractTest)

namespace {

// Line for line, with the order of columns, and with routines and the order of triggers.
QStringList definitionsOf(const MySqlDatabase &database)
{
    QStringList lines = database.structure();
    for (QString table : database.rows(
             "SELECT table_name FROM information_schema.tables WHERE table_schema = DATABASE() "
             "AND table_name NOT LIKE 'SchemaSmith%' ORDER BY BINARY table_name"))
        lines << database.value("SHOW CREATE TABLE `" + table.replace('`', "``") + '`').split('\n');
    for (const QString &routine : database.rows(
             "SELECT CONCAT(routine_type, ' ', routine_name) FROM information_schema.routines "
             "WHERE routine_schema = DATABASE() ORDER BY 1"))
        lines << database.value("SHOW CREATE " + routine).split('\n');
    lines << database.rows(
        "SELECT trigger_name, action_order, sql_mode FROM information_schema.triggers "
        "WHERE trigger_schema = DATABASE() ORDER BY 1");
    // Both are what a key without the words does, and a package cannot tell them apart.
    lines.replaceInStrings(QRegularExpression(" ON (DELETE|UPDATE) (NO ACTION|RESTRICT)"), {});
    // MySQL marks the strings of an expression with a character set, which any ALTER changes.
    if (!isMariaDb())
        lines.replaceInStrings(QRegularExpression(R"(\b_(utf8mb\d|latin1|ascii)(?=\\?'))"), {});
    // The last cells are the collations of the session that made it.
    return lines.replaceInStrings(QRegularExpression(R"(\|utf8\w+\|\w+(\|\w+)?$)"), {});
}

QString faultOfMySqlRoundTrip(Extracted &package, const MySqlDatabase &origin,
                              const MySqlDatabase &copy)
{
    package.request.options.data.allTables = true;
    QString fault = package.faultOfExtracting();
    if (fault.isEmpty())
        fault = package.faultOfPlanning(origin.name()) + package.faultOfDeploying(copy.name());
    if (!fault.isEmpty())
        return fault;
    return differenceOf(definitionsOf(copy), definitionsOf(origin))
           + differenceOf(copy.contents(), origin.contents()) + package.differences().join('\n');
}

} // namespace

void MysqlExtractTest::everyFeatureComesBack()
{
    const MySqlDatabase origin;
    const MySqlDatabase copy;
    QCOMPARE(runInMySqlClient("USE " + origin.name() + ";\n" + ferryScript("mysql")).errorText(),
             "");
    Extracted package(mySqlServer(), origin.name());
    QCOMPARE(faultOfMySqlRoundTrip(package, origin, copy), "");
    QCOMPARE(origin.rows("SHOW TABLES LIKE 'SchemaSmith%'"), QStringList());
    QVERIFY(!package.read("Tables/_con.json").isEmpty());

    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QCOMPARE(definitionsOf(copy), definitionsOf(origin));
    QCOMPARE(
        copy.value("UPDATE boat SET length = 1 WHERE id = 1; SELECT length FROM boat WHERE id = 1"),
        "4.00");
    QCOMPARE(copy.value("CALL fare(2, @text); SELECT @text"), "http://fares/{{guest}}/3.00");
    QCOMPARE(copy.value("INSERT INTO boat () VALUES (); SELECT LAST_INSERT_ID()"), "3");
    QCOMPARE(copy.value("INSERT INTO ticket () VALUES (); SELECT LAST_INSERT_ID()"), "5000");
}

void MysqlExtractTest::randomSchemasComeBack()
{
    const quint32 first = numberFromEnvironment("QUENCH_TEST_SEED", 0);
    for (quint32 seed = first; seed < first + numberFromEnvironment("QUENCH_TEST_PAIRS", 60);
         ++seed) {
        const MySqlDatabase origin;
        const MySqlDatabase copy;
        const MadeSchema schema = randomTables(seed, isMariaDb());
        origin.exec((schema.sql + schema.fillSql).join(";\n"));
        Extracted package(mySqlServer(), origin.name());
        const QString fault = faultOfMySqlRoundTrip(package, origin, copy);
        QVERIFY2(fault.isEmpty(), qUtf8Printable(QString("Seed %1: %2").arg(seed).arg(fault)));
    }
}

void MysqlExtractTest::scriptsDoNotReachTheOrigin()
{
    const MySqlDatabase origin;
    const MySqlDatabase copy;
    origin.exec(
        QString(
            "CREATE TABLE t (a int PRIMARY KEY); INSERT INTO t VALUES (1); CREATE VIEW v AS SELECT "
            "a FROM %1.t;"
            "CREATE TRIGGER %1.twice BEFORE INSERT ON `%1`.t FOR EACH ROW SET NEW.a = NEW.a * 2;"
            "CREATE PROCEDURE p() DELETE FROM %1.t")
            .arg(origin.name()));
    if (isMariaDb())
        origin.exec("CREATE SEQUENCE s START WITH 7; CREATE TABLE n (a int DEFAULT nextval(s))");
    Extracted package(mySqlServer(), origin.name());
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfPlanning(origin.name()), "");
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QVERIFY(package.omissions().contains("procedure p: It names the database"));
    origin.makeEmpty();
    QCOMPARE(copy.value("INSERT INTO t VALUES (4); SELECT a FROM v"), "8");
    if (isMariaDb())
        QCOMPARE(copy.value("INSERT INTO n () VALUES (); SELECT a FROM n"), "7");
}

void MysqlExtractTest::saysWhatARoleCannotSee()
{
    const MySqlDatabase origin;
    QCOMPARE(runInMySqlClient("USE " + origin.name() + ";\n" + ferryScript("mysql")).errorText(),
             "");
    Extracted package(mySqlServer(), origin.name());
    QCOMPARE(package.faultOfExtracting(), "");
    QVERIFY(!package.omissions().contains("may not see"));
    origin.exec("CREATE USER IF NOT EXISTS onlooker; GRANT SELECT ON " + origin.name()
                + ".* TO onlooker");
    package.request.target.user = "onlooker";
    QCOMPARE(package.differences(), QStringList());
    for (const QString part :
         {"triggers: ", "events: ", "functions and procedures: ", "view a_longest: "})
        QVERIFY2(package.omissions().contains(part), qUtf8Printable(package.omissions()));

    origin.exec("CREATE USER IF NOT EXISTS peeker; GRANT SELECT ON " + origin.name()
                + ".ticket TO peeker");
    package.request.target.user = "peeker";
    QCOMPARE(package.differences(), QStringList());
    QVERIFY(package.omissions().contains("tables and views: "));
}

void MysqlExtractTest::listsWhatItCannotSay()
{
    const MySqlDatabase origin;
    origin.exec(
        "CREATE TABLE t (a int PRIMARY KEY, b int INVISIBLE) STATS_PERSISTENT = 1 COMMENT 'it''s' "
        "PARTITION BY HASH (a) PARTITIONS 2");
    Extracted package(mySqlServer(), origin.name());
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfPlanning(origin.name()), "");
    for (const QString part : {"t.b: It is extracted without INVISIBLE.",
                               "without STATS_PERSISTENT=1.", "without PARTITION BY."})
        QVERIFY2(package.omissions().contains(part), qUtf8Printable(package.omissions()));
}

void MysqlExtractTest::keepsAHandWrittenPackage()
{
    const MySqlDatabase origin;
    Extracted package(mySqlServer(), origin.name());
    QCOMPARE(package.faultOfExtracting(), "");
    const QString table = R"json({"Name": "`item`", "Description": "Old", "Columns": [
  {"Name": "id", "DataType": "INTEGER AUTO_INCREMENT"},
  {"Name": "parent", "DataType": "INT", "Nullable": true},
  {"Name": "price", "DataType": "NUMERIC(6,2)", "Default": "0"},
  {"Name": "name", "DataType": "VARCHAR(20)"}],
 "Indexes": [{"Name": "pk_item", "PrimaryKey": true, "Unique": true, "IndexColumns": "id"}],
 "ForeignKeys": [{"Name": "up", "Columns": "parent", "RelatedTable": "item", "RelatedColumns": "id", "DeleteAction": "RESTRICT"}]})json";
    package.write("Tables/item.json", table);
    package.write("Procedures/clear.sql",
                  "DROP PROCEDURE IF EXISTS clear;\nDELIMITER $$\nCREATE PROCEDURE clear(n INT)\n"
                  "MODIFIES SQL DATA LANGUAGE SQL NOT DETERMINISTIC\n"
                  "BEGIN DELETE FROM item WHERE id = n; END$$\nDELIMITER ;\n");
    QCOMPARE(package.faultOfDeploying(origin.name()), "");
    QCOMPARE(package.differences(), QStringList());

    origin.exec("ALTER TABLE item COMMENT 'New', MODIFY name varchar(30) NOT NULL");
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfPlanning(origin.name()), "");
    QCOMPARE(package.read("Tables/item.json"),
             QString(table).replace("Old", "New").replace("VARCHAR(20)", "varchar(30)"));

    // The column keeps the collation that it had, so now it has to name it.
    origin.exec("ALTER TABLE item COLLATE ascii_bin");
    const MySqlDatabase copy;
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QCOMPARE(copy.structure(), origin.structure());
}

void MysqlExtractTest::keepsPrivilegesOnRoutinesWhereItCan()
{
    const MySqlDatabase origin;
    Extracted package(mySqlServer(), origin.name());
    origin.exec("CREATE PROCEDURE p() SELECT 1; CREATE USER caller; GRANT EXECUTE ON PROCEDURE p "
                "TO caller");
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfDeploying(origin.name()), "");
    QCOMPARE(origin.value("SHOW GRANTS FOR caller").contains("EXECUTE"), isMariaDb());
    origin.exec("DROP USER caller");
}

} // namespace Quench::Testing

#include "mysql_extract_test.moc"
