#include "engine/package/object_kinds.h"
#include "tests/support/registry.h"
#include "tests/ui/form_driver.h"
#include "ui/editor/code_editor.h"

#include <QApplication>
#include <QCheckBox>
#include <QLineEdit>
#include <QTabBar>

using namespace Quench;
using namespace Quench::Testing;

class FormsWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void offersEveryPropertyOfThePlatform_data();
    void offersEveryPropertyOfThePlatform();
    void savesOneLineForOneValue();
    void sharesOneHistoryWithTheText();
    void takesACellBackOnEscape();
    void addsMovesAndRemovesRows();
    void renamesAcrossFiles();
    void keepsARenameTogether();
    void asksWhetherARenameWasDeployed();
    void showsProblemsAsYouType();
    void opensABrokenFileAsText();
    void ordersTemplatesByDragging();
    void showsTheTokensInForce();
    void keepsTheDefaultFoldersWhenOneIsAdded();
    void editsNestedObjects();
    void addsDeliveredRows();
    void editsTheOtherObjects();
    void showsNamesAsText();
};

namespace {

constexpr auto customerJson = "Tables/public.customer.json";

QByteArray withQuotes(QByteArray text)
{
    return text.replace('`', '"');
}

// A window with the table customer open, which invoice refers to.
class DesignerWindow : public WindowDriver
{
public:
    explicit DesignerWindow(const QList<Ui::Connection> &connections = {})
        : WindowDriver(connections)
    {
        m_package.write(customerJson, original());
        m_package.write("rows.tabledata", withQuotes("[{`id`: 1}]"));
        m_package.write(
            "Tables/invoice.json",
            withQuotes("{`Name`: `invoice`, `Columns`: [{`Name`: `buyer`, `DataType`: `int`}],\n"
                       "`ForeignKeys`: [{`Name`: `k`, `Columns`: `buyer`, `RelatedTable`: "
                       "`customer`, `RelatedColumns`: `id`}]}"));
        open(m_package.path());
        openFile("public.customer");
        showSection(*this, "Columns");
    }

    static QByteArray original()
    {
        return withQuotes(
            "\xEF\xBB\xBF{\r\n\t`name`: `customer`, // ours\r\n\t`Extensions`: {`Weight`: "
            "1.50},\r\n"
            "\t`Columns`: [\r\n\t\t{ `Name`: `id`, `DataType`: `int` },\r\n"
            "\t\t{ `Name`: `idea`, `DataType`: `text`, `Nullable`: true }\r\n\t],\r\n"
            "\t`Indexes`: [\r\n\t\t{ `Name`: `pk`, `PrimaryKey`: true, `IndexColumns`: `id` },\r\n"
            "\t\t{ `Name`: `ix`, `IndexColumns`: `idea DESC` }\r\n\t],\r\n"
            "\t`ContentFile`: `rows.tabledata`,\r\n\t`MergeType`: `Insert`\r\n}");
    }

    const ShopPackage &package() const { return m_package; }
    QAbstractItemView &grid(const QString &name)
    {
        return named<QAbstractItemView>(window(), name);
    }

    Ui::CodeEditor &json(const QString &file = customerJson)
    {
        return named<Ui::CodeEditor>(window(),
                                     file == "Product.json" ? file : "Templates/Main/" + file);
    }

private:
    ShopPackage m_package;
};

QByteArray noteBelowLine(const Ui::CodeEditor &editor, uintptr_t line)
{
    QByteArray note(1000, '\0');
    editor.SendScintilla(QsciScintilla::SCI_ANNOTATIONGETTEXT, line,
                         static_cast<const char *>(note.data()));
    return note;
}

// What the page's widgets and grid columns are called.
QStringList labelsShownBy(WindowDriver &driver)
{
    QStringList labels;
    const auto &tabs = named<QTabBar>(driver.window(), "Sections");
    const QWidget &page = *tabs.parentWidget()->parentWidget();
    for (int tab = 0; tab < tabs.count(); ++tab) {
        labels << tabs.tabText(tab).section(" (", 0, 0);
        showSection(driver, labels.last());
    }
    for (const QWidget *widget : page.findChildren<QWidget *>()) {
        labels << widget->accessibleName();
        const auto *view = qobject_cast<const QAbstractItemView *>(widget);
        for (int column = 0; view && view->model() && column < view->model()->columnCount();
             ++column)
            labels << view->model()->headerData(column, Qt::Horizontal).toString();
    }
    return labels;
}

void collectLabels(const Format::ObjectFormat &format, Platform platform, QStringList &own,
                   QStringList &foreign)
{
    for (const Format::Property &property : format.properties) {
        if (!property.label.isEmpty())
            (property.isOn(platform) ? own : foreign) << property.label;
        if (property.members && property.isOn(platform))
            collectLabels(*property.members, platform, own, foreign);
    }
}

} // namespace

