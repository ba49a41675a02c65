#include "engine/base/atomic_file.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"
#include "tests/ui/window_driver.h"
#include "ui/options/options_dialog.h"

#include <QComboBox>
#include <QDirIterator>
#include <QJsonDocument>
#include <QSettings>
#include <QStatusBar>

using namespace Quench;
using namespace Quench::Testing;

class ConnectionsWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void storesAllButSecrets();
    void leavesAFileItCannotReadAlone_data();
    void leavesAFileItCannotReadAlone();
    void addsAndTestsAConnection();
    void opensVersionOne();
    void keepsEachPlatformsOptions();
    void asksAgainWhereThereIsNoKeychain();
    void asksForASecretToken();
    void removesAConnection();
    void loadsSettingsButNoConsent();
};

namespace {

QByteArray allFilesUnder(const QString &folder)
{
    QByteArray bytes;
    QDirIterator walk(folder, QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
    while (walk.hasNext()) {
        if (QFile file(walk.next()); file.open(QIODevice::ReadOnly))
            bytes += file.readAll();
    }
    return bytes;
}

} // namespace

void ConnectionsWindowTest::storesAllButSecrets()
{
    const QTemporaryDir folder;
    const QString file = folder.filePath("new/connections.json");
    const Ui::Connection saved{.id = "one",
                               .name = "live <b>",
                               .target = {.host = "db.example.com",
                                          .port = 6432,
                                          .user = "ann",
                                          .password = "planted-1",
                                          .database = "admin",
                                          .options = {{"sslmode", "verify-full"}}},
                               .tokens = {{"AppPassword", "planted-2"}, {"Region", "eu"}},
                               .color = Qt::red,
                               .production = true};
    QVERIFY(Ui::saveConnections(file, {saved}).ok());
    QVERIFY(!allFilesUnder(folder.path()).contains("planted"));

    const auto loaded = Ui::loadConnections(file);
    QVERIFY(loaded.ok());
    const Ui::Connection back = loaded->value(0);
    QCOMPARE(back.name, saved.name);
    QCOMPARE(back.target.toUrl(), saved.target.toUrl());
    QCOMPARE(back.color, saved.color);
    QVERIFY(back.production);
    QCOMPARE(back.tokens.value(0).name, "AppPassword");
    QCOMPARE(back.tokens.value(1).value, "eu");
}

void ConnectionsWindowTest::leavesAFileItCannotReadAlone_data()
{
    QTest::addColumn<QByteArray>("bytes");
    QTest::newRow("newer") << QByteArray(R"({"formatVersion": 2, "connections": []})");
    QTest::newRow("damaged") << QByteArray("formatVersion");
}

void ConnectionsWindowTest::leavesAFileItCannotReadAlone()
{
    QFETCH(QByteArray, bytes);
    const QTemporaryDir folder;
    const QString file = folder.filePath("connections.json");
    QVERIFY(writeAtomically(file, bytes).ok());
    QVERIFY(!Ui::loadConnections(file).ok());
    QVERIFY(!Ui::saveConnections(file, {}).ok());
    QCOMPARE(allFilesUnder(folder.path()), bytes);
}

void ConnectionsWindowTest::addsAndTestsAConnection()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    const Target login = createPasswordLogin("bea", "planted-password");
    WindowDriver driver;
    driver.open(package.path());

    const NextDialog edit([&login](QWidget &dialog) {
        typeInto(dialog, "Name", "staging");
        typeInto(dialog, "Host", login.host);
        typeInto(dialog, "Port", QString::number(login.port));
        typeInto(dialog, "User", login.user);
        typeInto(dialog, "Password", "wrong");
        click(dialog, "Test Connection");
        EVENTUALLY_CONTAINS(visibleText(dialog), "authentication failed");
        typeInto(dialog, "Password", login.password);
        click(dialog, "Test Connection");
        EVENTUALLY_CONTAINS(visibleText(dialog), "Connected to PostgreSQL");
        click(dialog, "OK");
    });
    click(driver.window(), "Connections");
    driver.clickAndWait("WhatIf");
    EVENTUALLY_CONTAINS(driver.text(), "staging · 1 database");

    driver.restart();
    QCOMPARE(named<QComboBox>(driver.window(), "Target").currentText(), "staging");
    QSettings().sync();
    const QByteArray stored = allFilesUnder(qEnvironmentVariable("XDG_CONFIG_HOME"));
    QVERIFY(stored.contains("staging"));
    QVERIFY(!stored.contains("planted-password"));
}

void ConnectionsWindowTest::opensVersionOne()
{
    const QByteArray released = R"({"formatVersion": 1, "connections": [{"id": "a", "name": "live",
        "platform": "postgresql", "host": "db", "port": 6432, "user": "ann", "database": "",
        "options": {"sslmode": "allow", "sslrootcert": "/ca.crt", "connect_timeout": "3"},
        "tokens": {"ApiKey": null, "Region": "eu"}, "color": "#dc3c3c", "production": true,
        "keychain": false}]})";
    const ShopPackage package;
    WindowDriver driver({{.id = "a"}});
    QVERIFY(writeAtomically(Ui::connectionsFile(), released).ok());
    driver.restart();
    driver.open(package.path());
    const NextDialog unchanged([](QWidget &dialog) { click(dialog, "OK"); });
    click(driver.window(), "Connections");

    QFile stored(Ui::connectionsFile());
    QVERIFY(stored.open(QIODevice::ReadOnly));
    QCOMPARE(QJsonDocument::fromJson(stored.readAll()), QJsonDocument::fromJson(released));
}

