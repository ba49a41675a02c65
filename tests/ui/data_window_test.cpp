#include "engine/base/text_decoding.h"
#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"

#include <QApplication>
#include <QClipboard>

using namespace Quench;
using namespace Quench::Testing;

class DataWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void changesOneValue_data();
    void changesOneValue();
    void refusesAValueOfAnotherKind();
    void leavesACellThatWasOnlyOpened();
    void setsNullAndUndoes();
    void deletesRows_data();
    void deletesRows();
    void addsRowsThatDeploy();
    void opensABrokenFileAsText();
    void browsesALargeFile_data();
    void browsesALargeFile();
    void showsALargeFileUpToItsFault();
};

namespace {

constexpr auto rowsFile = "item.tabledata";
constexpr auto itemRows =
    "[\r\n"
    "{\"id\":1,\"Label\":\"one\\ntwo\",\"price\":1.50,\"sold\":true},\r\n"
    "{\"id\":2,\"Label\":null,\"price\":null,\"sold\":false,\"tags\":[1]},\r\n"
    "{\"id\":3,\"Label\":\"NULL\",\"price\":12345678901234567890.10}\r\n"
    "]\r\n";
constexpr auto itemTable =
    "{\"Schema\": \"public\", \"Name\": \"item\", \"Columns\": ["
    "{\"Name\": \"id\", \"DataType\": \"int4\"},"
    "{\"Name\": \"label\", \"DataType\": \"text\", \"Nullable\": true},"
    "{\"Name\": \"price\", \"DataType\": \"numeric\", \"Nullable\": true},"
    "{\"Name\": \"sold\", \"DataType\": \"bool\", \"Nullable\": true}],"
    "\"Indexes\": [{\"Name\": \"item_pkey\", \"PrimaryKey\": true, \"IndexColumns\": \"id\"}],"
    "\"DataDelivery\": {\"ContentFile\": \"item.tabledata\", \"MergeType\": \"Insert/Update\"}}";

struct ItemPackage : ShopPackage
{
    explicit ItemPackage(const QByteArray &rows, const QString &database = "shop")
        : ShopPackage({database})
    {
        write("Tables/public.item.json", itemTable);
        write(rowsFile, rows);
    }
};

class GridWindow : public AimedWindow
{
public:
    explicit GridWindow(const ShopPackage &package)
        : AimedWindow(package, {.id = "one", .name = "unused"})
    {
        showRows();
    }

    GridWindow(const ShopPackage &package, const Ui::Connection &connection)
        : AimedWindow(package, connection)
    {
        showRows();
    }

    QAbstractItemView &grid() { return named<QAbstractItemView>(window(), "Rows"); }
    QString cell(int row, int column)
    {
        return grid().model()->index(row, column).data().toString();
    }

    void clickCell(int row, int column, Qt::KeyboardModifiers keys = {})
    {
        const QRect place = grid().visualRect(grid().model()->index(row, column));
        QTest::mouseClick(grid().viewport(), Qt::LeftButton, keys, place.center());
    }

