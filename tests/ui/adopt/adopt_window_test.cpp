#include "tests/support/package_builder.h"
#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"
#include "ui/adopt/import_dialog.h"

#include <QAction>

using namespace Quench;
using namespace Quench::Testing;

class AdoptWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void rehearsesWithoutAndWithRows();
    void plansDdlFolders();
    void importsAfterAFaultIsMended();
};

void AdoptWindowTest::rehearsesWithoutAndWithRows()
{
    const ScratchDatabase database;
    database.exec("CREATE TABLE old AS SELECT 0 AS n");
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "UPDATE old SET n = 1 / n");
    AimedWindow driver(package);

    driver.clickAndWait("Rehearse");
    EVENTUALLY_CONTAINS(driver.text(), "a second plan is empty");
    QVERIFY(driver.text().contains("UPDATE old"));
    EVENTUALLY_CONTAINS(driver.rows("Log"), "Copying " + database.name());
    driver.clickAndWait("Rehearse with Rows");
    EVENTUALLY_CONTAINS(driver.text(), "division by zero");
    QCOMPARE(database.value("SELECT to_regclass('customer')"), "NULL");
}

void AdoptWindowTest::plansDdlFolders()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("Template.json",
                  package.read("Template.json").replace(0, 1, R"({"DdlFolders": ["Ddl"],)"));
    package.write("Ddl/note.sql", "CREATE TABLE note (id int PRIMARY KEY, of customer)");
    AimedWindow driver(package);
    driver.openFile("note.sql");
    driver.quench();
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded");
    QCOMPARE(database.value("SELECT count(*) FROM note"), "0");
}

void AdoptWindowTest::importsAfterAFaultIsMended()
{
    const PackageBuilder sql;
    sql.write("shop.sql", "CREATE TABLE a (id absent)");
    WindowDriver driver;
    for (QAction *action : driver.window().findChildren<QAction *>()) {
        if (action->text() == "&Import SQL…")
            action->trigger();
    }
    auto *dialog = driver.window().findChild<Ui::ImportDialog *>();
    QVERIFY(dialog);
    click(*dialog, "Import");
    QVERIFY(visibleText(*dialog).contains("Add the SQL files"));
    dialog->addSources({sql.path() + "/shop.sql"});
    click(*dialog, "Import");
    EVENTUALLY_CONTAINS(visibleText(*dialog), "shop.sql:1: error");

    sql.write("shop.sql", "CREATE TABLE a (id int); GRANT SELECT ON a TO PUBLIC");
    click(*dialog, "Import");
    EVENTUALLY_CONTAINS(driver.text(), "Owners and grants are left out");
    QVERIFY(QFileInfo::exists(sql.path() + "/shop-package/Product.json"));
}

QUENCH_TEST(AdoptWindowTest)

#include "adopt_window_test.moc"