void ConnectionsWindowTest::keepsEachPlatformsOptions()
{
    const ShopPackage package;
    WindowDriver driver;
    driver.open(package.path());
    const NextDialog edit([](QWidget &dialog) {
        typeInto(dialog, "Name", "maria");
        pick(dialog, "Platform", "MySQL");
        pick(dialog, "Mode", "Encrypt, verify certificate and host name");
        typeInto(dialog, "Root certificate", "/ca.pem");
        click(dialog, "Add");
        pick(dialog, "Platform", "SQL Server");
        pick(dialog, "Mode", "Encrypt, verify nothing");
        typeInto(dialog, "Other options", "PWD=planted");
        click(dialog, "OK");
        QVERIFY(visibleText(dialog).contains("PWD cannot be one"));
        typeInto(dialog, "Other options", "ApplicationIntent = ReadOnly");
        click(dialog, "OK");
    });
    click(driver.window(), "Connections");

    const auto stored = Ui::loadConnections(Ui::connectionsFile());
    QCOMPARE(stored->value(0).target.toUrl(), "mysql://?SSL_CA=/ca.pem&sslmode=verify-full");
    QCOMPARE(stored->value(1).target.toUrl(),
             "sqlserver://?ApplicationIntent=ReadOnly&TrustServerCertificate=yes");
}

void ConnectionsWindowTest::asksAgainWhereThereIsNoKeychain()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    const Target login = createPasswordLogin("eve", "s3cret");
    WindowDriver driver({{.id = "one", .name = "qa", .target = login, .usesKeychain = true}});
    for (int start = 0; start < 2; ++start) {
        driver.restart();
        driver.open(package.path());
        pick(driver.window(), "Target", "qa");
        const NextDialog question([](QWidget &dialog) {
            typeInto(dialog, "Password for qa:", "s3cret");
            click(dialog, "OK");
        });
        click(driver.window(), "WhatIf");
        EVENTUALLY_CONTAINS(driver.window().statusBar()->currentMessage(), "No keychain");
        EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 to change");
    }
}

void ConnectionsWindowTest::asksForASecretToken()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "INSERT INTO customer VALUES (1, '{{AdminPassword}}');");
    WindowDriver driver(
        {{.id = "one", .name = "qa", .target = testServer(), .tokens = {{"AdminPassword", {}}}}});
    driver.open(package.path());
    pick(driver.window(), "Target", "qa");

    const NextDialog question([](QWidget &dialog) {
        typeInto(dialog, "Value of the token AdminPassword for qa:", "planted-token");
        click(dialog, "OK");
    });
    driver.clickAndWait("Quench");
    clickRow(named<QAbstractItemView>(driver.window(), "Plan"), "001.sql");
    QVERIFY(driver.text().contains("{{AdminPassword}}"));
    driver.clickAndWait("Run Quench");
    QCOMPARE(database.value("SELECT email FROM customer"), "planted-token");
    pick(driver.window(), "Log level", "Every detail");
    QVERIFY(!(driver.text() + driver.rows("Log")).contains("planted-token"));
}

void ConnectionsWindowTest::removesAConnection()
{
    const ShopPackage package;
    WindowDriver driver({{.id = "1", .name = "first"}, {.id = "2", .name = "second"}});
    driver.open(package.path());
    pick(driver.window(), "Target", "first");
    const NextDialog edit([](QWidget &dialog) {
        typeInto(dialog, "Name", "Second");
        click(dialog, "OK");
        QVERIFY(visibleText(dialog).contains("a name of its own"));
        clickRow(named<QAbstractItemView>(dialog, "Connections"), "Second");
        click(dialog, "Remove");
        click(dialog, "OK");
    });
    click(driver.window(), "Connections");

    QVERIFY(named<QComboBox>(driver.window(), "Target").currentText().startsWith("None"));
    const auto stored = Ui::loadConnections(Ui::connectionsFile());
    QCOMPARE(stored->size(), 1);
    QCOMPARE(stored->first().name, "second");
}

void ConnectionsWindowTest::loadsSettingsButNoConsent()
{
    const QTemporaryDir folder;
    const QString file = folder.filePath("SchemaQuench.settings.json");
    const QByteArray json = R"({"MaxThreads": 3, "RunScriptsTwice": true,
        "DestructiveChangePolicy": "allow", "ScriptTokens": {"Greeting": "ahoy"}})";
    QVERIFY(writeAtomically(file, json).ok());

    Ui::OptionsDialog dialog({}, nullptr);
    dialog.loadFile(file);
    const Ui::RunSettings settings = dialog.settings();
    QCOMPARE(settings.options.jobs, 3);
    QVERIFY(settings.options.runScriptsTwice);
    QCOMPARE(settings.tokens.value(0).value, "ahoy");
    QVERIFY(!settings.options.allowDataLoss);
}

QUENCH_TEST(ConnectionsWindowTest)
#include "connections_window_test.moc"
