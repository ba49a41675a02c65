#include "tests/support/registry.h"
#include "tests/support/test_server.h"
#include "tests/ui/aimed_window.h"
#include "ui/editor/code_editor.h"

#include <QAbstractButton>
#include <QApplication>
#include <QScopeGuard>

#include <netinet/in.h>
#include <unistd.h>

using namespace Quench;
using namespace Quench::Testing;

class QuenchWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void plansThenQuenches();
    void quenchesTheSampleOnTheSandbox();
    void plansFromEmptyAndSavesSql();
    void asksConsentForEachLossOfEachDatabase();
    void asksForTheNameOfProduction();
    void stopCancelsTheStatement();
    void closingAsksAndStopsTheRun();
    void jumpsToAnErrorAndResumes();
    void withdrawsAPlanWhenThePackageChanges();
    void asksAboutUnsavedEdits();
    void asksForThePassword();
    void explainsAnUnreachableServer();
    void explainsAClosedPort();
    void obeysScopeOptionsAndTokens();
    void evaluatesQueryTokensOnRequest();
};

namespace {

constexpr auto sleepers = "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
constexpr auto customerColumns =
    "SELECT string_agg(attname, ',' ORDER BY attnum) FROM pg_attribute "
    "WHERE attrelid = to_regclass('public.customer') AND attnum > 0 AND NOT attisdropped";

} // namespace

void QuenchWindowTest::plansThenQuenches()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001 greet.sql",
                  "INSERT INTO customer VALUES (1, '{{Greeting}}');\n"
                  "DO $$ BEGIN RAISE NOTICE 'from the server'; END $$;");
    AimedWindow driver(package);

    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 to change");
    clickRow(named<QAbstractItemView>(driver.window(), "Plan"), "public.customer");
    QVERIFY(driver.text().contains("CREATE TABLE"));
    QVERIFY(!driver.canRun());

    driver.clickAndWait("Quench");
    QCOMPARE(database.value(customerColumns), "NULL");
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded on staging");
    QCOMPARE(database.rows("TABLE customer"), QStringList{"1|héllo"});
    QVERIFY(driver.rows("Databases of the run").contains(database.name() + "|Main|Succeeded"));
    QVERIFY(driver.text().contains("001 greet.sql"));
    pick(driver.window(), "Log level", "Server messages");
    EVENTUALLY_CONTAINS(driver.rows("Log"), "from the server");

    driver.press({"F5"});
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 up to date");
}

void QuenchWindowTest::quenchesTheSampleOnTheSandbox()
{
    WindowDriver driver;
    driver.clickAndWait("Try the Sample");
    QVERIFY(driver.window().windowTitle().startsWith("Deskline"));
    driver.clickAndWait("Quench");
    EVENTUALLY_CONTAINS(driver.rows("Plan"), "tenant_alder and 1 alike");
    QVERIFY(driver.rows("Plan").contains(" differs|"));
    auto &losses = named<QAbstractItemView>(driver.window(), "Steps that lose data");
    for (const QString &loss : rowsOf(losses).split('\n', Qt::SkipEmptyParts))
        tickRow(losses, loss);
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Succeeded: 4 databases");
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "4 databases: 4 up to date");
}

void QuenchWindowTest::plansFromEmptyAndSavesSql()
{
    const ShopPackage package;
    WindowDriver driver;
    driver.open(package.path());
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "Plan for empty databases");

    const NextDialog save(
        [&package](QWidget &dialog) { chooseFile(dialog, package.pathOf("plan.sql")); });
    click(driver.window(), "Save SQL…");
    EVENTUALLY(package.read("plan.sql").contains("CREATE TABLE"));

    const NextDialog needsTarget(QMessageBox::Ok);
    driver.clickAndWait("Quench");
    QVERIFY(!visibleButton(driver.window(), "Run Quench"));
}

void QuenchWindowTest::asksConsentForEachLossOfEachDatabase()
{
    const ScratchDatabase first;
    const ScratchDatabase second;
    const ShopPackage package({first.name(), second.name()});
    package.writeTable("customer", {"email", "fax", "pager"});
    AimedWindow driver(package);
    driver.quench();
    for (const ScratchDatabase *database : {&first, &second})
        database->exec("INSERT INTO customer VALUES (1, 'a', 'b', 'c')");

    package.writeTable("customer", {"email"});
    driver.clickAndWait("Quench");
    auto &losses = named<QAbstractItemView>(driver.window(), "Steps that lose data");
    QCOMPARE(losses.model()->rowCount(), 2);
    QVERIFY(!driver.canRun());
    tickRow(losses, "fax");
    QVERIFY(driver.text().contains("DROP COLUMN"));
    QVERIFY(!driver.canRun());
    tickRow(losses, "pager");
    QCOMPARE(first.value(customerColumns), "id,email,fax,pager");

    driver.clickAndWait("Run Quench");
    QCOMPARE(first.rows("TABLE customer"), QStringList{"1|a"});
    QCOMPARE(second.rows("TABLE customer"), QStringList{"1|a"});
}

