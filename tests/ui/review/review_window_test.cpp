#include "tests/support/registry.h"
#include "tests/support/test_server.h"
#include "tests/ui/aimed_window.h"

#include <QAbstractButton>
#include <QAction>
#include <QPlainTextEdit>

namespace Quench::Testing {

class ReviewWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void showsDriftAndPlansFromAState();
    void quenchesASavedPlanOnlyWhileItHolds();
    void refusesWhatChangedUnderThePlanOnScreen();
    void writesUndoAndState();
    void comparesTwoPackages();
};

QUENCH_TEST(ReviewWindowTest)

namespace {

void runCommand(WindowDriver &driver, const QString &text,
                const std::function<void(QWidget &)> &answer)
{
    const QList<QAction *> actions = driver.window().findChildren<QAction *>();
    const auto action = std::ranges::find(actions, text, &QAction::iconText);
    QVERIFY2(action != actions.end() && (*action)->isEnabled(), qPrintable(text));
    const NextDialog dialog(answer);
    (*action)->trigger();
    driver.waitUntilReady();
}

void runWithFile(WindowDriver &driver, const QString &text, const QString &file)
{
    runCommand(driver, text, [&file](QWidget &dialog) { chooseFile(dialog, file); });
}

} // namespace

void ReviewWindowTest::showsDriftAndPlansFromAState()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    const QTemporaryDir desk;
    const QString state = desk.filePath("state.json");
    AimedWindow driver(package);
    driver.quench();
    runWithFile(driver, "Refresh State", state);
    runWithFile(driver, "Show Drift", state);
    EVENTUALLY_CONTAINS(driver.text(), "No differences");

    database.exec(R"(ALTER TABLE customer ADD "<b>x</b>" int DEFAULT 7)");
    runWithFile(driver, "Show Drift", state);
    testModelsOf(driver.window());
    EVENTUALLY_CONTAINS(driver.rows("Changes"), "public.customer.<b>x</b>|added column");
    QVERIFY(named<QPlainTextEdit>(driver.window(), "Before and after")
                .toPlainText()
                .contains("default: 7"));

    runWithFile(driver, "WhatIf from a State", state);
    EVENTUALLY_CONTAINS(driver.text(), "state.json · 1 database: 1 up to date");
    QVERIFY(!driver.canRun());
}

void ReviewWindowTest::quenchesASavedPlanOnlyWhileItHolds()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    const QTemporaryDir desk;
    const QString plan = desk.filePath("plan.json");
    AimedWindow driver(package);
    driver.clickAndWait("WhatIf");
    {
        const NextDialog where([&plan](QWidget &dialog) { chooseFile(dialog, plan); });
        click(driver.window(), "Save Plan…");
    }
    EVENTUALLY(QFileInfo::exists(plan));

    database.exec("CREATE TABLE customer (id int)");
    runWithFile(driver, "Quench a Saved Plan", plan);
    EVENTUALLY_CONTAINS(driver.text(), "was not in the reviewed plan");
    QVERIFY(!driver.canRun());

    database.exec("DROP TABLE customer");
    runWithFile(driver, "Quench a Saved Plan", plan);
    EVENTUALLY_CONTAINS(driver.text(), "The saved plan still holds.");
    driver.clickAndWait("Run Quench");
    QCOMPARE(database.value("SELECT count(*) FROM customer"), "0");
}

void ReviewWindowTest::refusesWhatChangedUnderThePlanOnScreen()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    AimedWindow driver(package);
    driver.clickAndWait("Quench");
    database.exec("CREATE TABLE customer (id bigint)");
    const QString dump = database.dump();
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "was not in the reviewed plan");
    QCOMPARE(database.dump(), dump);
}

void ReviewWindowTest::writesUndoAndState()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    const QString empty = database.dump();
    const QTemporaryDir desk;
    QFile undo(desk.filePath("undo.sql"));
    AimedWindow driver(package);
    runCommand(driver, "Options", [&](QWidget &dialog) {
        typeInto(dialog, "Undo script", undo.fileName());
        typeInto(dialog, "State file", desk.filePath("state.json"));
        click(dialog, "OK");
    });
    driver.quench();
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded");
    QVERIFY(QFileInfo(desk.filePath("state.json")).size() > 0);
    QVERIFY(undo.open(QIODevice::ReadOnly));
    QCOMPARE(runInPsql(undo.readAll()).errorText(), "");
    QCOMPARE(database.dump(), empty);
}

void ReviewWindowTest::comparesTwoPackages()
{
    const ShopPackage old;
    const ShopPackage package;
    package.writeTable("supplier", {"name"});
    WindowDriver driver;
    driver.open(package.path());
    runCommand(driver, "Compare Packages or States", [&old](QWidget &dialog) {
        typeInto(dialog, "Old", old.path());
        click(dialog, "Compare");
    });
    EVENTUALLY_CONTAINS(driver.rows("Changes"), "public.supplier|added table");
}

} // namespace Quench::Testing

#include "review_window_test.moc"
