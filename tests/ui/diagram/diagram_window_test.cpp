#include "tests/support/linked_tables.h"
#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"
#include "tests/ui/form_driver.h"
#include "ui/diagram/diagram_view.h"

#include <QImage>
#include <QLabel>
#include <QLineEdit>
#include <QWheelEvent>
#include <QXmlStreamReader>

using namespace Quench;
using namespace Quench::Testing;

class DiagramWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void isWorkedByKeyboard();
    void isWorkedByMouse();
    void followsEdits();
    void readsDdlOnRequest();
    void marksAPlansChanges();
    void exportsInTheThemesColours();
    void writesTheDocumentation();
    void cleanup() { Ui::Theme::instance().choose(false); }
};

namespace {

void writeLinked(const ShopPackage &package, const QJsonObject &table)
{
    package.write("Tables/public." + table["Name"].toString() + ".json",
                  QJsonDocument(table).toJson());
}

void addDdlTable(const ShopPackage &package)
{
    package.write("Template.json",
                  package.read("Template.json").replace(0, 1, "{\"DdlFolders\": [\"Ddl\"],"));
    package.write("Ddl/note.sql",
                  "CREATE TABLE note (id int PRIMARY KEY, reply_to int REFERENCES note);");
}

// customer ← invoice ← line, and setting by itself.
class LinkedShop : public ShopPackage
{
public:
    explicit LinkedShop(const QStringList &databases = {"shop"})
        : ShopPackage(databases)
    {
        writeLinked(*this, linkedTable("customer", {}, {"email", "fax"}));
        writeLinked(*this, withMember(linkedTable("invoice", {"customer"}), "Category", "sales"));
        writeLinked(*this, withMember(linkedTable("line", {"invoice"}), "Category", "sales"));
        writeLinked(*this, linkedTable("setting", {}, {"<b>a & b</b>"}));
    }
};

class DiagramWindow : public AimedWindow
{
public:
    explicit DiagramWindow(const ShopPackage &package)
        : AimedWindow(package)
    {
        showDiagram();
    }

    void showDiagram()
    {
        press({"Ctrl+Shift+D"});
        EVENTUALLY_CONTAINS(status(), "table");
    }

    Ui::DiagramView &view() { return named<Ui::DiagramView>(window(), "Diagram"); }
    QString status() { return named<QLabel>(window(), "About the diagram").text(); }
    QString selected()
    {
        return view().selectedBox() ? view().selectedBox()->name.name : QString();
    }

    DiagramBox box(const QString &name)
    {
        const QList<DiagramBox> &boxes = view().diagram().boxes;
        const auto found = std::ranges::find(boxes, ObjectName{"public", name}, &DiagramBox::name);
        return found == boxes.end() ? DiagramBox() : *found;
    }

    QString rowsOfBox(const QString &name)
    {
        QStringList rows;
        for (const DiagramRow &row : box(name).rows)
            rows << signOf(row.mark) + row.name;
        return rows.join(' ');
    }

    QByteArray exported(const QString &path)
    {
        const NextDialog dialog([&path](QWidget &chooser) { chooseFile(chooser, path); });
        click(window(), "Export…");
        QFile file(path);
        const bool isThere = QTest::qWaitFor([&file] { return file.exists(); }, patience);
        return isThere && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }
};

} // namespace

