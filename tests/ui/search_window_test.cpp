#include "engine/base/text_decoding.h"
#include "tests/support/registry.h"
#include "tests/ui/window_driver.h"
#include "ui/editor/code_editor.h"

#include <QApplication>

using namespace Quench;
using namespace Quench::Testing;

class SearchWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void searchesThePackage();
    void saysWhatItLeftOut();
    void goesToFilesAndColumns();
    void runsACommand();
};

void SearchWindowTest::searchesThePackage()
{
    const ShopPackage package;
    package.write("After Scripts/001.sql", "SELECT 1;\r\nSELECT Email FROM customer;");
    package.write("After Scripts/002.sql",
                  encodeText("-- é\n-- email", {QStringConverter::Utf16LE, true}));
    package.write("rows.tabledata", "[{\"email\": 1}]");
    WindowDriver driver;
    driver.open(package.path());
    driver.press({"Ctrl+Shift+F"});
    QTest::keyClicks(QApplication::focusWidget(), "email");
    EVENTUALLY_CONTAINS(driver.text(), "3 lines in 3 files");
    QVERIFY(driver.rows("Search results").contains("002.sql:2|-- email"));
    click(driver.window(), "Include table data");
    EVENTUALLY_CONTAINS(driver.text(), "4 lines in 4 files");

    clickRow(named<QAbstractItemView>(driver.window(), "Search results"), "001.sql:2");
    EVENTUALLY_CONTAINS(driver.text(), "Line 2, column 8");
    QTest::keyClicks(QApplication::focusWidget(), "unsaved_");
    driver.press({"Ctrl+Shift+F"});
    QTest::keyClicks(QApplication::focusWidget(), "unsaved");
    EVENTUALLY_CONTAINS(driver.rows("Search results"), "001.sql:2|SELECT unsaved_Email");
}

void SearchWindowTest::saysWhatItLeftOut()
{
    const ShopPackage package;
    package.write("a latin.txt", "caf\xe9 needle");
    package.write("many.txt", QByteArray("a needle in a haystack of some length\n").repeated(5000));
    WindowDriver driver;
    driver.open(package.path());
    driver.press({"Ctrl+Shift+F"});
    QTest::keyClicks(QApplication::focusWidget(), "needle");
    EVENTUALLY_CONTAINS(driver.text(), "The first 1,000 lines");
    QVERIFY(driver.text().contains("1 file could not be read"));
    QVERIFY(driver.rows("Search results").contains("many.txt:1000|"));
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Escape);
    QVERIFY(!named<QWidget>(driver.window(), "Search results").isVisible());
}

void SearchWindowTest::goesToFilesAndColumns()
{
    const ShopPackage package;
    package.writeTable("invoice", {"customer_id", "email"});
    package.writeTable("a.customer", {});
    package.write("Rows/undelivered.tabledata", "[]");
    package.write("After Scripts/001 mail customers.sql", "SELECT 1;");
    WindowDriver driver;
    driver.open(package.path());

    driver.press({"Ctrl+K"});
    typeInto(driver.window(), "Go to anything", "customer");
    QVERIFY2(driver.rows("Destinations").startsWith("public.customer|"),
             qPrintable(driver.rows("Destinations")));
    clickRow(named<QAbstractItemView>(driver.window(), "Destinations"), "001 mail");
    QVERIFY(named<Ui::CodeEditor>(driver.window(),
                                  "Templates/Main/After Scripts/001 mail customers.sql")
                .hasFocus());

    driver.press({"Ctrl+K"});
    typeInto(driver.window(), "Go to anything", "inv.mail");
    QCOMPARE(driver.rows("Destinations"), "email|public.invoice · text");
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    const auto &tree = named<QAbstractItemView>(driver.window(), "Package tree");
    QCOMPARE(tree.currentIndex().data().toString(), "public.invoice");
    QVERIFY(!named<QWidget>(driver.window(), "Destinations").isVisible());

    driver.press({"Ctrl+K"});
    typeInto(driver.window(), "Go to anything", "undelivered");
    QCOMPARE(driver.rows("Destinations"),
             "undelivered.tabledata|Templates/Main/Rows/undelivered.tabledata");
}

void SearchWindowTest::runsACommand()
{
    const ShopPackage package;
    WindowDriver driver;
    driver.press({"Ctrl+K"});
    typeInto(driver.window(), "Go to anything", ">whatif");
    QCOMPARE(driver.rows("Destinations"), "");
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Escape);
    QVERIFY(!named<QWidget>(driver.window(), "Destinations").isVisible());

    driver.open(package.path());
    driver.press({"Ctrl+K"});
    typeInto(driver.window(), "Go to anything", ">whatif");
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    EVENTUALLY_CONTAINS(driver.text(), "Plan for empty databases");
}

QUENCH_TEST(SearchWindowTest)
#include "search_window_test.moc"
