#include "tests/server/extract/extracted.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QDir>
#include <QTest>

namespace Quench::Testing {

class ExtractAgainTest : public QObject
{
    Q_OBJECT

private slots:
    void init();
    void leavesEquivalentSpellings();
    void editsOnlyWhatChanged_data();
    void editsOnlyWhatChanged();
    void keepsPendingRenames();
    void editsScriptsWhereTheyAre();
    void keepsGrantsWhenAScriptIsRewritten();
    void reportsOrphans();
    void writesOnlyTheChosenFiles();
    void refusesWhatItWouldDamage();
    void followsTheOptions();

private:
    std::unique_ptr<ScratchDatabase> m_database;
    std::unique_ptr<Extracted> m_package;
};

QUENCH_TEST(ExtractAgainTest)

namespace {

constexpr auto itemPath = "Tables/Stock/The items.json";

QString itemJson()
{
    return QString(R"json({
	// Ours.
	"name": "\"item\"",
	"Extensions": {"Owner": "stock"},
	"PreventDrop": true,
	"Columns": [
		{"Name": "id", "DataType": "INT4 GENERATED ALWAYS AS IDENTITY"},
		{"Name": "size", "DataType": "INT", "CheckExpression": "size in (1,2)", "Extensions": {"Unit": "cm"}},
		{"Name": "label", "DataType": "VARCHAR(20)", "nullable": "true", "Default": "'{{Shop}} item'"},
		{"Name": "later", "DataType": "text", "ShouldApplyExpression": "false"}
	],
	"Indexes": [
		{"Name": "item_key", "PrimaryKey": true, "Unique": true, "IndexColumns": "id ASC"},
		{"Name": "by_label", "IndexColumns": "LOWER(label)", "FilterExpression": "size>1"}
	]
}
)json")
        .replace('\n', "\r\n");
}

constexpr auto viewSql =
    "-- For the till.\ncreate or replace view big as select id from item where size > 1;\n"
    "GRANT SELECT ON big TO pg_monitor;\n";
constexpr auto functionsSql =
    "CREATE OR REPLACE FUNCTION shop() RETURNS text AS $$ SELECT '{{Shop}}' $$ LANGUAGE sql;\n\n"
    "-- Doubles.\nCREATE OR REPLACE FUNCTION twice(n INT) RETURNS INT AS $$ SELECT n * 2 $$ "
    "LANGUAGE sql;\n";

} // namespace

// A package that was written by hand, and a database that it was deployed to.
void ExtractAgainTest::init()
{
    m_database = std::make_unique<ScratchDatabase>();
    m_package = std::make_unique<Extracted>(testServer(), m_database->name());
    QCOMPARE(m_package->faultOfExtracting(), "");
    m_package->write("Template.json",
                     m_package->read("Template.json")
                         .replace("{\n", "{\"ScriptTokens\": {\"Shop\": \"Acme\"},\n"));
    m_package->write(itemPath, itemJson());
    m_package->write("Views/Till/big ones.sql", viewSql);
    m_package->write("Functions/all.sql", functionsSql);
    QCOMPARE(m_package->faultOfDeploying(m_database->name()), "");
}

void ExtractAgainTest::leavesEquivalentSpellings()
{
    QCOMPARE(m_package->differences(), QStringList());
    QCOMPARE(m_package->last->unchanged, 4);

    m_database->exec("CREATE DOMAIN word AS text; CREATE TABLE t (id serial, w word)");
    m_package->write("Domain Types/word.json", R"({"Name": "word", "DataType": "text"})");
    m_package->write("Sequences/t.sql", "CREATE SEQUENCE IF NOT EXISTS t_id_seq AS integer");
    m_package->write("Tables/t.json", R"json({"Name": "t", "Columns": [
        {"Name": "id", "DataType": "int", "Default": "nextval('t_id_seq')"},
        {"Name": "w", "DataType": "word", "Nullable": true, "Storage": "EXTENDED"}]})json");
    QCOMPARE(m_package->differences(), QStringList());
    m_database->exec("ALTER FUNCTION twice IMMUTABLE");
    QCOMPARE(m_package->differences(), QStringList("~ Functions/all.sql"));
}

