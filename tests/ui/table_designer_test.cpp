#include "tests/support/registry.h"
#include "tests/ui/designer_window.h"

#include <QApplication>
#include <QLineEdit>
#include <QTabBar>

using namespace Quench;
using namespace Quench::Testing;

// Editing a table through its page.
class TableDesignerTest : public QObject
{
    Q_OBJECT

private slots:
    void savesOneLineForOneValue();
    void sharesOneHistoryWithTheText();
    void takesACellBackOnEscape();
    void addsMovesAndRemovesRows();
    void renamesAcrossFiles();
    void keepsARenameTogether();
    void asksWhetherARenameWasDeployed();
    void showsProblemsAsYouType();
    void opensABrokenFileAsText();
    void editsNestedObjects();
    void addsDeliveredRows();
    void showsNamesAsText();
};

namespace {

QByteArray noteBelowLine(const Ui::CodeEditor &editor, uintptr_t line)
{
    QByteArray note(1000, '\0');
    editor.SendScintilla(QsciScintilla::SCI_ANNOTATIONGETTEXT, line,
                         static_cast<const char *>(note.data()));
    return note;
}

} // namespace

void TableDesignerTest::savesOneLineForOneValue()
{
    DesignerWindow driver;
    editCell(driver.grid("Columns"), 1, "Type", "varchar(9)");
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"idea\" character varying(9)");
    driver.press(QKeySequence::Save);
    QCOMPARE(driver.package().read(customerJson),
             DesignerWindow::original().replace("text", "varchar(9)"));

    typeInto(driver.window(), "Description", "Theirs");
    QVERIFY(driver.json().content().contains("\"Nullable\": true, \"Description\": \"Theirs\" }"));
    typeInto(driver.window(), "Description", "");
    QVERIFY(!driver.window().isWindowModified());
}

void TableDesignerTest::sharesOneHistoryWithTheText()
{
    DesignerWindow driver;
    editCell(driver.grid("Columns"), 1, "Default", "'none'");
    showSection(driver, "JSON");
    Ui::CodeEditor &json = driver.json();
    json.setFocus();
    json.select({json.content().indexOf("\"int\"") + 1, 0});
    typeKeys("big");
    showSection(driver, "Columns");
    QCOMPARE(driver.rows("Columns"), "id|bigint||\nidea|text||'none'");

    named<QLineEdit>(driver.window(), "Check").setFocus(); // It has no history of its own.
    driver.press(QKeySequence::Undo);
    QCOMPARE(driver.rows("Columns"), "id|int||\nidea|text||'none'");
    chooseCommand(driver, "Edit", "Undo Changing Default");
    QVERIFY(!driver.window().isWindowModified());
    driver.press({"Ctrl+Y"});
    driver.press({"Ctrl+Shift+Z"});
    QVERIFY(json.content().contains("bigint") && json.content().contains("'none'"));
}

void TableDesignerTest::takesACellBackOnEscape()
{
    DesignerWindow driver;
    clickCell(driver.grid("Columns"), 0, "Name");
    typeKeys("key");
    EVENTUALLY_CONTAINS(ddlOf(driver), "PRIMARY KEY (\"key\")");
    QVERIFY(driver.rows("Package tree").contains("invoice ●"));
    pressKey(Qt::Key_Escape);
    QCOMPARE(driver.rows("Columns"), "id|int||\nidea|text||");
    QVERIFY(!driver.window().isWindowModified());
}

void TableDesignerTest::addsMovesAndRemovesRows()
{
    DesignerWindow driver;
    QAbstractItemView &columns = driver.grid("Columns");
    addRow(columns, {"born", "date"});
    pressKey(Qt::Key_Up, Qt::AltModifier);
    click(driver.window(), "Up");
    click(driver.window(), "Duplicate");
    pressKey(Qt::Key_Return);
    QCOMPARE(driver.rows("Columns"), "born|date||\nborn2|date||\nid|int||\nidea|text||");
    QVERIFY(!driver.json().content().contains("OldName"));

    showSection(driver, "Indexes");
    click(driver.window(), "Add");
    for (const int steps : {2, 1}) {
        pressKey(Qt::Key_Down, Qt::AltModifier);
        for (int step = 0; step < steps; ++step)
            pressKey(Qt::Key_Down);
        pressKey(Qt::Key_Return);
    }
    pressKey(Qt::Key_Return);
    tickCell(driver.grid("Indexes"), 2, "Unique");
    EVENTUALLY_CONTAINS(ddlOf(driver), "CREATE UNIQUE INDEX \"customer_idx\"");
    QVERIFY2(ddlOf(driver).contains("(\"born2\", \"born\")"), qPrintable(ddlOf(driver)));
    click(driver.window(), "Remove");

    showSection(driver, "Columns");
    for (const char *cell : {"Type", "Name"}) {
        clickCell(columns, 0, cell);
        pressKey(Qt::Key_Delete);
    }
    QVERIFY(!driver.window().isWindowModified());
}