void DiagramWindowTest::isWorkedByKeyboard()
{
    const LinkedShop package;
    DiagramWindow driver(package);
    QCOMPARE(driver.status(), "4 tables, 2 keys");

    driver.press({"Ctrl+F"});
    typeKeys("FAX");
    QVERIFY(driver.status().contains("1 found"));
    pressKey(Qt::Key_Return);
    QCOMPARE(driver.selected(), "customer");
    pressKey(Qt::Key_Escape);
    pressKey(Qt::Key_Right);
    QCOMPARE(driver.selected(), "invoice");
    pressKey(Qt::Key_Right);
    QVERIFY(driver.view().accessibleDescription().startsWith("public.line, sales"));

    pressKey(Qt::Key_N);
    EVENTUALLY_CONTAINS(driver.status(), "2 of 4 tables, 1 key · public.line");
    click(driver.window(), "One Key Further");
    EVENTUALLY_CONTAINS(driver.status(), "3 of 4 tables");
    pressKey(Qt::Key_Escape);
    EVENTUALLY(driver.status().startsWith("4 tables"));

    const double fitted = driver.view().zoom();
    pressKey(Qt::Key_Plus);
    QVERIFY(driver.view().zoom() > fitted);
    pressKey(Qt::Key_0);
    QCOMPARE(driver.view().zoom(), fitted);
    pressKey(Qt::Key_Return);
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"line\"");
}

void DiagramWindowTest::isWorkedByMouse()
{
    const LinkedShop package;
    DiagramWindow driver(package);
    Ui::DiagramView &view = driver.view();
    const auto middle = [&] {
        return view.onScreen(driver.box("invoice").rect).center().toPoint();
    };
    const QPoint before = middle();
    QTest::mousePress(&view, Qt::LeftButton, {}, before);
    QTest::mouseMove(&view, before + QPoint(40, 30));
    QTest::mouseRelease(&view, Qt::LeftButton, {}, before + QPoint(40, 30));
    QCOMPARE(middle(), before + QPoint(40, 30));
    QCOMPARE(driver.selected(), "");

    const double zoom = view.zoom();
    QWheelEvent wheel(middle(), {}, {}, {0, 120}, {}, {}, Qt::NoScrollPhase, false);
    QCoreApplication::sendEvent(&view, &wheel);
    QVERIFY(view.zoom() > zoom);
    QVERIFY((middle() - before - QPoint(40, 30)).manhattanLength() <= 2);
    QTest::mouseClick(&view, Qt::LeftButton, {}, middle());
    QCOMPARE(driver.selected(), "invoice");

    pick(driver.window(), "Tables to show", "Category sales");
    EVENTUALLY_CONTAINS(driver.status(), "2 of 4 tables, 2 keys");
    QVERIFY(driver.box("customer").stub);
    pick(driver.window(), "Columns to show", "Names only");
    EVENTUALLY(driver.box("invoice").rows.isEmpty());
    QTest::mouseDClick(&view, Qt::LeftButton, {}, middle());
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"invoice\"");
}

void DiagramWindowTest::followsEdits()
{
    const LinkedShop package;
    DiagramWindow driver(package);
    writeLinked(package, linkedTable("refund", {"invoice"}));
    EVENTUALLY_CONTAINS(driver.status(), "5 tables, 3 keys");

    driver.openFile("public.line");
    showSection(driver, "Columns");
    addRow(named<QAbstractItemView>(driver.window(), "Columns"), {"unsaved"});
    driver.showDiagram();
    EVENTUALLY_CONTAINS(driver.rowsOfBox("line"), "unsaved");
    driver.press({"Ctrl+Shift+S"});

    const ShopPackage other;
    driver.open(other.path());
    driver.showDiagram();
    QCOMPARE(driver.status(), "1 table");
}

void DiagramWindowTest::readsDdlOnRequest()
{
    const LinkedShop package;
    addDdlTable(package);
    DiagramWindow driver(package);
    QCOMPARE(driver.status(), "4 tables, 2 keys");
    QVERIFY(driver.text().contains("were not read"));
    click(driver.window(), "Read DDL");
    EVENTUALLY_CONTAINS(driver.status(), "5 tables, 3 keys");
    QVERIFY(!driver.text().contains("were not read"));
}