void ExtractAgainTest::editsOnlyWhatChanged_data()
{
    QTest::addColumn<QString>("sql");
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("after");
    QTest::newRow("type") << "ALTER TABLE item ALTER label TYPE text" << "VARCHAR(20)" << "text";
    QTest::newRow("flag") << "ALTER TABLE item ALTER label SET NOT NULL"
                          << R"("nullable": "true", )" << "";
    QTest::newRow("default with a token")
        << "ALTER TABLE item ALTER label SET DEFAULT 'Acme thing'" << "'{{Shop}} item'"
        << "'{{Shop}} thing'::character varying";
    QTest::newRow("identity in the type") << "ALTER TABLE item ALTER id DROP IDENTITY"
                                          << "INT4 GENERATED ALWAYS AS IDENTITY" << "integer";
    QTest::newRow("check on a column")
        << R"(ALTER TABLE item DROP CONSTRAINT "CK_item_size", ADD CONSTRAINT "CK_item_size" CHECK (size < 9))"
        << "size in (1,2)" << "size < 9";
    QTest::newRow("new column")
        << "ALTER TABLE item ADD made date NOT NULL" << "\"false\"}\r\n"
        << "\"false\"},\r\n\t\t{\"Name\": \"made\", \"DataType\": \"date\"}\r\n";
    QTest::newRow("dropped index") << "DROP INDEX by_label"
                                   << ",\r\n\t\t{\"Name\": \"by_label\", \"IndexColumns\": "
                                      "\"LOWER(label)\", \"FilterExpression\": \"size>1\"}"
                                   << "";
    QTest::newRow("kind of key")
        << "ALTER TABLE item DROP CONSTRAINT item_key; CREATE INDEX item_key ON item (id)"
        << R"("PrimaryKey": true, "Unique": true, )" << "";
}

void ExtractAgainTest::editsOnlyWhatChanged()
{
    QFETCH(const QString, sql);
    QFETCH(const QString, before);
    QFETCH(const QString, after);
    m_database->exec(sql);
    QCOMPARE(m_package->differences(), QStringList(QString("~ ") + itemPath));
    QCOMPARE(m_package->faultOfExtracting(), "");
    QCOMPARE(m_package->read(itemPath), itemJson().replace(before, after));
    QCOMPARE(m_package->faultOfPlanning(m_database->name()), "");
}

void ExtractAgainTest::keepsPendingRenames()
{
    m_package->write(
        itemPath, itemJson()
                      .replace(R"("name": "\"item\"")", R"("Name": "article", "OldName": "item")")
                      .replace(R"("Name": "id",)", R"("Name": "number", "OldName": "id",)")
                      .replace("id ASC", "number")
                      .replace(R"x("CheckExpression": "size in (1,2)", )x", ""));
    m_database->exec(R"(ALTER TABLE item DROP CONSTRAINT "CK_item_size")");
    QCOMPARE(m_package->differences(), QStringList());
}

void ExtractAgainTest::editsScriptsWhereTheyAre()
{
    m_database->exec(
        "CREATE OR REPLACE VIEW big AS SELECT id FROM item WHERE size > 5;"
        "CREATE OR REPLACE FUNCTION shop() RETURNS text AS $$ SELECT 'Acme Ltd' $$ LANGUAGE sql");
    QCOMPARE(m_package->differences(),
             QStringList({"~ Functions/all.sql", "~ Views/Till/big ones.sql"}));
    QCOMPARE(m_package->faultOfExtracting(), "");
    const QString view = m_package->read("Views/Till/big ones.sql");
    QVERIFY2(view.startsWith("-- For the till.\ncreate or replace VIEW") && view.contains("> 5")
                 && view.endsWith(";\nGRANT SELECT ON big TO pg_monitor;\n"),
             qUtf8Printable(view));
    const QString functions = m_package->read("Functions/all.sql");
    QVERIFY2(functions.contains("'{{Shop}} Ltd'")
                 && functions.endsWith(QString(functionsSql).section('\n', 1)),
             qUtf8Printable(functions));

    const ScratchDatabase copy;
    QCOMPARE(m_package->faultOfDeploying(copy.name()), "");
    QCOMPARE(copy.dump(), m_database->dump());
    QCOMPARE(m_package->differences(), QStringList());
}

void ExtractAgainTest::keepsGrantsWhenAScriptIsRewritten()
{
    m_database->exec("COMMENT ON VIEW big IS 'Large'");
    QCOMPARE(m_package->faultOfExtracting(), "");
    QVERIFY(m_package->read("Views/Till/big ones.sql").startsWith("-- For the till.\n"));
    const ScratchDatabase copy;
    QCOMPARE(m_package->faultOfDeploying(copy.name()), "");
    QCOMPARE(copy.dump(), m_database->dump());

    m_database->exec("CREATE FUNCTION twice(n text) RETURNS text RETURN n || n");
    QCOMPARE(m_package->differences(), QStringList("extract.unclear Functions/all.sql"));
}

