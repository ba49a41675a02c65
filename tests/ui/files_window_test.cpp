#include "tests/support/registry.h"
#include "tests/ui/form_driver.h"

#include <QApplication>
#include <QDirIterator>
#include <QProcess>
#include <QScopeGuard>
#include <QStandardPaths>
#include <QStatusBar>
#include <QTabBar>

#include <csignal>
#include <sys/resource.h>
#include <unistd.h>

using namespace Quench;
using namespace Quench::Testing;

// The package's files: changing them from the tree, and losing nothing when the disk gets in the
// way.
class FilesWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void renamesDuplicatesDeletesAndUndoes();
    void keepsTheDeployedNameThroughTwoRenames();
    void savesARemovedFileAgain();
    void warnsBeforeRenamingAMigration();
    void keepsTheDialogOpenForABadName();
    void keepsEditsInAReadOnlyFolder();
    void keepsEditsOnAFullDisk();
    void offersToSaveACopy();
    void followsAGitCheckout();
    void recoversEditsAfterACrash();
    void recoversEditsOfAFileThatChanged();
    void leavesALaterVersionsDraftsAlone();
};

namespace {

constexpr auto tableJson = "Tables/public.customer.json";

class TableWindow : public WindowDriver
{
public:
    TableWindow()
    {
        open(m_package.path());
        openFile("public.customer");
        showSection(*this, "Columns");
    }

    const ShopPackage &package() const { return m_package; }
    QAbstractItemView &columns() { return named<QAbstractItemView>(window(), "Columns"); }

    void select(const QString &item)
    {
        openFile(item);
        named<QWidget>(window(), "Package tree").setFocus();
    }

    QString openPages()
    {
        const auto &pages = named<QTabBar>(window(), "Open pages");
        QStringList titles;
        for (int page = 0; page < pages.count(); ++page)
            titles << pages.tabText(page);
        return titles.join('|');
    }

private:
    ShopPackage m_package;
};

std::function<void(QWidget &)> givingName(const QString &name)
{
    return [name](QWidget &dialog) {
        typeInto(dialog, "Name", name);
        QTest::keyClick(&named<QWidget>(dialog, "Name"), Qt::Key_Return);
    };
}

std::function<void(QWidget &)> readingInto(QString &text)
{
    return [&text](QWidget &dialog) {
        text = visibleText(dialog);
        QTest::keyClick(&dialog, Qt::Key_Escape);
    };
}

QStringList draftFiles()
{
    QStringList files;
    QDirIterator walk(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)
                          + "/drafts",
                      {"*.json"}, QDir::Files, QDirIterator::Subdirectories);
    while (walk.hasNext())
        files << walk.next();
    return files;
}

// Leaves the drafts as a killed process would, and then lets `meanwhile` work on them.
void crash(TableWindow &driver, const std::function<void(QByteArray &)> &meanwhile)
{
    const auto draftBytes = [] {
        QFile file(draftFiles().value(0));
        return file.exists() && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    };
    EVENTUALLY(draftBytes().contains("unsaved"));
    QByteArray bytes = draftBytes();
    QFile file(draftFiles().first());
    driver.restart();
    meanwhile(bytes);
    QVERIFY(file.open(QIODevice::WriteOnly));
    file.write(bytes);
    file.close();
    driver.open(driver.package().path());
}

void git(const ShopPackage &package, const QStringList &arguments)
{
    const QStringList common{
        "-C", package.path(), "-c", "user.name=Test", "-c", "user.email=test@example.invalid"};
    QCOMPARE(QProcess::execute("git", common + arguments), 0);
}

} // namespace

void FilesWindowTest::renamesDuplicatesDeletesAndUndoes()
{
    TableWindow driver;
    const QByteArray original = driver.package().read(tableJson);
    const auto tables = [&driver] { return driver.rows("Package tree").section('\n', 3); };
    {
        driver.select("public.customer");
        const NextDialog dialog(givingName("client"));
        driver.press({"F2"});
    }
    EVENTUALLY(tables() == "public.client" && driver.openPages() == "public.client");
    QVERIFY(
        driver.package().read("Tables/public.client.json").contains("\"OldName\": \"customer\""));
    {
        driver.select("public.client");
        const NextDialog dialog(givingName("sales.lead"));
        chooseCommand(driver, "Package", "Duplicate…");
    }
    EVENTUALLY(tables() == "public.client\nsales.lead");
    {
        driver.select("public.client");
        const NextDialog confirm(QMessageBox::Yes);
        driver.press(QKeySequence::Delete);
    }
    EVENTUALLY(tables() == "sales.lead" && driver.openPages() == "sales.lead");

    driver.activate();
    chooseCommand(driver, "Edit", "Undo Deleting public.client");
    driver.press(QKeySequence::Undo);
    driver.press(QKeySequence::Undo);
    EVENTUALLY(tables() == "public.customer");
    QCOMPARE(driver.package().read(tableJson), original);
    driver.press({"Ctrl+Y"});
    EVENTUALLY(tables() == "public.client");
}