void QuenchWindowTest::asksForTheNameOfProduction()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    AimedWindow driver(package,
                       {.id = "one", .name = "live", .target = testServer(), .production = true});
    driver.clickAndWait("Quench");
    QVERIFY(!driver.canRun());
    typeInto(driver.window(), "Name of the production target", "liv");
    QVERIFY(!driver.canRun());
    typeInto(driver.window(), "Name of the production target", "live");
    driver.clickAndWait("Run Quench");
    QCOMPARE(database.value(customerColumns), "id,email");

    driver.clickAndWait("Quench");
    QVERIFY(!driver.canRun());
}

void QuenchWindowTest::stopCancelsTheStatement()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql",
                  "INSERT INTO customer VALUES (1); SELECT pg_sleep(3600);");
    AimedWindow driver(package);
    driver.clickAndWait("Quench");
    click(driver.window(), "Run Quench");
    EVENTUALLY(database.value(sleepers) == "1");
    EVENTUALLY_CONTAINS(driver.rows("Databases of the run"), database.name() + "|Main|Running");

    driver.clickAndWait("Stop");
    EVENTUALLY_CONTAINS(driver.text(), "Quench stopped");
    QCOMPARE(database.value(sleepers), "0");
    QCOMPARE(database.value("SELECT count(*) FROM customer"), "0");
    QVERIFY(visibleButton(driver.window(), "Resume"));
}

void QuenchWindowTest::closingAsksAndStopsTheRun()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "SELECT pg_sleep(3600);");
    AimedWindow driver(package);
    driver.clickAndWait("Quench");
    click(driver.window(), "Run Quench");
    EVENTUALLY(database.value(sleepers) == "1");

    const NextDialog stay(QMessageBox::No);
    driver.press({"Ctrl+Q"});
    QVERIFY(driver.window().isVisible());
    QCOMPARE(database.value(sleepers), "1");

    const NextDialog leave(QMessageBox::Yes);
    driver.press({"Ctrl+Q"});
    EVENTUALLY(!driver.window().isVisible());
    QCOMPARE(database.value(sleepers), "0");

    driver.restart();
    driver.open(package.path());
    driver.press({"Ctrl+Shift+H"});
    EVENTUALLY_CONTAINS(driver.text(), "Quench stopped on staging");
    QVERIFY(driver.text().contains("public.customer"));
    QCOMPARE(database.value(customerColumns), "id,email");
}

void QuenchWindowTest::jumpsToAnErrorAndResumes()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "INSERT INTO customer VALUES (1);");
    package.write("After Scripts/002.sql", "-- Second\nSELECT 1;\nINSERT INTO later VALUES (2);");
    AimedWindow driver(package);
    driver.quench();
    EVENTUALLY_CONTAINS(driver.text(), "Quench failed");

    database.exec("CREATE TABLE later (id int)");
    clickLink(driver.window(), "Run detail", "002.sql:3");
    EVENTUALLY_CONTAINS(driver.text(), "Line 3,");
    driver.press({"Ctrl+W"});
    driver.clickAndWait("Resume");
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Quench succeeded");
    QCOMPARE(database.rows("SELECT id FROM customer UNION ALL TABLE later"),
             QStringList({"1", "2"}));
}

void QuenchWindowTest::withdrawsAPlanWhenThePackageChanges()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    AimedWindow driver(package);
    driver.clickAndWait("Quench");
    package.writeTable("invoice", {});
    EVENTUALLY_CONTAINS(driver.text(), "The package has changed");
    QVERIFY(!driver.canRun());

    // Too late for the window to notice.
    driver.clickAndWait("Quench");
    package.writeTable("customer", {"email", "phone"});
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Quench refused");
    QCOMPARE(database.value(customerColumns), "NULL");

    driver.clickAndWait("Quench");
    QVERIFY(driver.canRun());
    pick(driver.window(), "Target", "Sandbox");
    QVERIFY(!driver.canRun());
}

void QuenchWindowTest::asksAboutUnsavedEdits()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "SELECT 1;");
    AimedWindow driver(package);
    driver.openFile("001.sql");
    typeInto(driver.window(), "Templates/Main/After Scripts/001.sql",
             "INSERT INTO customer VALUES (7);");

    const NextDialog save(QMessageBox::SaveAll);
    driver.quench();
    QCOMPARE(database.value("SELECT id FROM customer"), "7");
}