void TableDesignerTest::renamesAcrossFiles()
{
    DesignerWindow driver;
    const QByteArray invoice = driver.package().read("Tables/invoice.json");
    // On the way, the name is that of the other column.
    editCell(driver.grid("Columns"), 0, "Name", "ideal");
    driver.press(QKeySequence::Undo);
    QVERIFY(!driver.window().isWindowModified());
    driver.press({"Ctrl+Y"});
    showSection(driver, "General");
    typeInto(driver.window(), "Name", "client");
    driver.press(QKeySequence::Save);

    QVERIFY(!driver.window().isWindowModified());
    const QByteArray saved = driver.package().read(customerJson);
    for (const char *part :
         {"`Name`: `ideal`, `DataType`: `int`, `OldName`: `id`", "`IndexColumns`: `ideal`",
          "`IndexColumns`: `idea DESC`", "`OldName`: `customer`"})
        QVERIFY2(saved.contains(withQuotes(part)), saved);
    QCOMPARE(driver.package().read("Tables/invoice.json"),
             QByteArray(invoice).replace("customer", "client").replace("\"id\"", "\"ideal\""));
    QCOMPARE(driver.package().read("rows.tabledata"), withQuotes("[{`ideal`: 1}]"));

    // Discarding takes back what the other files were given too.
    typeInto(driver.window(), "Name", "buyer");
    const NextDialog discard(QMessageBox::Discard);
    driver.press({"Ctrl+W"});
    QVERIFY(!driver.window().isWindowModified());
}

void TableDesignerTest::keepsARenameTogether()
{
    DesignerWindow driver;
    editCell(driver.grid("Columns"), 0, "Name", "no");
    driver.openFile("public.invoice");
    driver.press(QKeySequence::Save);
    QVERIFY(!driver.window().isWindowModified());
    QCOMPARE(driver.package().read("rows.tabledata"), withQuotes("[{`no`: 1}]"));

    driver.press({"Ctrl+W"});
    driver.grid("Columns").setFocus();
    driver.press(QKeySequence::Undo);
    driver.press(QKeySequence::Save);
    QVERIFY(driver.package().read("Tables/invoice.json").contains("\"id\""));

    editCell(driver.grid("Columns"), 0, "Name", "key");
    driver.package().write(customerJson, DesignerWindow::original() + '\n');
    EVENTUALLY_CONTAINS(driver.text(), "changed on disk");
    click(driver.window(), "Reload and Lose My Edits");
    QVERIFY(!driver.window().isWindowModified());
}

void TableDesignerTest::asksWhetherARenameWasDeployed()
{
    DesignerWindow driver;
    editCell(driver.grid("Columns"), 1, "Name", "mial");
    driver.press(QKeySequence::Save);
    editCell(driver.grid("Columns"), 1, "Name", "mail");
    QVERIFY(driver.text().contains("from idea to mial"));
    QCOMPARE(named<QLineEdit>(driver.window(), "Former name").text(), "mial");
    click(driver.window(), "Not Deployed Yet");
    QCOMPARE(named<QLineEdit>(driver.window(), "Former name").text(), "idea");
    QVERIFY(!driver.text().contains("from idea to mial"));
}