void FilesWindowTest::keepsTheDeployedNameThroughTwoRenames()
{
    TableWindow driver;
    driver.select("public.customer");
    for (const QString &name : QStringList{"clinet", "client"}) {
        const NextDialog dialog([&name](QWidget &asking) {
            if (name == "client")
                pick(asking, "Databases call it", "customer");
            QTest::keyClicks(asking.focusWidget(), name);
            QTest::keyClick(asking.focusWidget(), Qt::Key_Return);
        });
        driver.press({"F2"});
        EVENTUALLY(driver.rows("Package tree").endsWith("public." + name));
    }
    QVERIFY(
        driver.package().read("Tables/public.client.json").contains("\"OldName\": \"customer\""));
}

void FilesWindowTest::savesARemovedFileAgain()
{
    TableWindow driver;
    showSection(driver, "Data");
    QVERIFY(QFile::remove(driver.package().pathOf(tableJson)));
    EVENTUALLY_CONTAINS(driver.text(), "no longer in the package");
    click(driver.window(), "Keep My Text");
    QVERIFY(driver.window().isWindowModified());
    click(driver.window(), "Add Rows to Deliver");
    EVENTUALLY_CONTAINS(driver.openPages(), "tabledata");
    driver.press({"Ctrl+Shift+S"});
    QVERIFY(driver.package().read(tableJson).contains("ContentFile"));
}

void FilesWindowTest::warnsBeforeRenamingAMigration()
{
    TableWindow driver;
    driver.package().write("After Scripts/07_old.sql", "SELECT 1;");
    EVENTUALLY_CONTAINS(driver.rows("Package tree"), "07_old.sql");
    createNamed(driver, "New Migration…", "next");
    driver.select("08_next.sql");
    QString text;
    const NextDialog dialog(readingInto(text));
    driver.press({"F2"});
    QVERIFY2(text.contains("it will run again"), qPrintable(text));
}

void FilesWindowTest::keepsTheDialogOpenForABadName()
{
    TableWindow driver;
    const NextDialog dialog([](QWidget &asking) {
        givingName("customer")(asking);
        QVERIFY(visibleText(asking).contains("has a public.customer already"));
        givingName("lead")(asking);
    });
    driver.press({"Ctrl+Shift+N"});
    EVENTUALLY_CONTAINS(driver.openPages(), "public.lead");
}

void FilesWindowTest::keepsEditsInAReadOnlyFolder()
{
    TableWindow driver;
    const QByteArray original = driver.package().read(tableJson);
    editCell(driver.columns(), 1, "Type", "citext");
    QString text;
    {
        const QString folder = driver.package().pathOf("Tables");
        const auto readable = QFile::Permissions(0x5555);
        QVERIFY(QFile::setPermissions(driver.package().path(), readable | QFile::WriteOwner));
        QVERIFY(QFile::setPermissions(folder, readable));
        // No permission binds root.
        const uid_t user = geteuid();
        QCOMPARE(seteuid(user == 0 ? 65534 : user), 0);
        const auto restore = qScopeGuard([&] {
            QCOMPARE(seteuid(user), 0);
            QVERIFY(QFile::setPermissions(folder, readable | QFile::WriteOwner));
        });
        const NextDialog failure(readingInto(text));
        driver.press(QKeySequence::Save);
    }
    QVERIFY2(text.contains("Your edits are still here") && text.contains("public.customer.json: "),
             qPrintable(text));
    QCOMPARE(driver.package().read(tableJson), original);
    driver.press(QKeySequence::Save);
    QVERIFY(driver.package().read(tableJson).contains("citext"));
}