    void enter(int row, int column, const QString &text)
    {
        clickCell(row, column);
        QTest::keyClick(&grid(), Qt::Key_F2);
        QWidget *field = QApplication::focusWidget();
        QTest::keyClick(field, Qt::Key_Delete);
        QTest::keyClicks(field, text);
        QTest::keyClick(field, Qt::Key_Return);
        EVENTUALLY(grid().hasFocus());
    }

private:
    void showRows()
    {
        openFile(rowsFile);
        testModelsOf(window());
        QCoreApplication::processEvents();
    }
};

// Beyond the size that can be edited.
QString manyRows()
{
    QStringList rows;
    for (int id = 1; id <= 20'000; ++id)
        rows << QString("{\"id\": %1, \"label\": \"é%2\"}").arg(id).arg(QString(200, 'x'));
    return "[\n" + rows.join(",\n");
}

} // namespace

void DataWindowTest::changesOneValue_data()
{
    QTest::addColumn<int>("row");
    QTest::addColumn<int>("column");
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QByteArray>("before");
    QTest::addColumn<QByteArray>("after");
    const auto add = [](const char *name, int row, int column, const QString &typed,
                        const QByteArray &before, const QByteArray &after) {
        QTest::newRow(name) << row << column << typed << before << after;
    };
    add("digits", 0, 2, "2.500", "1.50", "2.500");
    add("flag", 0, 3, "FALSE", "true", "false");
    add("text like a number", 1, 1, "007", "\"Label\":null", "\"Label\":\"007\"");
    add("quotes", 2, 1, "a \"b\" \\", "\"NULL\"", "\"a \\\"b\\\" \\\\\"");
    add("empty text", 2, 1, "", "\"NULL\"", "\"\"");
    add("number for NULL", 1, 2, "7", "\"price\":null", "\"price\":7");
    add("missing key", 2, 3, "true", ".10}", ".10,\"sold\":true}");
    add("nested", 1, 4, "[2]", "[1]", "[2]");
}

void DataWindowTest::changesOneValue()
{
    QFETCH(int, row);
    QFETCH(int, column);
    QFETCH(QString, typed);
    QFETCH(QByteArray, before);
    QFETCH(QByteArray, after);
    const ItemPackage package(itemRows);
    GridWindow driver(package);
    driver.enter(row, column, typed);
    driver.press(QKeySequence::Save);
    QCOMPARE(package.read(rowsFile), QByteArray(itemRows).replace(before, after));
}

void DataWindowTest::refusesAValueOfAnotherKind()
{
    const ItemPackage package(itemRows);
    GridWindow driver(package);
    driver.enter(0, 2, "1,5");
    QVERIFY(driver.text().contains("“1,5” is not a number"));
    driver.enter(0, 3, "perhaps");
    QVERIFY(driver.text().contains("neither true nor false"));
    QVERIFY(!driver.window().isWindowModified());
}

void DataWindowTest::leavesACellThatWasOnlyOpened()
{
    const ItemPackage package(itemRows);
    GridWindow driver(package);
    driver.clickCell(1, 1);
    QTest::keyClick(&driver.grid(), Qt::Key_F2);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    EVENTUALLY(driver.grid().hasFocus());
    QVERIFY(!driver.window().isWindowModified());

    // Saved while it is still being typed, and with its line break.
    driver.clickCell(0, 1);
    QTest::keyClick(&driver.grid(), Qt::Key_F2);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_End);
    QTest::keyClicks(QApplication::focusWidget(), "!");
    QTest::keySequence(QApplication::focusWidget(), QKeySequence::Save);
    QCOMPARE(package.read(rowsFile), QByteArray(itemRows).replace("two", "two!"));
}

void DataWindowTest::setsNullAndUndoes()
{
    const ItemPackage package(itemRows);
    GridWindow driver(package);
    const QString original = driver.rows("Rows");
    QVERIFY(original.endsWith("3|NULL|12345678901234567890.10|NULL|NULL"));
    driver.clickCell(0, 1);
    driver.clickCell(1, 2, Qt::ShiftModifier);
    driver.press(QKeySequence::Copy);
    QCOMPARE(QApplication::clipboard()->text(), "\"one\ntwo\"\t1.50\n\t");

    driver.press(Qt::Key_Delete);
    QVERIFY(driver.rows("Rows").startsWith("1|NULL|NULL|true"));
    driver.press(QKeySequence::Undo);
    QCOMPARE(driver.rows("Rows"), original);
    QVERIFY(!driver.window().isWindowModified());
}

void DataWindowTest::deletesRows_data()
{
    QTest::addColumn<QList<int>>("rows");
    QTest::addColumn<QByteArray>("left");
    QTest::newRow("first") << QList{0} << QByteArray("[\n {\"id\":2},\n {\"id\":3}\n]");
    QTest::newRow("apart") << QList{2, 0} << QByteArray("[\n {\"id\":2}\n]");
    QTest::newRow("last") << QList{1, 2} << QByteArray("[\n {\"id\":1}\n]");
    QTest::newRow("all") << QList{0, 1, 2} << QByteArray("[]");
}