void DiagramWindowTest::marksAPlansChanges()
{
    const ScratchDatabase database;
    const LinkedShop package({database.name()});
    DiagramWindow driver(package);
    driver.quench();
    database.exec("INSERT INTO customer VALUES (1, 'a', 'b'); INSERT INTO setting VALUES (1)");

    // The index has a column's name, and must not make that column look new.
    QJsonObject invoice = linkedTable("invoice", {"customer"});
    invoice["Indexes"] = invoice["Indexes"].toArray()
                         << QJsonObject{{"Name", "ref0"}, {"IndexColumns", "ref0"}};
    writeLinked(package, invoice);
    writeLinked(package, linkedTable("customer", {}, {"email", "phone"}));
    package.write("Tables/public.customer.json",
                  package.read("Tables/public.customer.json").replace("(20)", "(30)"));
    writeLinked(package, linkedTable("refund", {"invoice"}));
    QVERIFY(QFile::remove(package.pathOf("Tables/public.setting.json")));
    EVENTUALLY_CONTAINS(driver.rows("Package tree"), "refund");
    driver.clickAndWait("WhatIf");
    driver.showDiagram();
    EVENTUALLY_CONTAINS(driver.status(), "5 tables, 3 keys, +1 new, ~2 changed, −1 dropped");
    QCOMPARE(driver.rowsOfBox("customer"), "id ~email +phone −fax");
    QCOMPARE(driver.rowsOfBox("invoice"), "id ref0");
    QCOMPARE(driver.box("refund").mark, ChangeMark::Added);
    QCOMPARE(driver.box("setting").mark, ChangeMark::Dropped);
    QCOMPARE(
        std::ranges::count(driver.view().diagram().links, ChangeMark::Added, &DiagramLink::mark),
        1);
    const QString picture = driver.exported(package.path() + "/plan.svg");
    QVERIFY(picture.contains(">+ new<") && picture.contains(">− dropped<"));

    pick(driver.window(), "Tables to show", "Changed by the plan");
    EVENTUALLY_CONTAINS(driver.status(), "4 of 5 tables");
    click(driver.window(), "Plan's changes");
    EVENTUALLY(driver.status() == "4 tables, 3 keys");
}

void DiagramWindowTest::exportsInTheThemesColours()
{
    const LinkedShop package;
    const QTemporaryDir folder;
    DiagramWindow driver(package);
    QXmlStreamReader svg(driver.exported(folder.filePath("shop.svg")));
    QStringList texts;
    while (!svg.atEnd()) {
        if (svg.readNext() == QXmlStreamReader::Characters)
            texts << svg.text().toString();
    }
    QVERIFY2(!svg.hasError(), qPrintable(svg.errorString()));
    QVERIFY(texts.contains("public.invoice") && texts.contains("<b>a & b</b>"));

    Ui::Theme::instance().choose(true);
    const QImage png = QImage::fromData(driver.exported(folder.filePath("shop.png")), "PNG");
    QCOMPARE(png.size(), (driver.view().diagram().size * 2).toSize());
    QCOMPARE(png.pixelColor(1, 1), Ui::themeColors().window);
    const QPointF inBox = driver.box("customer").rect.bottomLeft() + QPointF(4, -4);
    QCOMPARE(png.pixelColor((inBox * 2).toPoint()), Ui::themeColors().base);
}

void DiagramWindowTest::writesTheDocumentation()
{
    const LinkedShop package;
    addDdlTable(package);
    const QTemporaryDir folder;
    WindowDriver driver;
    driver.open(package.path());
    {
        const NextDialog dialog(
            [&folder](QWidget &chooser) { chooseFile(chooser, folder.path()); });
        chooseCommand(driver, "Schema", "Write Documentation…");
    }
    EVENTUALLY_CONTAINS(driver.text(), "The documentation is in " + folder.path());
    QCOMPARE(QDir(folder.path()).entryList(QDir::Files, QDir::Name).join(' '),
             "SCHEMA.md index.html schema.json schema.schema.json");
    QFile markdown(folder.filePath("SCHEMA.md"));
    QVERIFY(markdown.open(QIODevice::ReadOnly));
    QVERIFY(markdown.readAll().contains("### public.note"));
}

QUENCH_TEST(DiagramWindowTest)
#include "diagram_window_test.moc"
