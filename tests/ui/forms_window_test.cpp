#include "engine/package/object_kinds.h"
#include "tests/support/registry.h"
#include "tests/ui/designer_window.h"

#include <QCheckBox>
#include <QTabBar>

using namespace Quench;
using namespace Quench::Testing;

// What the forms offer, and those of the product, templates and other objects.
class FormsWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void offersEveryPropertyOfThePlatform_data();
    void offersEveryPropertyOfThePlatform();
    void ordersTemplatesByDragging();
    void showsTheTokensInForce();
    void keepsTheDefaultFoldersWhenOneIsAdded();
    void editsTheOtherObjects();
};

namespace {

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
    package.write("../../schema-tools.json", "{}");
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
        const QMap<ObjectKind, QString> singles{{ObjectKind::Product, "Shop"},
                                                {ObjectKind::Template, "Main"},
                                                {ObjectKind::SchemaTools, "schema-tools.json"}};
        driver.openFile(singles.value(kind.kind, "a " + kind.id));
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

QUENCH_TEST(FormsWindowTest)
#include "forms_window_test.moc"