void DataWindowTest::deletesRows()
{
    QFETCH(QList<int>, rows);
    QFETCH(QByteArray, left);
    const ItemPackage package("[\n {\"id\":1},\n {\"id\":2},\n {\"id\":3}\n]");
    GridWindow driver(package);
    for (const int row : rows)
        driver.clickCell(row, 0, Qt::ControlModifier);
    click(driver.window(), "Delete Rows");
    driver.press(QKeySequence::Save);
    QCOMPARE(package.read(rowsFile), left);
}

void DataWindowTest::addsRowsThatDeploy()
{
    const ScratchDatabase database;
    const ItemPackage package("[]", database.name());
    GridWindow driver(package, staging());
    click(driver.window(), "Add Row");
    driver.enter(0, 0, "1");
    driver.enter(0, 1, "it's");
    driver.enter(0, 3, "true");
    driver.press(Qt::Key_Insert);
    driver.enter(1, 0, "2");
    driver.press(QKeySequence::Save);
    QVERIFY2(package.read(rowsFile).contains("true"), package.read(rowsFile));
    driver.quench();
    QCOMPARE(database.rows("TABLE item"), QStringList({"1|it's|NULL|t", "2|NULL|NULL|NULL"}));
}

void DataWindowTest::opensABrokenFileAsText()
{
    const ItemPackage package("[{\"id\": 1},\n{\"id\" 2}]");
    GridWindow driver(package);
    QVERIFY(!driver.grid().isVisible());
    typeInto(driver.window(), "Templates/Main/item.tabledata", "[{\"id\": 5}]");
    QCOMPARE(driver.rows("Rows"), "5|NULL|NULL|NULL");
}

void DataWindowTest::browsesALargeFile_data()
{
    QTest::addColumn<QStringConverter::Encoding>("encoding");
    QTest::newRow("UTF-8") << QStringConverter::Utf8;
    QTest::newRow("UTF-16") << QStringConverter::Utf16LE;
}

void DataWindowTest::browsesALargeFile()
{
    QFETCH(QStringConverter::Encoding, encoding);
    const ItemPackage package(
        encodeText(manyRows() + ",\n{\"id\": 0, \"extra\": \"needle\"}]", {encoding, true}));
    GridWindow driver(package);
    EVENTUALLY(driver.text().split('\n').contains("20,001 rows"));
    for (int row = 0; row < 20'000; row += 37)
        QCOMPARE(driver.cell(row, 0).toInt(), row + 1);
    QVERIFY(driver.cell(19'999, 1).startsWith("éxx"));
    QVERIFY(!driver.grid().model()->index(0, 0).flags().testFlag(Qt::ItemIsEditable));

    driver.press(QKeySequence::Find);
    QTest::keyClicks(QApplication::focusWidget(), "NEEDLE");
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    EVENTUALLY(driver.grid().currentIndex() == driver.grid().model()->index(20'000, 4));

    package.write(rowsFile, "[{\"id\": 9}]");
    EVENTUALLY(driver.grid().model()->rowCount() == 1);
    QCOMPARE(driver.cell(0, 0), "9");
}

void DataWindowTest::showsALargeFileUpToItsFault()
{
    const ItemPackage package(manyRows().toUtf8() + ",\n{\"id\" 0}]");
    GridWindow driver(package);
    EVENTUALLY_CONTAINS(driver.text(), "item.tabledata:20002");
    QCOMPARE(driver.grid().model()->rowCount(), 20'000);
    EVENTUALLY_CONTAINS(driver.rows("Problems"), "20002");
    clickRow(named<QAbstractItemView>(driver.window(), "Problems"), "20002");
    QCOMPARE(driver.grid().currentIndex().row(), 19'999);
}

QUENCH_TEST(DataWindowTest)
#include "data_window_test.moc"
