#include "engine/report/plan_text.h"
#include "engine/review/guarded_quench.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/server/review/review_scenario.h"
#include "tests/support/registry.h"

#include <QJsonObject>
#include <QTest>

namespace Quench::Testing {

class UndoTest : public QObject
{
    Q_OBJECT

private slots:
    void restoresTheFormerDump();
    void restoresTheFormerDumpOnMySql();
    void takesAFirstQuenchBack();
    void saysWhatStaysLost();
    void keepsRowsThatAMigrationMoved();
    void warnsOfSecretsAndOfNarrowing();
    void isThereBeforeTheFirstChange();
    void coversOnlyWhatAFailedQuenchDid();
    void refusesTheQuenchIfItCannotBeWritten();
};

QUENCH_TEST(UndoTest)

namespace {

class UndoOnFile : public Desk
{
public:
    QString script() const { return read("undo.sql"); }

    RunReport deploy(PackageScenario &scenario) const
    {
        scenario.options.allowDataLoss = true;
        return runGuardedQuench(scenario.request(), {.undo = filePath("undo.sql")});
    }
};

void writeFirstTables(const PackageScenario &shop)
{
    writeKeyedTable(shop, "item", optionalColumn("name") + ',' + optionalColumn("fax"));
    writeKeyedTable(shop, "old", {});
}

void writeSecondTables(const PackageScenario &shop)
{
    writeKeyedTable(
        shop, "item",
        "{`Name`: `title`, `OldName`: `name`, `DataType`: `varchar(90)`, `Nullable`: true},"
            + optionalColumn("price", "int"));
    shop.remove("Tables/old.json");
    writeKeyedTable(shop, "line", optionalColumn("item", "int"),
                    "`ForeignKeys`: [{`Name`: `line_item`, `Columns`: `item`, `RelatedTable`: "
                    "`item`, `RelatedColumns`: `id`}],");
    shop.write("After/1.sql", "CREATE INDEX by_price ON item (price)");
}

} // namespace

void UndoTest::restoresTheFormerDump()
{
    Scenario shop;
    writeFirstTables(shop);
    shop.write("Objects/f.sql",
               "CREATE OR REPLACE FUNCTION f() RETURNS int LANGUAGE sql AS 'SELECT 1'");
    shop.write("AfterTablesObjects/v.sql", "CREATE OR REPLACE VIEW v AS SELECT id FROM item");
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a', 'b'); CREATE VIEW theirs AS SELECT id FROM v; "
                 "GRANT SELECT ON v TO PUBLIC");
    const QString former = shop.db.dump();

    writeSecondTables(shop);
    shop.write("Objects/f.sql",
               "CREATE OR REPLACE FUNCTION f() RETURNS int LANGUAGE sql AS 'SELECT 2'");
    shop.write("AfterTablesObjects/v.sql",
               "CREATE OR REPLACE VIEW v AS SELECT id, price FROM item");
    shop.write("AfterTablesObjects/t.sql",
               "CREATE OR REPLACE FUNCTION t() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN "
               "NEW; END'; CREATE OR REPLACE TRIGGER t BEFORE UPDATE OF price ON item FOR EACH ROW "
               "EXECUTE FUNCTION t()");
    const UndoOnFile undo;
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Succeeded);
    QVERIFY(shop.db.dump() != former);

    QCOMPARE(runInPsql(undo.script()).errorText(), "");
    QCOMPARE(shop.db.dump(), former);
    QCOMPARE(shop.db.rows("SELECT * FROM item"), QStringList{"1|a|NULL"});
    // The table is the product's again.
    QUENCH_VERIFY_HAS(planToText(shop.plan()), "Drop table");
}

