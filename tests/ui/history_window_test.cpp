#include "engine/base/atomic_file.h"
#include "engine/report/json_input.h"
#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"
#include "ui/history/run_history.h"

#include <QDir>
#include <QTabBar>

using namespace Quench;
using namespace Quench::Testing;

class HistoryWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void init();
    void showsPastRunsAfterARestart();
    void keepsNoSecret();
    void survivesADamagedRun_data();
    void survivesADamagedRun();
    void showsTheLogOfAKilledRun();
    void removesTheOldestRuns();
    void saysWhenItCannotRecord();
    void savesReportsAndTheLog();
};

namespace {

QByteArray bytesOfFile(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void recordRun(const QString &targetName)
{
    Ui::RunRecorder recorder(Ui::historyFolder(), "Shop", targetName);
    recorder.log({.message = "a line of " + targetName});
    QVERIFY(recorder.finish({.product = "Shop"}).ok());
    // Runs are ordered by the millisecond of their start.
    const QDateTime ended = QDateTime::currentDateTimeUtc();
    EVENTUALLY(QDateTime::currentDateTimeUtc() > ended);
}

QAbstractItemView &openPastLog(WindowDriver &driver)
{
    auto &tabs = named<QTabBar>(driver.window(), "Parts of the run");
    QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(1).center());
    return named<QAbstractItemView>(*tabs.parentWidget(), "Log");
}

QByteArray savedBy(WindowDriver &driver, const QString &button, const QString &path)
{
    const NextDialog save([&path](QWidget &dialog) { chooseFile(dialog, path); });
    click(driver.window(), button);
    return QTest::qWaitFor([&path] { return QFile::exists(path); }, patience) ? bytesOfFile(path)
                                                                              : QByteArray();
}

} // namespace

void HistoryWindowTest::init()
{
    QDir(Ui::historyFolder()).removeRecursively();
    QFile::remove(Ui::historyFolder());
}

void HistoryWindowTest::showsPastRunsAfterARestart()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "SELECT 1;\nSELECT * FROM missing;");
    AimedWindow driver(package);
    driver.quench();
    database.exec("CREATE TABLE missing (id int)");
    driver.quench();
    QVERIFY(Ui::RunRecorder(Ui::historyFolder(), "Another product", "x").finish({}).ok());

    driver.restart();
    driver.open(package.path());
    driver.press({"Ctrl+Shift+H"});
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded on staging");
    auto &runs = named<QAbstractItemView>(driver.window(), "Past runs");
    QCOMPARE(runs.model()->rowCount(), 2);
    QTest::keyClick(&runs, Qt::Key_Down);
    EVENTUALLY_CONTAINS(driver.text(), "Quench failed on staging");
    QVERIFY(driver.text().contains("relation \"missing\" does not exist"));
    QVERIFY(driver.text().contains("public.customer"));

    QAbstractItemView &log = openPastLog(driver);
    EVENTUALLY_CONTAINS(rowsOf(log), "001.sql:2");
    clickRow(log, "001.sql:2");
    QTest::keyClick(&log, Qt::Key_Return);
    EVENTUALLY_CONTAINS(driver.text(), "Line 2,");
}

void HistoryWindowTest::keepsNoSecret()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql",
                  "DO $$ BEGIN RAISE NOTICE 'is {{AdminPassword}}'; END $$;"
                  "SELECT '{{AdminPassword}}'::int;");
    Ui::Connection connection = staging();
    connection.target = createPasswordLogin("cy", "planted-password");
    database.exec("ALTER ROLE cy SUPERUSER");
    AimedWindow driver(package, connection);
    const NextDialog password([](QWidget &dialog) {
        typeInto(dialog, "Password for staging:", "planted-password");
        click(dialog, "OK");
    });
    click(driver.window(), "Quench");
    EVENTUALLY(driver.canRun());
    driver.clickAndWait("Run Quench");

    const Ui::PastRun run = Ui::listPastRuns(Ui::historyFolder()).value(0);
    QByteArray stored;
    for (const QFileInfo &file : QDir(run.folder).entryInfoList(QDir::Files))
        stored += bytesOfFile(file.filePath());
    QVERIFY(stored.contains("is ***"));
    QVERIFY(!stored.contains("hunter2"));
    QVERIFY(!stored.contains("planted-password"));
    QVERIFY(!QFileInfo(run.folder).permission(QFile::ReadOther));
}

