#include "tests/support/registry.h"
#include "tests/ui/window_driver.h"
#include "ui/document/text_file.h"
#include "ui/editor/code_editor.h"

#include <QHelpEvent>
#include <QProcess>
#include <QToolTip>

using namespace Quench;
using namespace Quench::Testing;

class EditorWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void savesInTheFormTheFileHad_data();
    void savesInTheFormTheFileHad();
    void leavesAnUntouchedFileAlone();
    void keepsEditsWhenSavingFails();
    void followsTheDisk();
    void asksBeforeLosingEdits();
    void protectsWhatItCannotSave_data();
    void protectsWhatItCannotSave();
    void opensAZipReadOnly();
    void showsTokensButNoSecrets();
    void findsText();
    void jumpsToAProblemAndClearsIt();
    void listsAndFiltersInExecutionOrder();
    void explainsAFolderThatIsNoPackage();
    void remembersRecentPackagesAndLayout();
    void switchesBetweenLightAndDark();
};

namespace {

constexpr auto scriptFile = "After Scripts/001.sql";

// A window with one script open.
class ScriptWindow : public WindowDriver
{
public:
    explicit ScriptWindow(const QByteArray &bytes)
    {
        m_package.write(scriptFile, bytes);
        open(m_package.path());
        press({"Ctrl+K"});
        typeInto(window(), "Go to anything", "001");
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
    }

    const ShopPackage &package() const { return m_package; }
    Ui::CodeEditor &editor()
    {
        return named<Ui::CodeEditor>(window(), QString("Templates/Main/") + scriptFile);
    }

private:
    ShopPackage m_package;
};

QByteArray inEncoding(QStringConverter::Encoding encoding, const QString &text)
{
    return QStringEncoder(encoding).encode(text);
}

QString hoverText(Ui::CodeEditor &editor, const QString &part)
{
    const long position = editor.content().toUtf8().indexOf(part.toUtf8());
    const auto x = editor.SendScintilla(QsciScintilla::SCI_POINTXFROMPOSITION, 0UL, position);
    const auto y = editor.SendScintilla(QsciScintilla::SCI_POINTYFROMPOSITION, 0UL, position);
    const QPoint point(static_cast<int>(x) + 2, static_cast<int>(y) + 4);
    QHelpEvent hover(QEvent::ToolTip, point, editor.viewport()->mapToGlobal(point));
    QApplication::sendEvent(editor.viewport(), &hover);
    return QToolTip::text();
}

} // namespace

void EditorWindowTest::savesInTheFormTheFileHad_data()
{
    QTest::addColumn<QByteArray>("before");
    QTest::addColumn<QByteArray>("after");
    const auto add = [](const char *name, QStringConverter::Encoding encoding, const QString &mark,
                        const QString &end) {
        const QString text = "SELECT 'é漢😀';" + end + "SELECT 2;\n";
        QTest::newRow(name) << inEncoding(encoding, mark + text)
                            << inEncoding(encoding, mark + "-- x" + end + text);
    };
    const QString mark(QChar::ByteOrderMark);
    add("UTF-8", QStringConverter::Utf8, {}, "\n");
    add("UTF-8, BOM, mixed line ends", QStringConverter::Utf8, mark, "\r\n");
    add("UTF-16LE", QStringConverter::Utf16LE, mark, "\r\n");
    add("UTF-16LE, no BOM", QStringConverter::Utf16LE, {}, "\r\n");
    add("UTF-16BE", QStringConverter::Utf16BE, mark, "\n");
    add("UTF-32LE", QStringConverter::Utf32LE, mark, "\n");
}

void EditorWindowTest::savesInTheFormTheFileHad()
{
    QFETCH(QByteArray, before);
    QFETCH(QByteArray, after);
    ScriptWindow driver(before);
    QTest::keyClicks(&driver.editor(), "-- x");
    QTest::keyClick(&driver.editor(), Qt::Key_Return);
    QVERIFY(driver.window().isWindowModified());
    QVERIFY(driver.rows("Package tree").contains("001.sql ●"));

    driver.press(QKeySequence::Save);
    QCOMPARE(driver.package().read(scriptFile), after);
    QVERIFY(!driver.window().isWindowModified());
    QVERIFY(!driver.rows("Package tree").contains("●"));
}

