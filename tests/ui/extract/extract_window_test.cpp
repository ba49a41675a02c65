#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"
#include "ui/diff/diff_view.h"

#include <QComboBox>
#include <QDialog>
#include <QMenuBar>
#include <QTest>

namespace Quench::Testing {

class ExtractWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void extractsFromTheStartPage();
    void pullsTheTickedDifferences();
    void diffShowsWhatDiffers();
};

QUENCH_TEST(ExtractWindowTest)

namespace {

QDialog &openedDialog(const QWidget &window)
{
    const QList<QDialog *> dialogs = window.findChildren<QDialog *>();
    return **std::ranges::find_if(dialogs, &QDialog::isVisible);
}

void choosePull(Ui::MainWindow &window)
{
    for (QAction *action : window.menuBar()->findChildren<QAction *>()) {
        if (action->text().startsWith("&Pull from"))
            action->trigger();
    }
}

} // namespace

void ExtractWindowTest::extractsFromTheStartPage()
{
    const ScratchDatabase database;
    database.exec("CREATE TABLE item (id int PRIMARY KEY); INSERT INTO item VALUES (7); CREATE "
                  "PUBLICATION news");
    const QTemporaryDir folder;
    WindowDriver driver({staging()});
    click(driver.window(), "Extract from a Database…");
    QDialog &dialog = openedDialog(driver.window());
    click(dialog, "Extract");
    QVERIFY(visibleText(dialog).contains("Choose a connection."));

    pick(dialog, "Connection", "staging");
    auto &databases = named<QComboBox>(dialog, "Database");
    databases.setCurrentText("nowhere");
    typeInto(dialog, "Folder", folder.path());
    click(dialog, "Extract");
    EVENTUALLY_ELSE(dialog.isVisible() && visibleText(dialog).contains("nowhere"),
                    "The failure is not shown.");

    click(dialog, "List");
    EVENTUALLY_ELSE(databases.findText(database.name()) >= 0, "The databases are not listed.");
    databases.hidePopup();
    databases.setCurrentText(database.name());
    pick(dialog, "Rows", "Of all tables");
    click(dialog, "Extract");
    EVENTUALLY_ELSE(driver.text().contains("Extracted " + database.name() + ": 2 new"),
                    "The package does not open.");
    QVERIFY(driver.rows("Differences").contains("publication news"));
    QVERIFY(QFile::exists(
        folder.filePath("Templates/" + database.name() + "/Table Data/public.item.tabledata")));
}

void ExtractWindowTest::pullsTheTickedDifferences()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.writeTable("item", {"name"});
    package.writeTable("gone", {});
    AimedWindow driver(package);
    driver.quench();
    const QByteArray before = package.read("Tables/public.item.json");
    database.exec(
        "ALTER TABLE item ADD price numeric; DROP TABLE gone; CREATE TABLE scratch (a int)");

    choosePull(driver.window());
    QDialog &dialog = openedDialog(driver.window());
    named<QComboBox>(dialog, "Database").setCurrentText(database.name());
    click(dialog, "Compare");
    EVENTUALLY_ELSE(driver.text().contains("1 new, 1 changed, 1 only in the package"),
                    "The differences are not shown.");
    testModelsOf(driver.window());
    QVERIFY(
        named<Ui::DiffView>(driver.window(), "Before and after").toPlainText().contains("price"));

    tickRow(named<QAbstractItemView>(driver.window(), "Differences"), "public.scratch");
    click(driver.window(), "Pull 1 File");
    EVENTUALLY_CONTAINS(driver.text(), "Pulled 1 file.");
    QVERIFY(package.read("Tables/public.item.json").contains("price"));
    QVERIFY(!QFile::exists(package.pathOf("Tables/public.scratch.json")));
    QVERIFY(!driver.rows("Differences").contains("public.item"));
    click(driver.window(), "Undo");
    QCOMPARE(package.read("Tables/public.item.json"), before);

    tickRow(named<QAbstractItemView>(driver.window(), "Differences"), "Only in the package");
    package.write("Tables/public.item.json", before + '\n');
    click(driver.window(), "Pull 3 Files");
    EVENTUALLY_CONTAINS(driver.text(), "Nothing was pulled.");
    package.write("Tables/public.item.json", before);
    click(driver.window(), "Pull 3 Files");
    EVENTUALLY_CONTAINS(driver.text(), "Pulled 3 files.");
    QVERIFY(!QFile::exists(package.pathOf("Tables/public.gone.json")));
    QVERIFY(QFile::exists(package.pathOf("Tables/public.scratch.json")));
}

void ExtractWindowTest::diffShowsWhatDiffers()
{
    Ui::DiffView view("Difference");
    view.compare("a\nb\nc\nd\ne\n<b>old</b>\nf\n", "a\r\nb\r\nc\r\nd\r\ne\r\nnew\r\nf\r\ng\r\n");
    QCOMPARE(view.toPlainText().split('\n'),
             QStringList({"    … 2 equal lines", "3   c", "4   d", "5   e", "6 - <b>old</b>",
                          "6 + new", "7   f", "8 + g"}));
}

} // namespace Quench::Testing

#include "extract_window_test.moc"
