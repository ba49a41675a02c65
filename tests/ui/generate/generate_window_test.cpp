#include "tests/support/registry.h"
#include "tests/ui/form_driver.h"

#include <QAbstractButton>
#include <QPlainTextEdit>

namespace Quench::Testing {

class GenerateWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void previewsWritesAndUndoes();
    void readsDdlFolders();
    void editsOverridesAndCategories();
};

namespace {

void writeSoftTable(const ShopPackage &package, const QByteArray &name)
{
    package.write("Tables/" + name + ".json", R"({"Name": ")" + name + R"(", "Columns": [
        {"Name": "id", "DataType": "int"}, {"Name": "record_active", "DataType": "boolean"}]})");
}

bool offersToWrite(WindowDriver &driver)
{
    const QAbstractButton *button = visibleButton(driver.window(), "Write Files");
    return button != nullptr && button->isEnabled();
}

} // namespace

void GenerateWindowTest::previewsWritesAndUndoes()
{
    const ShopPackage package;
    writeSoftTable(package, "users");
    WindowDriver driver;
    driver.open(package.path());
    chooseCommand(driver, "Schema", "Generate Code…");
    EVENTUALLY_CONTAINS(driver.text(), "the package has no schema-tools.json");
    click(driver.window(), "Add Settings");
    EVENTUALLY_CONTAINS(driver.rows("Problems"), "no primary key");

    chooseCommand(driver, "Schema", "Generate Code…");
    EVENTUALLY(offersToWrite(driver));
    testModelsOf(driver.window());
    QCOMPARE(driver.rows("Generated scripts"), "public.vw_users.sql|new");
    QVERIFY(driver.rows("Left out").contains("it has no column record_valid_from"));
    const auto &script = named<QPlainTextEdit>(driver.window(), "Script");
    QVERIFY(script.toPlainText().contains("CREATE OR REPLACE VIEW"));
    const QString view = package.pathOf("Views/_generated/public.vw_users.sql");
    QVERIFY(!QFile::exists(view));

    click(driver.window(), "Write Files");
    EVENTUALLY_CONTAINS(driver.rows("Generated scripts"), "unchanged");
    QVERIFY(QFile::exists(view) && !offersToWrite(driver));
    QVERIFY(script.toPlainText().contains("CREATE OR REPLACE VIEW"));
    click(driver.window(), "Undo Writing");
    EVENTUALLY(offersToWrite(driver));
    QVERIFY(!QFile::exists(view));

    package.write("Tables/users.json", "{");
    EVENTUALLY_CONTAINS(driver.text(), "Nothing can be generated");
    QVERIFY(!offersToWrite(driver) && driver.rows("Left out").contains("users.json"));
}

void GenerateWindowTest::readsDdlFolders()
{
    const ShopPackage package;
    package.write("../../schema-tools.json", "{}");
    package.write("Template.json",
                  package.read("Template.json").replace(0, 1, R"({"DdlFolders": ["Ddl"],)"));
    package.write("Ddl/notes.sql", "CREATE TABLE a (id int, record_active boolean);\n"
                                   "CREATE TABLE b (id int, record_active boolean);\n"
                                   "CREATE VIEW vw_b AS SELECT id FROM b;");
    WindowDriver driver;
    driver.open(package.path());
    chooseCommand(driver, "Schema", "Generate Code…");
    EVENTUALLY_ELSE(offersToWrite(driver), qPrintable(driver.text()));
    QCOMPARE(driver.rows("Generated scripts"), "public.vw_a.sql|new");
    QVERIFY(driver.rows("Left out").contains("own definition wins"));
    click(driver.window(), "Write Files");
    EVENTUALLY_CONTAINS(driver.rows("Generated scripts"), "unchanged");
}

void GenerateWindowTest::editsOverridesAndCategories()
{
    const ShopPackage package;
    writeSoftTable(package, "users");
    package.write("../../schema-tools.json", "{}");
    WindowDriver driver;
    driver.open(package.path());
    driver.openFile("schema-tools.json");
    showSection(driver, "Categories");
    addRow(named<QAbstractItemView>(driver.window(), "Categories"), {"core", "What we sell"});
    showSection(driver, "Overrides");
    addRow(named<QAbstractItemView>(driver.window(), "Overrides"), {"use*"});
    pick(driver.window(), "Soft-delete mode", "restrict");
    QCOMPARE(driver.rows("Overrides"), "use*|1|softDeleteMode: restrict");
    driver.press(QKeySequence::Save);
    QCOMPARE(package.read("../../schema-tools.json").simplified().replace(' ', ""),
             R"({"categories":{"core":"Whatwesell"},)"
             R"("overrides":{"use*":{"features":{"softDeleteMode":"restrict"}}}})");
}

QUENCH_TEST(GenerateWindowTest)

} // namespace Quench::Testing

#include "generate_window_test.moc"