void ExtractAgainTest::reportsOrphans()
{
    const ScratchDatabase other;
    QCOMPARE(m_package->faultOfDeploying(other.name()), "");
    m_package->write(
        "Tables/gated.json",
        R"({"Name": "gated", "ShouldApplyExpression": "false", "Columns": [{"Name": "a", "DataType": "int"}]})");
    m_database->exec("DROP VIEW big; DROP TABLE item; DROP FUNCTION twice");
    const QStringList orphans{QString("? ") + itemPath, "? Views/Till/big ones.sql"};
    QCOMPARE(m_package->faultOfExtracting(), "");
    QCOMPARE(m_package->differences(), orphans);
    QVERIFY(other.exec(cleanupSql(*m_package->last)));
    QCOMPARE(other.value("SELECT to_regclass('item'), to_regclass('big'), shop()"),
             "NULL|NULL|Acme");

    ExtractOptions &options = m_package->request.options;
    options.skippedKinds = {"views"};
    QCOMPARE(m_package->differences(), orphans.first(1));
    options.objects = {"shop"};
    QCOMPARE(m_package->differences(), QStringList());
    options = {.templateName = "Main", .orphans = OrphanMode::DeleteAndCleanup};
    QCOMPARE(m_package->faultOfExtracting(), "");
    QCOMPARE(m_package->read(itemPath), "");
    QCOMPARE(m_package->read("Functions/all.sql"), functionsSql);
}

void ExtractAgainTest::writesOnlyTheChosenFiles()
{
    m_database->exec("CREATE TABLE a (t text DEFAULT '{{Shop}}'); CREATE TABLE b (n int); ALTER "
                     "TABLE item ADD c int");
    const QString folder = m_package->folder.path();
    QCOMPARE(m_package->differences().size(), 4);
    const Extraction found = *m_package->last;
    QCOMPARE(writeExtraction(found, folder, {"Templates/Main/Tables/public.a.json"}).errorText(),
             "");
    QCOMPARE(m_package->differences(),
             QStringList({QString("~ ") + itemPath, "+ Tables/public.b.json"}));

    m_package->write(itemPath, itemJson() + "// Edited meanwhile.");
    const Status late = writeExtraction(*m_package->last, folder,
                                        pathsToWrite(*m_package->last, OrphanMode::Detect));
    QCOMPARE(late.diagnostics().value(0).code, "file.changed");
    QCOMPARE(m_package->read("Tables/public.b.json"), "");
}

void ExtractAgainTest::refusesWhatItWouldDamage()
{
    m_package->request.options.schemas = {"pubilc"};
    QCOMPARE(m_package->differences(), QStringList("extract.schema "));
    m_package->request.options = {.templateName = "../Out"};
    QCOMPARE(m_package->differences(), QStringList("edit.name "));
    m_package->request.options = {.data = {.allTables = true, .folder = "../../.."}};
    QVERIFY(!readDatabase(m_package->request).ok());
    m_package->request.options = {};
    m_package->write(itemPath, "{");
    QCOMPARE(m_package->differences().last(), "extract.package ");
    m_package->folder.remove("Product.json");
    QVERIFY(m_package->differences().first().startsWith("extract.folder"));
}

void ExtractAgainTest::followsTheOptions()
{
    m_database->exec(
        "CREATE SCHEMA side; CREATE TABLE side.t (a int); CREATE EXTENSION citext SCHEMA side");
    Extracted package(testServer(), m_database->name());
    package.request.options = {.checkConstraintStyle = CheckConstraintStyle::TableLevel,
                               .templateName = "Main",
                               .columnOrder = ColumnOrder::Name,
                               .folderMapping = {{"views", "Reports"}},
                               .schemas = {"public"},
                               .skippedKinds = {"functions"}};
    const ScratchDatabase copy;
    QCOMPARE(package.faultOfExtracting(), "");
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QCOMPARE(QDir(package.folder.path() + "/Templates/Main")
                 .entryList(QDir::Dirs | QDir::NoDotAndDotDot),
             QStringList({"Reports", "Schemas", "Tables"}));
    QVERIFY(package.read("Tables/public.item.json").contains("\"CheckConstraints\""));
    QCOMPARE(copy.rows("SELECT column_name FROM information_schema.columns WHERE table_name = "
                       "'item' ORDER BY ordinal_position"),
             QStringList({"id", "label", "size"}));
    QCOMPARE(copy.value("SELECT to_regclass('big'), to_regclass('side.t')"), "big|NULL");

    package.request.options = {
        .templateName = "Main", .preserveExistingOrder = false, .objects = {"item"}};
    QCOMPARE(package.faultOfExtracting(), "");
    const QString json = package.read("Tables/public.item.json");
    QVERIFY2(json.indexOf("\"size\"") < json.indexOf("\"label\""), qUtf8Printable(json));

    // A second template finds its own database.
    const ScratchDatabase second;
    second.exec("CREATE TABLE own (a int)");
    package.request.target.database = second.name();
    package.request.options = {.templateName = "Second"};
    QCOMPARE(package.faultOfExtracting(), "");
    second.exec("DROP TABLE own");
    QCOMPARE(package.faultOfDeploying(copy.name()), "");
    QCOMPARE(second.value("SELECT to_regclass('own'), to_regclass('item')"), "own|NULL");
}

} // namespace Quench::Testing

#include "extract_again_test.moc"