void TableDesignerTest::showsProblemsAsYouType()
{
    DesignerWindow driver;
    showSection(driver, "Indexes");
    editCell(driver.grid("Indexes"), 1, "Key", "ida");
    EVENTUALLY_CONTAINS(driver.rows("Problems"), "has no column \"ida\"");
    QVERIFY(driver.text().contains("Did you mean"));
    QCOMPARE(driver.package().read(customerJson), DesignerWindow::original());
    showSection(driver, "General");
    typeInto(driver.window(), "Fill factor", "lots");
    EVENTUALLY_CONTAINS(driver.text(), "⚠ \"FillFactor\" must be a whole number");

    clickRow(driver.grid("Problems"), "ida");
    QCOMPARE(currentSection(driver), "Indexes (2)");
    QCOMPARE(driver.grid("Indexes").currentIndex().row(), 1);
    clickRow(driver.grid("Problems"), "FillFactor");
    QCOMPARE(QApplication::focusWidget()->accessibleName(), "Fill factor");

    driver.press(QKeySequence::Undo);
    driver.press(QKeySequence::Undo);
    EVENTUALLY(driver.rows("Problems").isEmpty());
}

void TableDesignerTest::opensABrokenFileAsText()
{
    DesignerWindow driver;
    driver.package().write(customerJson,
                           DesignerWindow::original().replace("\"Indexes\":", "<<<<<<< HEAD\n"));
    EVENTUALLY_CONTAINS(driver.rows("Problems"), "unresolved merge conflict");
    QCOMPARE(currentSection(driver), "JSON");
    QVERIFY(!named<QTabBar>(driver.window(), "Sections").isTabEnabled(1));
    QVERIFY(noteBelowLine(driver.json(), 7).contains("merge conflict"));
    driver.openFile("public.invoice");
    QCOMPARE(driver.rows("Columns"), "buyer|int||");

    driver.openFile("public.customer.json");
    driver.press(QKeySequence::Undo); // Of the reload.
    showSection(driver, "Columns");
    QCOMPARE(driver.rows("Columns"), "id|int||\nidea|text||");
}

void TableDesignerTest::editsNestedObjects()
{
    DesignerWindow driver;
    showSection(driver, "Exclusions");
    addRow(driver.grid("Exclusions"), {"apart"});
    addRow(driver.grid("Comparisons"), {"idea", "="});
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"apart\" EXCLUDE");
    QVERIFY2(ddlOf(driver).contains("(\"idea\" WITH =)"), qPrintable(ddlOf(driver)));
    driver.grid("Exclusions").setFocus();
    pressKey(Qt::Key_Delete);

    showSection(driver, "Partitioning");
    click(driver.window(), "Add Partitioning");
    pick(driver.window(), "Method", "LIST");
    typeInto(driver.window(), "Key", "id");
    addRow(driver.grid("Partitions"), {"IN (1)"});
    EVENTUALLY_CONTAINS(ddlOf(driver), "FOR VALUES IN (1)");
    QVERIFY(ddlOf(driver).contains("PARTITION BY LIST"));
    click(driver.window(), "Remove Partitioning");
    QVERIFY(!driver.json().content().contains("Partitioning"));
}

void TableDesignerTest::addsDeliveredRows()
{
    DesignerWindow driver;
    driver.openFile("public.invoice");
    showSection(driver, "Data");
    click(driver.window(), "Add Rows to Deliver");
    const auto &pages = named<QTabBar>(driver.window(), "Open pages");
    EVENTUALLY(pages.tabText(pages.currentIndex()) == "public.invoice.tabledata");
    driver.openFile("public.invoice ●");
    pick(driver.window(), "Merge type", "Insert/Update/Delete");
    driver.press(QKeySequence::Save);
    EVENTUALLY_CONTAINS(driver.rows("Package tree"), "public.invoice.tabledata");
    QVERIFY(driver.package().read("Tables/invoice.json").contains("Insert/Update/Delete"));
    click(driver.window(), "Open the Rows");
    QCOMPARE(pages.tabText(pages.currentIndex()), "public.invoice.tabledata");
}

void TableDesignerTest::showsNamesAsText()
{
    DesignerWindow driver;
    const QString name = "<b>&x\"";
    editCell(driver.grid("Columns"), 1, "Name", name);
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"<b>&x\"\"\" DESC");
    const QModelIndex cell = driver.grid("Columns").model()->index(1, 0);
    QCOMPARE(cell.data().toString(), name);
    QVERIFY(cell.data(Qt::ToolTipRole).toString().contains("&lt;b&gt;"));
}

QUENCH_TEST(TableDesignerTest)
#include "table_designer_test.moc"