void UndoTest::restoresTheFormerDumpOnMySql()
{
    MySqlScenario shop;
    writeFirstTables(shop);
    shop.write("Objects/p.sql", "DROP PROCEDURE IF EXISTS p; CREATE PROCEDURE p() SELECT 1");
    shop.write("AfterTablesObjects/v.sql", "CREATE OR REPLACE VIEW v AS SELECT id FROM item");
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a', 'b')");
    const QStringList former = shop.db.structure();

    writeSecondTables(shop);
    shop.write("Objects/p.sql", "DROP PROCEDURE IF EXISTS p; CREATE PROCEDURE p() SELECT 2");
    shop.write("AfterTablesObjects/v.sql",
               "CREATE OR REPLACE VIEW v AS SELECT id, price FROM item");
    shop.write("After/2.sql",
               "CREATE TRIGGER t BEFORE UPDATE ON item FOR EACH ROW SET NEW.price = 1");
    const UndoOnFile undo;
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Succeeded);

    QCOMPARE(runInMySqlClient(undo.script()).errorText(), "");
    QCOMPARE(shop.db.structure(), former);
    QCOMPARE(shop.db.value("UPDATE item SET id = 2; SELECT id, name, fax FROM item"), "2|a|NULL");
    QCOMPARE(shop.db.value("CALL p()"), "1");
    QCOMPARE(shop.db.value("SELECT * FROM v"), "2");
}

void UndoTest::takesAFirstQuenchBack()
{
    Scenario shop;
    const QString empty = shop.db.dump();
    shop.write("Enum Types/mood.json", R"({"Schema": "s", "Name": "mood", "Values": ["good"]})");
    shop.writeTable("t", "`Schema`: `s`, `Columns`: [{`Name`: `id`, `DataType`: `serial`}, "
                         "{`Name`: `m`, `DataType`: `s.mood`}]");
    shop.write("AfterTablesObjects/f.sql",
               "CREATE OR REPLACE FUNCTION s.f() RETURNS SETOF s.t LANGUAGE sql AS 'TABLE s.t'; "
               "CREATE OR REPLACE VIEW s.v AS SELECT * FROM s.f()");
    const UndoOnFile undo;
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Succeeded);
    QCOMPARE(runInPsql(undo.script()).errorText(), "");
    QCOMPARE(shop.db.dump(), empty);
}

void UndoTest::saysWhatStaysLost()
{
    Scenario shop;
    writeKeyedTable(shop, "item", "{`Name`: `fax`, `DataType`: `text`}");
    writeKeyedTable(shop, "old", {});
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a'); INSERT INTO old VALUES (1)");
    writeKeyedTable(shop, "item", {});
    shop.remove("Tables/old.json");
    shop.write("Before/1.sql", "UPDATE item SET id = 7");
    const UndoOnFile undo;
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Succeeded);

    QUENCH_VERIFY_HAS(undo.script(), "public.old: The table comes back empty.");
    QUENCH_VERIFY_HAS(undo.script(), "public.item.fax: The column comes back without its values");
    QUENCH_VERIFY_HAS(undo.script(), "Left out, because of rows with NULL");
    QUENCH_VERIFY_HAS(undo.script(), "Before/1.sql: What this migration did to rows stays");
    QCOMPARE(runInPsql(undo.script()).errorText(), "");
    QCOMPARE(shop.db.rows("SELECT * FROM item"), QStringList{"7|NULL"});
    QCOMPARE(shop.db.value("SELECT count(*) FROM old"), "0");
}

void UndoTest::keepsRowsThatAMigrationMoved()
{
    Scenario shop;
    writeKeyedTable(shop, "item", optionalColumn("note") + ',' + optionalColumn("fax"));
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 'a', 'b')");
    writeKeyedTable(shop, "item", "{`Name`: `phone`, `DataType`: `text`}");
    writeKeyedTable(shop, "note", optionalColumn("text"), "`Schema`: `extra`,");
    shop.write("Before/1.sql",
               "INSERT INTO extra.note SELECT id, note FROM item; UPDATE item SET phone = fax");
    const UndoOnFile undo;
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Succeeded);

    QCOMPARE(runInPsql(undo.script()).errorText(), "");
    QCOMPARE(shop.db.value("SELECT text, phone, note, fax FROM extra.note, item"), "a|b|NULL|NULL");
    shop.db.exec("INSERT INTO item (id, note, fax) VALUES (2, 'c', 'd')");
}