void QuenchWindowTest::asksForThePassword()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    AimedWindow driver(
        package, {.id = "one", .name = "staging", .target = createPasswordLogin("ann", "s3cret")});
    const auto answer = [](const QString &password) {
        return [password](QWidget &dialog) {
            typeInto(dialog, "Password for staging:", password);
            click(dialog, "OK");
        };
    };

    const NextDialog wrong(answer("guess"));
    click(driver.window(), "WhatIf");
    EVENTUALLY(wrong.appeared());
    const NextDialog right([&answer](QWidget &dialog) {
        QVERIFY(visibleText(dialog).contains("password authentication failed"));
        answer("s3cret")(dialog);
    });
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 to change");
    QVERIFY(!driver.rows("Log").contains("s3cret"));

    driver.clickAndWait("WhatIf");
    QVERIFY(!QApplication::activeModalWidget());
}

void QuenchWindowTest::explainsAnUnreachableServer()
{
    const ShopPackage package;
    const QTemporaryDir noServer;
    AimedWindow driver(package, {.id = "one", .name = "gone", .target = {.host = noServer.path()}});
    driver.clickAndWait("Quench");
    EVENTUALLY_CONTAINS(driver.text(), "This cannot be deployed");
    QVERIFY(driver.text().contains(noServer.path()));
    QVERIFY(!driver.canRun());
}

void QuenchWindowTest::explainsAClosedPort()
{
    // Bound, so that it is ours, but not listening.
    const int holder = socket(AF_INET, SOCK_STREAM, 0);
    const auto release = qScopeGuard([holder] { close(holder); });
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    QCOMPARE(bind(holder, reinterpret_cast<sockaddr *>(&address), size), 0);
    QCOMPARE(getsockname(holder, reinterpret_cast<sockaddr *>(&address), &size), 0);
    const Target closed{.host = "127.0.0.1", .port = ntohs(address.sin_port)};

    const ShopPackage package;
    package.write("After Scripts/001.sql", "SELECT 1;");
    AimedWindow driver(package, {.id = "one", .name = "gone", .target = closed});
    driver.openFile("001.sql");
    typeInto(driver.window(), "Templates/Main/After Scripts/001.sql", "SELECT 2;");
    const NextDialog keepUnsaved(QMessageBox::Ignore);
    driver.clickAndWait("Quench");
    EVENTUALLY_CONTAINS(driver.text(), "Cannot connect to " + closed.toUrl());
    QVERIFY(driver.text().contains("that the server is up"));
    QVERIFY(!driver.canRun());
    QVERIFY(driver.window().isWindowModified());
}

void QuenchWindowTest::obeysScopeOptionsAndTokens()
{
    const ScratchDatabase chosen("chosen");
    const ScratchDatabase other("other");
    const ShopPackage package({"chosen", "other"});
    package.write("After Scripts/001.sql", "INSERT INTO customer VALUES (1, '{{Greeting}}');");
    Ui::Connection connection = staging();
    connection.tokens = {{"Greeting", "ahoy"}};
    AimedWindow driver(package, connection);
    driver.clickAndWait("WhatIf");

    const NextDialog scope([](QWidget &dialog) {
        tickRow(named<QAbstractItemView>(dialog, "Databases"), "chosen");
        click(dialog, "OK");
    });
    click(driver.window(), "All databases");
    const NextDialog options([](QWidget &dialog) {
        click(dialog, "Run migration scripts twice, to prove them repeatable");
        click(dialog, "OK");
    });
    click(driver.window(), "Options");
    QVERIFY(visibleButton(driver.window(), "1 database"));

    driver.quench();
    QCOMPARE(chosen.rows("TABLE customer"), QStringList({"1|ahoy", "1|ahoy"}));
    QCOMPARE(other.value(customerColumns), "NULL");
}

void QuenchWindowTest::evaluatesQueryTokensOnRequest()
{
    const ShopPackage package;
    package.write("After Scripts/001.sql", "SELECT {{Answer}};");
    AimedWindow driver(package);
    driver.openFile("001.sql");
    const auto &resolved = named<Ui::CodeEditor>(driver.window(), "Resolved script");
    EVENTUALLY(resolved.isVisible());
    QCOMPARE(resolved.content(), "SELECT {{Answer}};");
    click(driver.window(), "Evaluate Query Tokens");
    EVENTUALLY_CONTAINS(resolved.content(), "SELECT 42;");
}

QUENCH_TEST(QuenchWindowTest)
#include "quench_window_test.moc"