void FormsWindowTest::offersEveryPropertyOfThePlatform_data()
{
    QTest::addColumn<QByteArray>("name");
    QTest::addColumn<int>("platform");
    for (int platform = 0; const char *name : {"PostgreSQL", "MySQL", "SqlServer"})
        QTest::newRow(name) << QByteArray(name) << platform++;
}

void FormsWindowTest::offersEveryPropertyOfThePlatform()
{
    QFETCH(QByteArray, name);
    QFETCH(int, platform);
    const ShopPackage package;
    package.write("../../Product.json",
                  package.read("../../Product.json").replace("PostgreSQL", name));
    for (const KindFacts &kind : objectKinds()) {
        if (!kind.folder.isEmpty() && kind.isOn(Platform(platform)))
            package.write(kind.folder + "/x.json",
                          withQuotes("{`Name`: `a " + kind.id.toUtf8() + "`}"));
    }
    WindowDriver driver;
    driver.open(package.path());

    for (const KindFacts &kind : objectKinds()) {
        if (!kind.isOn(Platform(platform)))
            continue;
        const QString owner = kind.kind == ObjectKind::Product ? "Shop" : "Main";
        driver.openFile(kind.folder.isEmpty() ? owner : "a " + kind.id);
        const QStringList shown = labelsShownBy(driver);
        QStringList own;
        QStringList foreign;
        collectLabels(kind.format(), Platform(platform), own, foreign);
        for (const QString &label : own + foreign)
            QVERIFY2(shown.contains(label) == own.contains(label),
                     qPrintable(kind.id + ": " + label));
    }
    QVERIFY(!driver.window().isWindowModified());
}

void FormsWindowTest::savesOneLineForOneValue()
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

void FormsWindowTest::sharesOneHistoryWithTheText()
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

void FormsWindowTest::takesACellBackOnEscape()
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

void FormsWindowTest::addsMovesAndRemovesRows()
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

void FormsWindowTest::renamesAcrossFiles()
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

void FormsWindowTest::keepsARenameTogether()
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

void FormsWindowTest::asksWhetherARenameWasDeployed()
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

void FormsWindowTest::showsProblemsAsYouType()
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

void FormsWindowTest::opensABrokenFileAsText()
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

void FormsWindowTest::ordersTemplatesByDragging()
{
    DesignerWindow driver;
    createNamed(driver, "New Template…", "Second");
    createNamed(driver, "New Template…", "Third");
    driver.openFile("Shop");
    showSection(driver, "General");
    QAbstractItemView &order = driver.grid("Template order");
    const auto middleOf = [&order](int row) {
        return order.visualRect(order.model()->index(row, 0)).center();
    };
    QTest::mousePress(order.viewport(), Qt::LeftButton, {}, middleOf(2));
    QTest::mouseMove(order.viewport(), middleOf(1));
    QTest::mouseMove(order.viewport(), middleOf(0));
    QTest::mouseRelease(order.viewport(), Qt::LeftButton, {}, middleOf(0));
    QCOMPARE(driver.rows("Template order"), "Third\nMain\nSecond");
    driver.press(QKeySequence::Undo);
    QVERIFY(!driver.window().isWindowModified());
    driver.press({"Ctrl+Y"});
    driver.press(QKeySequence::Save);
    EVENTUALLY(driver.rows("Package tree").startsWith("Shop\nThird\nMain"));
}

