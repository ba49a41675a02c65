#include "engine/sandbox/postgresql_sandbox.h"
#include "tests/support/registry.h"
#include "tests/ui/aimed_window.h"

#include <QProcess>
#include <QTabBar>

#include <netinet/in.h>
#include <unistd.h>

using namespace Quench;
using namespace Quench::Testing;

// On a PostgreSQL of its own, which takes only TLS on the loopback address.
class SecureLoginTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void obeysTheTlsMode_data();
    void obeysTheTlsMode();
    void quenchesWithAClientCertificate();
    void cleanupTestCase();

private:
    Ui::Connection secure(const QString &user) const;

    QTemporaryDir m_folder;
    int m_port = 0;
    QProcess m_server;
};

namespace {

// An authority, another that nobody trusts, and certificates for the server and for the role ann.
constexpr auto tlsServerSetUp = R"sh(
key='-nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1'
for name in authority stranger; do
    openssl req -x509 $key -subj /CN=$name -keyout $name.key -out $name.crt
done
for name in localhost ann; do
    openssl req -x509 $key -subj /CN=$name -keyout $name.key -out $name.crt \
        -CA authority.crt -CAkey authority.key -addext basicConstraints=CA:false
done
chmod 600 ./*.key
"$bin/initdb" --pgdata=data --username=postgres --auth=trust --no-sync --encoding=UTF8
echo 'CREATE ROLE ann LOGIN SUPERUSER; CREATE ROLE bea LOGIN' | "$bin/postgres" --single -D data postgres
printf 'hostssl all ann 127.0.0.1/32 cert\nhostssl all bea 127.0.0.1/32 trust\n' >data/pg_hba.conf
)sh";

// It ends when its input does, however the test ends.
constexpr auto tlsServerRun = R"sh(
"$bin/postgres" -D data -p "$port" -c listen_addresses=127.0.0.1 -c unix_socket_directories= \
    -c fsync=off -c ssl=on -c ssl_cert_file=../localhost.crt -c ssl_key_file=../localhost.key \
    -c ssl_ca_file=../authority.crt </dev/null &
until grep -qs ^ready data/postmaster.pid; do kill -0 $!; sleep 0.02; done
echo ready
read -r _ || kill -QUIT $!
wait
)sh";

int unusedPort()
{
    const int probe = socket(AF_INET, SOCK_STREAM, 0);
    sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    auto *general = reinterpret_cast<sockaddr *>(&address);
    const bool isBound = bind(probe, general, size) == 0 && getsockname(probe, general, &size) == 0;
    close(probe);
    return isBound ? ntohs(address.sin_port) : 0;
}

void showOptionsTab(QWidget &dialog)
{
    auto *tabs = dialog.findChild<QTabBar *>();
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(1).center());
}

} // namespace

void SecureLoginTest::initTestCase()
{
    const Result<QString> programs = findPostgreSqlPrograms();
    QVERIFY2(programs.ok(), qPrintable(programs.errorText()));
    m_port = unusedPort();
    QStringList command{"env",
                        "bin=" + *programs,
                        "port=" + QString::number(m_port),
                        "sh",
                        "-ec",
                        QString(tlsServerSetUp) + tlsServerRun};
    if (geteuid() == 0) { // PostgreSQL refuses to run as root.
        QCOMPARE(QProcess::execute("chown", {"nobody", m_folder.path()}), 0);
        command =
            QStringList{"setpriv", "--reuid=nobody", "--clear-groups", "--regid=nogroup"} + command;
    }
    m_server.setWorkingDirectory(m_folder.path());
    m_server.start(command.first(), command.mid(1));
    QByteArray said;
    while (!said.endsWith("ready\n") && m_server.waitForReadyRead(patience))
        said += m_server.readAll();
    QVERIFY2(said.endsWith("ready\n"), m_server.readAllStandardError());
    QVERIFY(QFile::copy(m_folder.filePath("ann.key"), m_folder.filePath("ann's own.key")));
}

void SecureLoginTest::cleanupTestCase()
{
    m_server.closeWriteChannel();
    m_server.waitForFinished(patience);
}

Ui::Connection SecureLoginTest::secure(const QString &user) const
{
    // The address spares a look-up, so the name is only compared with the certificate's.
    const Target target{
        .host = "localhost", .port = m_port, .user = user, .options = {{"hostaddr", "127.0.0.1"}}};
    return {.id = "one", .name = "secure", .target = target};
}

void SecureLoginTest::obeysTheTlsMode_data()
{
    QTest::addColumn<QString>("mode");
    QTest::addColumn<QString>("host");
    QTest::addColumn<QString>("root");
    QTest::addColumn<QString>("said");
    const QString full = "Encrypt, verify certificate and host name";
    const QString chain = "Encrypt, verify certificate only";
    QTest::newRow("verified") << full << "localhost" << "authority.crt" << "Connected to";
    QTest::newRow("other name") << full << "127.0.0.1" << "authority.crt" << "does not match host";
    QTest::newRow("name unchecked") << chain << "127.0.0.1" << "authority.crt" << "Connected to";
    QTest::newRow("other authority") << chain << "localhost" << "stranger.crt" << "verify failed";
    QTest::newRow("no such file") << full << "localhost" << "none.crt" << "does not exist";
    QTest::newRow("unverified") << "Encrypt, verify nothing" << "localhost" << "" << "Connected to";
    QTest::newRow("plain") << "Do not encrypt" << "localhost" << "" << "no encryption";
}

void SecureLoginTest::obeysTheTlsMode()
{
    QFETCH(QString, mode);
    QFETCH(QString, host);
    QFETCH(QString, root);
    QFETCH(QString, said);
    const ShopPackage package;
    AimedWindow driver(package, secure("bea"));
    const NextDialog edit([&](QWidget &dialog) {
        typeInto(dialog, "Host", host);
        showOptionsTab(dialog);
        pick(dialog, "Mode", mode);
        typeInto(dialog, "Root certificate", root.isEmpty() ? root : m_folder.filePath(root));
        click(dialog, "Test Connection");
        EVENTUALLY(!visibleText(dialog).contains("Connecting…"));
        QVERIFY2(visibleText(dialog).contains(said), qPrintable(visibleText(dialog)));
        click(dialog, "Cancel");
    });
    click(driver.window(), "Connections");
}

void SecureLoginTest::quenchesWithAClientCertificate()
{
    const ShopPackage package({"postgres"});
    package.write("After Scripts/001.sql",
                  "DO $$ BEGIN RAISE NOTICE 'as %', (SELECT client_dn FROM pg_stat_ssl "
                  "WHERE pid = pg_backend_pid() AND ssl); END $$;");
    AimedWindow driver(package, secure("ann"));
    driver.clickAndWait("Quench");
    EVENTUALLY_CONTAINS(driver.text(), "requires a valid client certificate");

    const NextDialog edit([this](QWidget &dialog) {
        showOptionsTab(dialog);
        pick(dialog, "Mode", "Encrypt, verify certificate and host name");
        typeInto(dialog, "Root certificate", m_folder.filePath("authority.crt"));
        typeInto(dialog, "Client certificate", m_folder.filePath("ann.crt"));
        typeInto(dialog, "Client key", m_folder.filePath("ann's own.key"));
        click(dialog, "OK");
    });
    click(driver.window(), "Connections");
    driver.restart();
    driver.open(package.path());
    driver.clickAndWait("Quench");
    driver.clickAndWait("Run Quench");
    EVENTUALLY_CONTAINS(driver.rows("Log"), "as /CN=ann");
}

QUENCH_TEST(SecureLoginTest)
#include "secure_login_test.moc"
