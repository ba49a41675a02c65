#include "tests/support/registry.h"
#include "tests/support/test_server.h"
#include "tests/ui/aimed_window.h"
#include "tests/ui/form_driver.h"

#include <QApplication>

using namespace Quench;
using namespace Quench::Testing;

// From nothing to a changed database, without a word of JSON.
class NewcomerTest : public QObject
{
    Q_OBJECT

private slots:
    void designsDeploysAndChanges();
    void triesANewPackageOnTheSandbox_data();
    void triesANewPackageOnTheSandbox();
    void plansANewSqlServerPackageFromEmpty();
};

namespace {

void createBookShop(WindowDriver &driver, const QString &folder, const QString &database,
                    const QString &platform = "PostgreSQL")
{
    const NextDialog dialog([&](QWidget &asking) {
        typeInto(asking, "Product name", "Book Shop");
        pick(asking, "Platform", platform);
        typeInto(asking, "Database", database);
        typeInto(asking, "Folder", folder);
        click(asking, "Create");
    });
    driver.clickAndWait("New Package…");
    driver.activate();
}

void saveAndPlan(WindowDriver &driver, const QString &button)
{
    const NextDialog saveFirst(QMessageBox::SaveAll);
    driver.clickAndWait(button);
    driver.activate();
}

} // namespace

void NewcomerTest::designsDeploysAndChanges()
{
    const ScratchDatabase database;
    const QTemporaryDir home;
    WindowDriver driver({{.id = "1", .name = "staging", .target = testServer()}});
    const auto grid = [&driver](const QString &name) -> QAbstractItemView & {
        return named<QAbstractItemView>(driver.window(), name);
    };
    createBookShop(driver, home.filePath("shop"), database.name());
    pick(driver.window(), "Target", "staging");

    createNamed(driver, "New Table…", "author");
    addRow(grid("Columns"), {"name", "varchar(20)"});
    tickCell(grid("Columns"), 1, "Nullable");
    EVENTUALLY_CONTAINS(ddlOf(driver), "\"name\" character varying(20) NOT NULL");

    createNamed(driver, "New Table…", "book");
    addRow(grid("Columns"), {"author_id", "bigint"});
    addRow(grid("Columns"), {"title"});
    showSection(driver, "Foreign keys");
    click(driver.window(), "Add");
    pressKey(Qt::Key_Down, Qt::AltModifier);
    pressKey(Qt::Key_Down);
    pressKey(Qt::Key_Return);
    EVENTUALLY_CONTAINS(driver.rows("Foreign keys"), "|author_id|author|id|");

    createNamed(driver, "New Migration…", "first books");
    QVERIFY(driver.rows("Package tree").contains("001 first books.sql"));
    typeKeys("INSERT INTO author (name) VALUES ('Ann'); INSERT INTO book VALUES (1, 1, 'Rivers');");

    saveAndPlan(driver, "WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 to change");
    QVERIFY(driver.rows("Plan").contains("public.book: Add foreign key"));
    QCOMPARE(database.value("SELECT to_regclass('book')"), "NULL");
    driver.clickAndWait("Quench");
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded on staging");
    QVERIFY(database.errorOf("INSERT INTO book VALUES (2, 99, 'x')").contains("foreign key"));

    driver.openFile("public.author");
    editCell(grid("Columns"), 1, "Type", "varchar(200)");
    editCell(grid("Columns"), 0, "Name", "author_no");
    saveAndPlan(driver, "Quench");
    EVENTUALLY_CONTAINS(driver.rows("Plan"), "Rename column");
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded on staging");

    QVERIFY(database.exec("INSERT INTO author (name) VALUES (repeat('x', 200))"));
    QCOMPARE(database.rows("SELECT name, title FROM author JOIN book ON author_id = author_no"),
             QStringList{"Ann|Rivers"});
    QVERIFY(database.errorOf("DELETE FROM author").contains("foreign key"));
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 up to date");
}

void NewcomerTest::triesANewPackageOnTheSandbox_data()
{
    QTest::addColumn<QString>("platform");
    for (const char *platform : {"PostgreSQL", "MySQL"})
        QTest::newRow(platform) << platform;
}

void NewcomerTest::triesANewPackageOnTheSandbox()
{
    QFETCH(QString, platform);
    const QTemporaryDir home;
    WindowDriver driver;
    createBookShop(driver, home.filePath("shop"), "Ann's books", platform);
    createNamed(driver, "New Table…", "author");
    driver.clickAndWait("Quench");
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.rows("Databases of the run"), "Ann's books|Main|Succeeded");
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 up to date");
}

void NewcomerTest::plansANewSqlServerPackageFromEmpty()
{
    const QTemporaryDir home;
    WindowDriver driver;
    createBookShop(driver, home.filePath("shop"), "books", "SQL Server");
    createNamed(driver, "New Table…", "author");
    EVENTUALLY_CONTAINS(ddlOf(driver), "IDENTITY(1, 1)");
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "Plan for empty databases");
    pick(driver.window(), "Target", "Sandbox");
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "no sandbox for");
}

QUENCH_TEST(NewcomerTest)
#include "newcomer_test.moc"
