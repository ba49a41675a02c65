#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"

#include <QProcess>

using namespace Quench;
using namespace Quench::Testing;

// Against GNOME Keyring, on a session bus and in folders that are the test's own.
class KeychainTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void givesSecretsBackAfterARestart();
    void forgetsWhatIsNoLongerWanted();
    void cleanupTestCase();

private:
    QTemporaryDir m_home;
    QProcess m_session;
};

namespace {

// The session, and the keyring with it, ends when its input does.
constexpr auto keyringSession = R"sh(
printf secret | gnome-keyring-daemon --foreground --unlock --components=secrets >&2 &
until dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetNameOwner \
    string:org.freedesktop.secrets >/dev/null 2>&1; do kill -0 $!; sleep 0.02; done
echo "$DBUS_SESSION_BUS_ADDRESS"
read -r _ || kill $!
)sh";

// A new store has nothing in memory. Jobs run in order, so this also waits for earlier ones.
QString passwordInKeychain()
{
    const Ui::Connection connection{.id = "one", .usesKeychain = true};
    Ui::SecretStore store;
    bool isFetched = false;
    store.fetch(connection, &store, [&isFetched] { isFetched = true; });
    const bool answered = QTest::qWaitFor([&isFetched] { return isFetched; }, patience);
    return answered ? store.value(connection, {}) : "no answer";
}

std::function<void(QWidget &)> answering(const QString &question, const QString &answer)
{
    return [question, answer](QWidget &dialog) {
        typeInto(dialog, question, answer);
        click(dialog, "OK");
    };
}

void toggleKeychain(WindowDriver &driver)
{
    const NextDialog edit([](QWidget &dialog) {
        click(dialog, "Keep secrets in the system's keychain");
        click(dialog, "OK");
    });
    click(driver.window(), "Connections");
}

} // namespace

void KeychainTest::initTestCase()
{
    QProcessEnvironment environment;
    environment.insert("PATH", qEnvironmentVariable("PATH"));
    for (const char *name : {"HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        environment.insert(name, m_home.path());
    m_session.setProcessEnvironment(environment);
    m_session.start("dbus-run-session", {"--", "sh", "-ec", keyringSession});
    QVERIFY2(m_session.waitForReadyRead(patience),
             qPrintable(m_session.errorString() + m_session.readAllStandardError()));
    qputenv("DBUS_SESSION_BUS_ADDRESS", m_session.readLine().trimmed());
    qputenv("XDG_CURRENT_DESKTOP", "GNOME");
}

void KeychainTest::cleanupTestCase()
{
    m_session.closeWriteChannel();
    m_session.waitForFinished(patience);
}

void KeychainTest::givesSecretsBackAfterARestart()
{
    const ScratchDatabase database;
    const ShopPackage package({database.name()});
    package.write("After Scripts/001.sql", "INSERT INTO customer VALUES (1, '{{AdminPassword}}');");
    AimedWindow driver(package, {.id = "one",
                                 .name = "qa",
                                 .target = createPasswordLogin("dee", "planted 'password'"),
                                 .tokens = {{"AdminPassword", {}}},
                                 .usesKeychain = true});
    database.exec("ALTER ROLE dee SUPERUSER");
    const NextDialog token(answering("Value of the token AdminPassword for qa:", "planted-token"));
    click(driver.window(), "WhatIf");
    EVENTUALLY(token.appeared());
    const NextDialog password(answering("Password for qa:", "planted 'password'"));
    EVENTUALLY_CONTAINS(driver.text(), "1 database: 1 to change");
    QCOMPARE(passwordInKeychain(), "planted 'password'");

    driver.restart();
    driver.open(package.path());
    driver.quench();
    QCOMPARE(database.value("SELECT email FROM customer"), "planted-token");
}

void KeychainTest::forgetsWhatIsNoLongerWanted()
{
    const ShopPackage package;
    AimedWindow driver(package, {.id = "one", .name = "qa"});
    {
        const NextDialog edit(answering("Password", "typed earlier"));
        click(driver.window(), "Connections");
    }
    QVERIFY(passwordInKeychain() != "typed earlier");
    toggleKeychain(driver);
    QCOMPARE(passwordInKeychain(), "typed earlier");
    toggleKeychain(driver);
    QCOMPARE(passwordInKeychain(), "");
}

QUENCH_TEST(KeychainTest)
#include "keychain_test.moc"