void FormsWindowTest::showsTheTokensInForce()
{
    DesignerWindow driver({{.id = "1",
                            .name = "staging",
                            .target = {.host = "localhost"},
                            .tokens = {{"Greeting", "moin"}}}});
    pick(driver.window(), "Target", "staging");
    driver.openFile("Shop");
    showSection(driver, "Tokens");
    EVENTUALLY_CONTAINS(driver.rows("Tokens"), "Greeting|héllo|moin|The connection");
    QVERIFY(driver.rows("Tokens").contains("ProductName||Shop|Automatic"));
    QVERIFY(!driver.rows("Tokens").contains("hunter2"));

    driver.openFile("Main");
    showSection(driver, "Tokens");
    QVERIFY(driver.rows("Tokens").contains("Answer||The result of its query|The product"));
    addRow(driver.grid("Tokens"), {"Answer", "forty"});
    EVENTUALLY_CONTAINS(driver.rows("Tokens"), "Answer|forty|forty|The template");

    showSection(driver, "Validation and stamp");
    typeInto(driver.window(), "Version stamp", "SELECT 1");
    driver.press(QKeySequence::Save);
    QVERIFY(
        driver.package().read("Template.json").contains("\"VersionStampScript\": \"SELECT 1\""));
}

void FormsWindowTest::keepsTheDefaultFoldersWhenOneIsAdded()
{
    DesignerWindow driver;
    driver.package().write("Views/v.sql", "SELECT 1;");
    driver.package().write("Backfills/1.sql", "SELECT 1;");
    driver.openFile("Main");
    showSection(driver, "Script folders");
    QAbstractItemView &folders = driver.grid("Script folders");
    addRow(folders, {"Backfills"});
    clickCell(folders, folders.model()->rowCount() - 1, "Slot");
    pressKey(Qt::Key_F2);
    pressKey(Qt::Key_Down);
    pressKey(Qt::Key_Down);
    pressKey(Qt::Key_Return);
    QVERIFY(driver.rows("Script folders").endsWith("Backfills|BetweenTablesAndKeys"));
    driver.press(QKeySequence::Save);
    EVENTUALLY_CONTAINS(driver.rows("Package tree"), "Backfills\n1.sql\nViews\nv.sql");
}

void FormsWindowTest::editsNestedObjects()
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

void FormsWindowTest::addsDeliveredRows()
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

void FormsWindowTest::editsTheOtherObjects()
{
    DesignerWindow driver;
    createNamed(driver, "New Enum Type…", "mood");
    addRow(driver.grid("Labels"), {"glad"});
    addRow(driver.grid("Labels"), {"it's ok"});
    EVENTUALLY_CONTAINS(ddlOf(driver), "AS ENUM ('glad', 'it''s ok')");

    createNamed(driver, "New Materialized View…", "sales.totals");
    typeInto(driver.window(), "Definition", "SELECT 1 AS one");
    QTest::keyClick(&named<QCheckBox>(driver.window(), "With data"), Qt::Key_Space);
    showSection(driver, "Indexes");
    addRow(driver.grid("Indexes"), {"one"});
    EVENTUALLY_CONTAINS(ddlOf(driver), "CREATE INDEX \"totals_idx\" ON \"sales\".\"totals\"");
    QVERIFY(ddlOf(driver).contains("SELECT 1 AS one") && ddlOf(driver).contains("WITH NO DATA"));

    createNamed(driver, "New Sequence…", "serial_no");
    typeInto(driver.window(), "Start", "9007199254740993");
    EVENTUALLY_CONTAINS(ddlOf(driver), "9007199254740993");
    QVERIFY(driver.json("Sequences/public.serial_no.json")
                .content()
                .contains("\"Start\": 9007199254740993"));

    createNamed(driver, "New Domain Type…", "code");
    showSection(driver, "Checks");
    addRow(driver.grid("Checks"), {"VALUE <> ''"});
    EVENTUALLY_CONTAINS(ddlOf(driver), "CHECK (VALUE <> '')");
}

void FormsWindowTest::showsNamesAsText()
{
    DesignerWindow driver;
    const QString name = "<b>&x\"";
    editCell(driver.grid("Columns"), 1, "Name", name);
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"<b>&x\"\"\" DESC");
    const QModelIndex cell = driver.grid("Columns").model()->index(1, 0);
    QCOMPARE(cell.data().toString(), name);
    QVERIFY(cell.data(Qt::ToolTipRole).toString().contains("&lt;b&gt;"));
}

QUENCH_TEST(FormsWindowTest)
#include "forms_window_test.moc"