void UndoTest::warnsOfSecretsAndOfNarrowing()
{
    Scenario shop;
    shop.setProduct({{"ScriptTokens", QJsonObject{{"ApiKey", "hunter2"}}}});
    const QByteArray function = "CREATE OR REPLACE FUNCTION k() RETURNS text LANGUAGE sql AS ";
    shop.write("Objects/k.sql", function + "$$SELECT '{{ApiKey}}'$$");
    writeKeyedTable(shop, "item", optionalColumn("score", "numeric(10,2)"));
    QUENCH_VERIFY_DEPLOYS(shop);
    shop.db.exec("INSERT INTO item VALUES (1, 1.25)");
    shop.write("Objects/k.sql", function + "$$SELECT ''$$");
    writeKeyedTable(shop, "item", optionalColumn("score", "numeric(14,4)"));

    const UndoOnFile undo;
    const RunReport report = undo.deploy(shop);
    QUENCH_VERIFY_HAS(problemsOf(report), "before you run the SQL: {{ApiKey}}");
    QUENCH_VERIFY_HAS(undo.script(), "before you run the SQL: {{ApiKey}}");
    QUENCH_VERIFY_HAS(undo.script(), "rounds or cuts values that no longer fit");
    QVERIFY(!undo.script().contains("hunter2"));
    QVERIFY(!QFile::permissions(undo.filePath("undo.sql"))
                 .testAnyFlags(QFile::ReadGroup | QFile::ReadOther));
}

void UndoTest::isThereBeforeTheFirstChange()
{
    Scenario shop;
    const QString empty = shop.db.dump();
    writeKeyedTable(shop, "item", {});
    const UndoOnFile undo;
    QString early;
    QuenchRequest request = shop.request();
    request.events = [&](const Event &event) {
        if (std::holds_alternative<DatabasesFound>(event))
            early = undo.script();
    };
    QUENCH_VERIFY_OUTCOME(runGuardedQuench(request, {.undo = undo.filePath("undo.sql")}),
                          Succeeded);
    QUENCH_VERIFY_HAS(early, "before the quench");
    QCOMPARE(runInPsql(early).errorText(), "");
    QCOMPARE(shop.db.dump(), empty);
}

void UndoTest::coversOnlyWhatAFailedQuenchDid()
{
    Scenario shop;
    writeFirstTables(shop);
    QUENCH_VERIFY_DEPLOYS(shop);
    const QString former = shop.db.dump();
    writeSecondTables(shop);
    shop.write("Before/bad.sql", "SELECT 1 / 0");
    const UndoOnFile undo;
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Failed);
    QVERIFY(shop.db.dump() != former);

    shop.remove("Before/bad.sql");
    QUENCH_VERIFY_OUTCOME(undo.deploy(shop), Succeeded);
    QCOMPARE(runInPsql(undo.script() + undo.read("undo.sql.1")).errorText(), "");
    const QString columns = "SELECT string_agg(table_name || '.' || column_name, ' ' ORDER BY "
                            "table_name, column_name) FROM information_schema.columns "
                            "WHERE table_schema = 'public'";
    QCOMPARE(shop.db.value(columns), "item.fax item.id item.name old.id");
}

void UndoTest::refusesTheQuenchIfItCannotBeWritten()
{
    Scenario shop;
    writeKeyedTable(shop, "item", {});
    const Desk desk;
    const RunReport report =
        runGuardedQuench(shop.request(), {.undo = desk.filePath("no/undo.sql")});
    QUENCH_VERIFY_OUTCOME(report, Refused);
    QUENCH_VERIFY_HAS(problemsOf(report), "no/undo.sql");
    QCOMPARE(shop.db.value("SELECT to_regclass('item')"), "NULL");
}

} // namespace Quench::Testing

#include "undo_test.moc"