void HistoryWindowTest::survivesADamagedRun_data()
{
    QTest::addColumn<QString>("file");
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("said");
    QTest::newRow("empty") << "run.json" << QByteArray() << "It is damaged";
    QTest::newRow("newer") << "run.json" << QByteArray("{\"formatVersion\": 2}") << "A newer";
    QTest::newRow("cut") << "report.json" << QByteArray("{\"formatV") << "It is damaged";
    QTest::newRow("hollow") << "report.json"
                            << QByteArray("{\"formatVersion\": 1, \"kind\": \"report\"}")
                            << "\"product\" is missing";
}

void HistoryWindowTest::survivesADamagedRun()
{
    QFETCH(QString, file);
    QFETCH(QByteArray, bytes);
    QFETCH(QString, said);
    recordRun("sound");
    recordRun("harmed");
    using namespace Ui;
    QVERIFY(writeAtomically(listPastRuns(historyFolder())[0].folder + '/' + file, bytes).ok());

    const ShopPackage package;
    WindowDriver driver;
    driver.open(package.path());
    driver.press({"Ctrl+Shift+H"});
    EVENTUALLY_CONTAINS(driver.text(), said);
    clickRow(named<QAbstractItemView>(driver.window(), "Past runs"), "sound");
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded on sound");
}

void HistoryWindowTest::showsTheLogOfAKilledRun()
{
    Ui::RunRecorder unfinished(Ui::historyFolder(), "Shop", "live");
    unfinished.log({.message = "the last words"});
    const ShopPackage package;
    WindowDriver driver;
    driver.open(package.path());
    driver.press({"Ctrl+Shift+H"});
    EVENTUALLY_CONTAINS(driver.text(), "This run has not ended");
    QVERIFY(driver.rows("Past runs").endsWith("Unfinished|live"));
    QVERIFY(rowsOf(openPastLog(driver)).endsWith("the last words"));
}

void HistoryWindowTest::removesTheOldestRuns()
{
    for (const char *name : {"first", "second", "third"})
        recordRun(name);
    QVERIFY(QDir(Ui::historyFolder()).mkdir("0 not ours"));
    Ui::pruneHistory(Ui::historyFolder(), {.runs = 2});
    QCOMPARE(Ui::listPastRuns(Ui::historyFolder()).last().targetName, "second");
    Ui::pruneHistory(Ui::historyFolder(), {.bytes = 1});
    QCOMPARE(Ui::listPastRuns(Ui::historyFolder()).last().targetName, "third");
    QVERIFY(QDir(Ui::historyFolder()).exists("0 not ours"));
}

void HistoryWindowTest::saysWhenItCannotRecord()
{
    QDir().mkpath(QFileInfo(Ui::historyFolder()).path());
    QFile obstacle(Ui::historyFolder());
    QVERIFY(obstacle.open(QIODevice::WriteOnly));
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    AimedWindow driver(package);
    driver.quench();
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded");
    clickRow(named<QAbstractItemView>(driver.window(), "Databases of the run"), "The whole run");
    QVERIFY(driver.text().contains("The history could not keep this run"));
}

void HistoryWindowTest::savesReportsAndTheLog()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.writeTable("customer", {"<script>%2&"});
    package.write("After Scripts/<b>.sql", "DO $$ BEGIN RAISE '<img src=x>'; END $$;");
    const QTemporaryDir folder;
    AimedWindow driver(package);
    driver.clickAndWait("Quench");
    const QByteArray plan = savedBy(driver, "Save Report…", folder.filePath("plan.html"));
    QVERIFY(plan.contains("&quot;&lt;script&gt;%2&amp;&quot; text"));
    QVERIFY(!plan.contains("<script") && !plan.contains("<b>") && !plan.contains("<img"));
    QVERIFY(savedBy(driver, "Save Report…", folder.filePath("plan.txt")).contains("<script>%2&"));
    QVERIFY(savedBy(driver, "Save Report…", folder.filePath("plan.json")).contains("\"pending\""));

    driver.clickAndWait("Run Quench");
    const QByteArray run = savedBy(driver, "Save Report…", folder.filePath("run.html"));
    QVERIFY(run.contains("&lt;img src=x&gt;") && !run.contains("<img") && !run.contains("<b>"));
    savedBy(driver, "Save Report…", folder.filePath("run.json"));
    const Result<RunReport> report = readReport(folder.filePath("run.json"));
    QVERIFY2(report.ok(), qPrintable(report.errorText()));
    QCOMPARE(report->databases.value(0).outcome, Outcome::Failed);

    pick(driver.window(), "Log level", "Errors");
    const QByteArray log = savedBy(driver, "Save Log…", folder.filePath("run.log"));
    QVERIFY(log.contains("<img src=x>") && !log.contains("\tinfo\t"));
}

QUENCH_TEST(HistoryWindowTest)
#include "history_window_test.moc"