void EditorWindowTest::leavesAnUntouchedFileAlone()
{
    ScriptWindow driver("SELECT 1;");
    QFile file(driver.package().pathOf(scriptFile));
    const QDateTime longAgo = QDateTime::fromSecsSinceEpoch(1'000'000'000);
    QVERIFY(file.open(QIODevice::Append));
    QVERIFY(file.setFileTime(longAgo, QFile::FileModificationTime));

    QTest::keyClick(&driver.editor(), 'x');
    QTest::keyClick(&driver.editor(), Qt::Key_Backspace);
    driver.press(QKeySequence::Save);
    QVERIFY(!driver.window().isWindowModified());
    QCOMPARE(QFileInfo(file.fileName()).lastModified(), longAgo);
}

void EditorWindowTest::keepsEditsWhenSavingFails()
{
    ScriptWindow driver("SELECT 1;");
    QTest::keyClicks(&driver.editor(), "mine ");
    QVERIFY(QDir(driver.package().pathOf("After Scripts")).removeRecursively());
    EVENTUALLY_CONTAINS(driver.text(), "no longer in the package");

    const NextDialog failure(QMessageBox::Ok);
    driver.press(QKeySequence::Save);
    QCOMPARE(driver.editor().content(), "mine SELECT 1;");
    QVERIFY(driver.window().isWindowModified());
}

void EditorWindowTest::followsTheDisk()
{
    ScriptWindow driver("SELECT 1;");
    driver.package().write(scriptFile, "SELECT 2;");
    EVENTUALLY_CONTAINS(driver.editor().content(), "SELECT 2;");

    QTest::keyClicks(&driver.editor(), "mine ");
    driver.package().write(scriptFile, "SELECT 3;");
    EVENTUALLY_CONTAINS(driver.text(), "changed on disk");
    QCOMPARE(driver.editor().content(), "mine SELECT 2;");
    const NextDialog overwrite(QMessageBox::Cancel);
    driver.press(QKeySequence::Save);
    QCOMPARE(driver.package().read(scriptFile), "SELECT 3;");

    click(driver.window(), "Reload and Lose My Edits");
    QCOMPARE(driver.editor().content(), "SELECT 3;");
    QVERIFY(!driver.window().isWindowModified());
}

void EditorWindowTest::asksBeforeLosingEdits()
{
    ScriptWindow driver("SELECT 1;");
    QTest::keyClicks(&driver.editor(), "mine ");
    for (const char *shortcut : {"Ctrl+W", "Ctrl+Shift+W", "Ctrl+Q"}) {
        const NextDialog question(QMessageBox::Cancel);
        driver.press({shortcut});
        QVERIFY(driver.editor().isVisible());
    }
    const NextDialog question(QMessageBox::SaveAll);
    driver.press({"Ctrl+Q"});
    QVERIFY(!driver.window().isVisible());
    QCOMPARE(driver.package().read(scriptFile), "mine SELECT 1;");
}

void EditorWindowTest::protectsWhatItCannotSave_data()
{
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("reason");
    QTest::newRow("legacy code page") << QByteArray("SELECT 'caf\xe9';") << "not Unicode";
    QTest::newRow("huge") << QByteArray("-- filling\n").repeated(Ui::TextFile::largestEditable / 10)
                          << "larger than 4 MB";
}

void EditorWindowTest::protectsWhatItCannotSave()
{
    QFETCH(QByteArray, bytes);
    QFETCH(QString, reason);
    ScriptWindow driver(bytes);
    QTest::keyClicks(&driver.editor(), "mine");
    EVENTUALLY_CONTAINS(driver.text(), reason);
    QVERIFY(!driver.editor().content().contains("mine"));
}

void EditorWindowTest::opensAZipReadOnly()
{
    const ShopPackage package;
    QProcess zip;
    zip.setWorkingDirectory(package.path());
    zip.start(QUENCH_CMAKE,
              {"-E", "tar", "cf", "shop.zip", "--format=zip", "Product.json", "Templates"});
    QVERIFY(zip.waitForFinished());

    WindowDriver driver;
    driver.open(package.path() + "/shop.zip");
    driver.openFile("public.customer");
    const auto &editor =
        named<Ui::CodeEditor>(driver.window(), "Templates/Main/Tables/public.customer.json");
    QCOMPARE(editor.content().toUtf8(), package.read("Tables/public.customer.json"));
    QVERIFY(editor.isReadOnly());
}

void EditorWindowTest::showsTokensButNoSecrets()
{
    ScriptWindow driver("SELECT '漢字', '{{Greeting}}',\n'{{AdminPassword}}',\n'{{Nobody}}';");
    auto &resolved = named<Ui::CodeEditor>(driver.window(), "Resolved script");
    EVENTUALLY(resolved.isVisible());
    QCOMPARE(resolved.content(), "SELECT '漢字', 'héllo',\n'{{AdminPassword}}',\n'{{Nobody}}';");
    QVERIFY(hoverText(driver.editor(), "}}").contains("Greeting = héllo"));
    QVERIFY(hoverText(driver.editor(), "Nobody").contains("no token named Nobody"));
    QVERIFY(hoverText(resolved, "AdminPassword").contains("is a secret"));
    QVERIFY(!QToolTip::text().contains("hunter2"));

    QTest::keyClicks(&driver.editor(), "-- {{ProductName}} ");
    EVENTUALLY_CONTAINS(resolved.content(), "-- Shop SELECT");
}

void EditorWindowTest::findsText()
{
    ScriptWindow driver("SELECT 1;\nSELECT needle;\nSELECT 3;\nSELECT NEEDLE;");
    driver.press(QKeySequence::Find);
    QWidget *field = QApplication::focusWidget();
    QTest::keyClicks(field, "needle");
    EVENTUALLY_CONTAINS(driver.text(), "Line 2,");
    QTest::keyClick(field, Qt::Key_Return);
    EVENTUALLY_CONTAINS(driver.text(), "Line 4,");
    QTest::keyClick(field, Qt::Key_Return, Qt::ShiftModifier);
    EVENTUALLY_CONTAINS(driver.text(), "Line 2,");
    QTest::keyClicks(field, "s");
    QVERIFY(driver.text().contains("Not found"));
    QTest::keyClick(field, Qt::Key_Escape);
    QVERIFY(driver.editor().hasFocus());
}

void EditorWindowTest::jumpsToAProblemAndClearsIt()
{
    const ShopPackage package;
    package.write("Tables/broken.json",
                  "{\n\"Name\": \"broken\",\n\"Schema\" \"public\",\n"
                  "\"Columns\": [{\"Name\": \"id\", \"DataType\": \"int4\"}]\n}");
    WindowDriver driver;
    driver.open(package.path());
    QVERIFY(driver.rows("Package tree").contains("broken.json"));
    clickRow(named<QAbstractItemView>(driver.window(), "Problems"), "broken.json:3");
    auto &editor = named<Ui::CodeEditor>(driver.window(), "Templates/Main/Tables/broken.json");
    QVERIFY(!editor.annotation(2).isEmpty());

    QTest::keyClick(&editor, ':'); // The cursor stands at the fault.
    driver.press(QKeySequence::Save);
    EVENTUALLY_CONTAINS(driver.rows("Package tree"), "public.broken");
    QVERIFY(!driver.rows("Problems").contains("broken.json:3"));
    QVERIFY(editor.annotation(2).isEmpty());
}

void EditorWindowTest::listsAndFiltersInExecutionOrder()
{
    const ShopPackage package;
    package.write("After Scripts/last.sql", "SELECT 1;");
    package.write("Before Scripts/2.sql", "SELECT 1;");
    package.write("Before Scripts/1.sql", "SELECT 1;");
    WindowDriver driver;
    driver.open(package.path());
    QCOMPARE(driver.rows("Package tree").split('\n'),
             QStringList({"Shop", "Main", "Before Scripts", "1.sql", "2.sql", "Tables",
                          "public.customer", "After Scripts", "last.sql"}));
    typeInto(driver.window(), "Filter the package", "CUST");
    QCOMPARE(driver.rows("Package tree"), "Shop\nMain\nTables\npublic.customer");
}

void EditorWindowTest::explainsAFolderThatIsNoPackage()
{
    const QTemporaryDir folder;
    WindowDriver driver;
    const NextDialog choose([&folder](QWidget &dialog) { chooseFile(dialog, folder.path()); });
    driver.clickAndWait("Open a Folder…");
    EVENTUALLY_CONTAINS(driver.text(), "could not be opened");
    QVERIFY(driver.text().contains(folder.path()));
}

void EditorWindowTest::remembersRecentPackagesAndLayout()
{
    const ShopPackage package;
    WindowDriver driver;
    driver.open(package.path());
    driver.press({"Alt+1"});
    driver.press({"Ctrl+Q"});

    driver.restart();
    auto &recent = named<QAbstractItemView>(driver.window(), "Recent packages");
    clickRow(recent, "Shop|" + package.path());
    QTest::keyClick(&recent, Qt::Key_Return);
    driver.waitUntilReady();
    QVERIFY(driver.window().windowTitle().startsWith("Shop"));
    QVERIFY(named<QWidget>(driver.window(), "Package tree").isVisible());
    QVERIFY(!named<QWidget>(driver.window(), "Problems").isVisible());
}

void EditorWindowTest::switchesBetweenLightAndDark()
{
    ScriptWindow driver("SELECT 1;");
    const auto choose = [&driver](Qt::Key entry) {
        driver.press({"Alt+V"});
        EVENTUALLY(QApplication::activePopupWidget());
        QTest::keyClick(QApplication::activePopupWidget(), entry);
    };
    const auto darkParts = [&driver] {
        const QImage picture = driver.window().grab().toImage();
        int count = 0;
        for (const QWidget *part : {&named<QWidget>(driver.window(), "Package tree"),
                                    static_cast<QWidget *>(&driver.editor())}) {
            const QPoint middle = part->mapTo(&driver.window(), part->rect().center());
            count += picture.pixelColor(middle).lightnessF() < 0.5F ? 1 : 0;
        }
        return count;
    };
    choose(Qt::Key_D);
    QTRY_COMPARE(darkParts(), 2);
    choose(Qt::Key_L);
    QTRY_COMPARE(darkParts(), 0);
    QVERIFY(!driver.window().isWindowModified());
}

QUENCH_TEST(EditorWindowTest)
#include "editor_window_test.moc"
