#include "engine/import/ddl_folders.h"
#include "tests/server/adopt/lent_server.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class DdlFoldersTest : public QObject
{
    Q_OBJECT

private slots:
    void combineWithJsonBothWays();
    void combineOnMySql();
    void conflictsNameBothPlaces_data();
    void conflictsNameBothPlaces();
    void unreadDdlIsNotPlanned();
    void policiesSeeTheWhole();
    void aWrongFolderIsNamed();
};

namespace {

constexpr auto customerJson =
    "`Columns`: [{`Name`: `id`, `DataType`: `int`}], "
    "`Indexes`: [{`Name`: `customer_pk`, `PrimaryKey`: true, `IndexColumns`: `id`}]";

void declareDdlFolder(const PackageScenario &scenario)
{
    scenario.setTemplate({{"DdlFolders", QJsonArray{"Ddl"}}});
}

QByteArray keyTo(const QByteArray &table)
{
    return ", `ForeignKeys`: [{`Name`: `link`, `Columns`: `id`, `RelatedTable`: `" + table
           + "`, `RelatedColumns`: `id`}]";
}

QuenchRequest readRequestOf(const PackageScenario &scenario)
{
    return requestOf(scenario, *withDdlRead(*scenario.package.load(), {scenario.target}));
}

QString ddlProblemsOf(const PackageScenario &scenario)
{
    return toText(readRequestOf(scenario).package.problems);
}

} // namespace

void DdlFoldersTest::combineWithJsonBothWays()
{
    const Scenario s;
    declareDdlFolder(s);
    s.write("Enum Types/mood.json", R"({"Name": "mood", "Values": ["ok"]})");
    s.write("Objects/answer.sql",
            "CREATE OR REPLACE FUNCTION answer() RETURNS int LANGUAGE sql AS 'SELECT 42'");
    s.writeTable(
        "customer",
        QByteArray(customerJson).replace("`int`}", "`int`}, {`Name`: `code`, `DataType`: `code`}")
            + keyTo("region"));
    s.write("Ddl/a.sql", R"(CREATE VIEW codes AS SELECT code FROM customer;
-- @description What was sold
CREATE TABLE invoice (id int PRIMARY KEY DEFAULT answer(), customer int REFERENCES customer, mood mood);
CREATE FUNCTION half(int) RETURNS int LANGUAGE sql RETURN $1 / 2;)");
    s.write("Ddl/b.sql", "CREATE DOMAIN code AS text; CREATE TABLE region (id int PRIMARY KEY);");
    QCOMPARE(ddlProblemsOf(s), "");
    QUENCH_VERIFY_OUTCOME(runQuench(readRequestOf(s)), Succeeded);
    s.db.exec("INSERT INTO region VALUES (1); INSERT INTO customer VALUES (1, 'x');"
              "INSERT INTO invoice (customer, mood) VALUES (1, 'ok')");
    QCOMPARE(s.db.value(
                 "SELECT half(id), code, obj_description('invoice'::regclass) FROM invoice, codes"),
             "21|x|What was sold");
    QUENCH_VERIFY_HAS(s.db.errorOf("INSERT INTO invoice VALUES (2, 2)"), "foreign key");
    QUENCH_VERIFY_HAS(s.db.errorOf("INSERT INTO customer VALUES (2, 'y')"), "foreign key");
    QVERIFY(!planQuench(readRequestOf(s)).isPending());

    s.write("Ddl/b.sql",
            "CREATE DOMAIN code AS text;\nCREATE TABLE region (id int PRIMARY KEY, name text);");
    const QuenchRequest changed = readRequestOf(s);
    QList<Step> steps = planQuench(changed).templates.first().databases.first().steps;
    steps.removeIf([](const Step &step) { return !step.isPending(); });
    QCOMPARE(steps.size(), 1);
    QCOMPARE(steps.first().source.toText(), "Templates/Main/Ddl/b.sql:2");
    QUENCH_VERIFY_OUTCOME(runQuench(changed), Succeeded);
    QCOMPARE(s.db.rows("TABLE region"), QStringList{"1|NULL"});
}