// A limit on the size of files makes a write fail part-way, as a full disk does, and needs no root.
void FilesWindowTest::keepsEditsOnAFullDisk()
{
    TableWindow driver;
    const QByteArray original = driver.package().read(tableJson);
    editCell(driver.columns(), 1, "Type", "citext");
    QString text;
    {
        rlimit usual{};
        QCOMPARE(getrlimit(RLIMIT_FSIZE, &usual), 0);
        const rlimit tight{.rlim_cur = 20, .rlim_max = usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        QCOMPARE(setrlimit(RLIMIT_FSIZE, &tight), 0);
        const NextDialog failure([&](QWidget &dialog) {
            setrlimit(RLIMIT_FSIZE, &usual);
            readingInto(text)(dialog);
        });
        driver.press(QKeySequence::Save);
        setrlimit(RLIMIT_FSIZE, &usual);
    }
    QVERIFY2(text.contains("Your edits are still here") && text.contains("File too large"),
             qPrintable(text));
    QCOMPARE(driver.package().read(tableJson), original);
    QCOMPARE(QDir(driver.package().pathOf("Tables")).entryList(QDir::Files | QDir::Hidden).size(),
             1);
    driver.press(QKeySequence::Save);
    QVERIFY(driver.package().read(tableJson).contains("citext"));
}

void FilesWindowTest::offersToSaveACopy()
{
    TableWindow driver;
    editCell(driver.columns(), 1, "Type", "citext");
    QVERIFY(QDir(driver.package().pathOf("Tables")).removeRecursively());
    std::optional<NextDialog> choose;
    const NextDialog failure([&](QWidget &box) {
        choose.emplace([&driver](QWidget &dialog) {
            chooseFile(dialog, driver.package().pathOf("copy.json"));
        });
        click(box, "Save a Copy…");
    });
    driver.press(QKeySequence::Save);
    QVERIFY(driver.package().read("copy.json").contains("citext"));
    QVERIFY(driver.window().isWindowModified());
}

void FilesWindowTest::followsAGitCheckout()
{
    TableWindow driver;
    const ShopPackage &package = driver.package();
    git(package, {"init", "-q", "-b", "old"});
    git(package, {"add", "."});
    git(package, {"commit", "-qm", "Old"});
    git(package, {"checkout", "-qb", "new"});
    package.writeTable("customer", {"phone"});
    package.writeTable("lead", {});
    git(package, {"add", "."});
    git(package, {"commit", "-qm", "New"});
    EVENTUALLY(driver.rows("Columns").contains("phone")
               && driver.rows("Package tree").contains("lead"));

    git(package, {"checkout", "-q", "old"});
    EVENTUALLY(driver.rows("Columns").contains("email")
               && !driver.rows("Package tree").contains("lead"));
    QVERIFY(!driver.window().isWindowModified());

    editCell(driver.columns(), 1, "Type", "citext");
    git(package, {"checkout", "-q", "new"});
    EVENTUALLY_CONTAINS(driver.text(), "changed on disk");
    QVERIFY(driver.rows("Columns").contains("email|citext"));
    click(driver.window(), "Reload and Lose My Edits");
    QVERIFY(driver.rows("Columns").contains("phone|text"));
    driver.press(QKeySequence::Undo);
    QVERIFY(driver.rows("Columns").contains("email|citext"));
    QVERIFY(package.read(tableJson).contains("phone"));
}

void FilesWindowTest::recoversEditsAfterACrash()
{
    TableWindow driver;
    editCell(driver.columns(), 1, "Default", "'unsaved'");
    crash(driver, [](QByteArray &) {});
    EVENTUALLY_CONTAINS(driver.text(), "unsaved when Quench Studio last ended");
    QVERIFY(driver.rows("Columns").contains("'unsaved'"));
    QVERIFY(!driver.package().read(tableJson).contains("unsaved"));

    const NextDialog discard(QMessageBox::Discard);
    driver.press({"Ctrl+Q"});
    QCOMPARE(draftFiles(), QStringList());
}

void FilesWindowTest::recoversEditsOfAFileThatChanged()
{
    TableWindow driver;
    editCell(driver.columns(), 1, "Default", "'unsaved'");
    crash(driver, [&driver](QByteArray &) { driver.package().writeTable("customer", {"phone"}); });
    EVENTUALLY_CONTAINS(driver.text(), "changed on disk");
    QVERIFY(driver.rows("Columns").contains("'unsaved'"));
    const NextDialog overwrite(QMessageBox::Save);
    driver.press(QKeySequence::Save);
    QVERIFY(driver.package().read(tableJson).contains("unsaved"));
    QCOMPARE(draftFiles(), QStringList());
}

void FilesWindowTest::leavesALaterVersionsDraftsAlone()
{
    TableWindow driver;
    editCell(driver.columns(), 1, "Default", "'unsaved'");
    crash(driver,
          [](QByteArray &bytes) { bytes.replace("\"formatVersion\": 1", "\"formatVersion\": 2"); });
    QVERIFY(driver.window().statusBar()->currentMessage().contains("from a later version"));
    QVERIFY(!driver.window().isWindowModified());
    driver.restart();
    QCOMPARE(draftFiles().size(), 1);
}

QUENCH_TEST(FilesWindowTest)
#include "files_window_test.moc"
