#include "tests/support/registry.h"
#include "tests/ui/window_driver.h"
#include "ui/editor/code_editor.h"

#include <QAbstractButton>
#include <QApplication>

using namespace Quench;
using namespace Quench::Testing;

class EditorToolsTest : public QObject
{
    Q_OBJECT

private slots:
    void replacesOneAtATime();
    void replacesAllAsOneEdit();
    void replacesByPattern();
    void completes_data();
    void completes();
    void leavesEnterAlone_data();
    void leavesEnterAlone();
    void completesOnRequestAndByMouse();
};

namespace {

class ToolWindow : public WindowDriver
{
public:
    explicit ToolWindow(const QByteArray &script)
    {
        m_package.write("After Scripts/001.sql", script);
        m_package.writeTable("invoice", {"Due Date", "order", "total"});
        open(m_package.path());
        openFile("001.sql");
        editor().setFocus();
    }

    Ui::CodeEditor &editor()
    {
        return named<Ui::CodeEditor>(window(), "Templates/Main/After Scripts/001.sql");
    }

    void prepareReplacing(const QString &text, const QString &replacement)
    {
        press({"Ctrl+H"});
        typeInto(window(), "Find", text);
        typeInto(window(), "Replace with", replacement);
    }

    void toggle(const QString &name)
    {
        QTest::mouseClick(&named<QAbstractButton>(window(), name), Qt::LeftButton);
    }

private:
    ShopPackage m_package;
};

} // namespace

void EditorToolsTest::replacesOneAtATime()
{
    ToolWindow driver("-- 漢😀\nfax, fax, fax");
    driver.prepareReplacing("fax", "fax2");
    QVERIFY(driver.text().contains("1 of 3"));
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    driver.toggle("Next match");
    click(driver.window(), "Replace");
    QCOMPARE(driver.editor().content(), "-- 漢😀\nfax2, fax, fax2");
}

void EditorToolsTest::replacesAllAsOneEdit()
{
    const QByteArray script = "é id, ID, void, id\r\n";
    ToolWindow driver(script);
    driver.prepareReplacing("id", "\\1 id");
    driver.toggle("Match case");
    driver.toggle("Whole words");
    click(driver.window(), "Replace All");
    QVERIFY(driver.text().contains("Replaced 2 matches"));
    QCOMPARE(driver.editor().content(), "é \\1 id, ID, void, \\1 id\r\n");
    driver.editor().setFocus();
    driver.press(QKeySequence::Undo);
    QCOMPARE(driver.editor().content(), script);
}

void EditorToolsTest::replacesByPattern()
{
    ToolWindow driver("a = 1\r\nb = 2\r\n");
    driver.prepareReplacing("(\\w", "\\2\\n\\1");
    driver.toggle("Regular expression");
    QVERIFY(driver.text().contains("Not a pattern"));
    typeInto(driver.window(), "Find", "^(\\w) = (.*)$");
    click(driver.window(), "Replace All");
    QCOMPARE(driver.editor().content(), "1\r\na\r\n2\r\nb\r\n");
}

void EditorToolsTest::completes_data()
{
    QTest::addColumn<QByteArray>("after");
    QTest::addColumn<QString>("typed");
    QTest::addColumn<QString>("completed");
    QTest::newRow("token") << QByteArray() << "SELECT '{{gre" << "SELECT '{{Greeting}}";
    QTest::newRow("closed token") << QByteArray("}}") << "{{Ans" << "{{Answer}}";
    QTest::newRow("table") << QByteArray() << "DELETE FROM inv" << "DELETE FROM public.invoice";
    QTest::newRow("in schema") << QByteArray() << "TABLE public.c" << "TABLE public.customer";
    QTest::newRow("alias") << QByteArray(" FROM customer AS c, invoice i") << "SELECT c.e"
                           << "SELECT c.email FROM customer AS c, invoice i";
    QTest::newRow("quoted") << QByteArray() << "invoice.du" << "invoice.\"Due Date\"";
    QTest::newRow("reserved") << QByteArray() << "invoice.o" << "invoice.\"order\"";
    QTest::newRow("body") << QByteArray(" $$") << "DO $$ invoice.t" << "DO $$ invoice.total $$";
}

void EditorToolsTest::completes()
{
    QFETCH(QByteArray, after);
    QFETCH(QString, typed);
    QFETCH(QString, completed);
    ToolWindow driver(after);
    QTest::keyClicks(&driver.editor(), typed);
    QTest::keyClick(&driver.editor(), Qt::Key_Return);
    QCOMPARE(driver.editor().content(), completed);
}

void EditorToolsTest::leavesEnterAlone_data()
{
    QTest::addColumn<QString>("typed");
    QTest::newRow("comment") << "-- from inv";
    QTest::newRow("string") << "SELECT 'invoice.t";
    QTest::newRow("whole name") << "DELETE FROM invoice";
    QTest::newRow("unasked") << "SELECT inv";
}

void EditorToolsTest::leavesEnterAlone()
{
    QFETCH(QString, typed);
    ToolWindow driver({});
    QTest::keyClicks(&driver.editor(), typed);
    QTest::keyClick(&driver.editor(), Qt::Key_Return);
    QCOMPARE(driver.editor().content(), typed + '\n');
}

void EditorToolsTest::completesOnRequestAndByMouse()
{
    ToolWindow driver(" FROM invoice");
    QTest::keyClick(&driver.editor(), Qt::Key_Space, Qt::ControlModifier);
    testModelsOf(driver.window());
    auto &list = named<QAbstractItemView>(driver.window(), "Completions");
    QVERIFY(!rowsOf(list).contains("email"));
    clickRow(list, "total|text");
    QCOMPARE(driver.editor().content(), "total FROM invoice");

    QTest::keyClicks(&driver.editor(), " {{");
    QVERIFY(rowsOf(list).contains("Greeting|héllo"));
    QVERIFY(rowsOf(list).contains("AdminPassword|secret"));
    QTest::keyClick(&driver.editor(), Qt::Key_Escape);
    QVERIFY(!list.isVisible());
}

QUENCH_TEST(EditorToolsTest)
#include "editor_tools_test.moc"