void DdlFoldersTest::combineOnMySql()
{
    const MySqlScenario s;
    declareDdlFolder(s);
    s.writeTable("customer", customerJson);
    s.write("Ddl/a.sql", R"(CREATE TRIGGER note AFTER INSERT ON customer FOR EACH ROW
    INSERT INTO invoice VALUES (NEW.id, '{{ProductName}}');
CREATE TABLE invoice (id int PRIMARY KEY, label varchar(9), FOREIGN KEY (id) REFERENCES customer (id));
CREATE VIEW labels AS SELECT label FROM invoice JOIN customer USING (id);)");
    QCOMPARE(ddlProblemsOf(s), "");
    QUENCH_VERIFY_OUTCOME(runQuench(readRequestOf(s)), Succeeded);
    QCOMPARE(s.db.value("INSERT INTO customer VALUES (1); SELECT * FROM labels"), "Shop");
    QVERIFY(!planQuench(readRequestOf(s)).isPending());
}

void DdlFoldersTest::conflictsNameBothPlaces_data()
{
    QTest::addColumn<QByteArray>("sql");
    QTest::addColumn<QString>("other");
    const QString json = "Tables/customer.json:1";
    QTest::newRow("table") << QByteArray("CREATE TABLE IF NOT EXISTS public.Customer ()") << json;
    QTest::newRow("column") << QByteArray("ALTER TABLE ONLY customer ADD name text") << json;
    QTest::newRow("index") << QByteArray("CREATE UNIQUE INDEX ON customer (id)") << json;
    QTest::newRow("comment") << QByteArray("COMMENT ON COLUMN customer.id IS 'x'") << json;
    QTest::newRow("DDL") << QByteArray("CREATE TABLE IF NOT EXISTS region ()") << "Ddl/a.sql:1";
    QTest::newRow("script") << QByteArray("CREATE VIEW v AS SELECT 2") << "Objects/v.sql:1";
}

void DdlFoldersTest::conflictsNameBothPlaces()
{
    QFETCH(const QByteArray, sql);
    QFETCH(const QString, other);
    const Scenario s;
    declareDdlFolder(s);
    s.writeTable("customer", customerJson);
    s.write("Objects/v.sql", "CREATE OR REPLACE VIEW v AS SELECT 1");
    s.write("Ddl/a.sql", "CREATE TABLE region (id int PRIMARY KEY)");
    s.write("Ddl/b.sql", "\n" + sql);
    const QuenchRequest request = readRequestOf(s);
    QUENCH_VERIFY_HAS(toText(request.package.problems), "Ddl/b.sql:2: error");
    QUENCH_VERIFY_HAS(toText(request.package.problems), other);
    QUENCH_VERIFY_OUTCOME(runQuench(request), Refused);
}

void DdlFoldersTest::unreadDdlIsNotPlanned()
{
    Scenario s;
    declareDdlFolder(s);
    s.write("Ddl/a.sql", "CREATE TABLE region (id int PRIMARY KEY)");
    QUENCH_VERIFY_OUTCOME(runQuench(readRequestOf(s)), Succeeded);
    s.options.allowDataLoss = true;
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "ddl.unread");
    QUENCH_VERIFY_OUTCOME(s.deploy(), Refused);
    QCOMPARE(s.db.value("SELECT count(*) FROM region"), "0");
}

void DdlFoldersTest::policiesSeeTheWhole()
{
    const Scenario s;
    declareDdlFolder(s);
    s.setProduct({{"ReviewPolicies", QJsonObject{{"NoPrimaryKey", "Warning"}}}});
    s.writeTable("customer", customerJson + keyTo("absent"));
    s.write("Ddl/a.sql", "\nCREATE TABLE keyless (id int)");
    QCOMPARE(toText(s.package.load()->problems), "");
    const QString problems = ddlProblemsOf(s);
    QUENCH_VERIFY_HAS(problems, "absent");
    QUENCH_VERIFY_HAS(problems, "Ddl/a.sql:2: warning: public.keyless");
}

void DdlFoldersTest::aWrongFolderIsNamed()
{
    const Scenario s;
    s.write("Objects/a.sql", "SELECT 1");
    for (const char *folder : {"Absent", "../../..", "Objects"}) {
        s.setTemplate({{"DdlFolders", QJsonArray{folder}}});
        QVERIFY(hasErrors(s.package.load()->problems));
        QUENCH_VERIFY_HAS(ddlProblemsOf(s), "Templates/Main/Template.json");
    }
}

QUENCH_TEST(DdlFoldersTest)

#include "ddl_folders_test.moc"
