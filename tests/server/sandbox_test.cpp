#include "engine/sandbox/sandbox.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QScopeGuard>
#include <QTemporaryDir>
#include <QTest>

#include <thread>

namespace Quench::Testing {

class SandboxTest : public QObject
{
    Q_OBJECT

private slots:
    void isPrivate();
    void speaksUtf8();
    void leavesNothingBehind();
    void namesAFolderWithoutAServer();
    void passesOnWhyTheServerFailed();
    void refusesOtherPlatforms();
    void dumpsAreComparable();
};

QUENCH_TEST(SandboxTest)

namespace {

Result<std::unique_ptr<Sandbox>> startSandboxFrom(const QString &programs)
{
    const QByteArray before = qgetenv("QUENCH_POSTGRES_BIN");
    const auto restore = qScopeGuard([&before] { qputenv("QUENCH_POSTGRES_BIN", before); });
    qputenv("QUENCH_POSTGRES_BIN", QFile::encodeName(programs));
    return Sandbox::start(Platform::PostgreSql);
}

} // namespace

void SandboxTest::isPrivate()
{
    const QFileInfo folder(testServer().host);
    QVERIFY(folder.isDir());
    QVERIFY(folder.ownerId() != 0);
    QVERIFY(!folder.permission(QFileDevice::ExeGroup));
    QVERIFY(!folder.permission(QFileDevice::ExeOther));
    QCOMPARE(TestConnection().value("SHOW listen_addresses"), "");
}

void SandboxTest::speaksUtf8()
{
    const ScratchDatabase database;
    QCOMPARE(database.value("SELECT length('漢😀'), upper('é'), NULL"), "2|É|NULL");
}

void SandboxTest::leavesNothingBehind()
{
    std::optional<Result<std::unique_ptr<Sandbox>>> started;
    std::thread([&started] { started = Sandbox::start(Platform::PostgreSql); }).join();
    QVERIFY2(started->ok(), qPrintable(started->errorText()));

    const QString folder = (**started)->target().host;
    QFile pidFile(folder + "/data/postmaster.pid");
    QVERIFY(pidFile.open(QIODevice::ReadOnly));
    const QString process = "/proc/" + QString::fromLatin1(pidFile.readLine().trimmed());
    QVERIFY(QFileInfo::exists(process));

    started.reset();
    QVERIFY(!QFileInfo::exists(folder));
    QVERIFY(!QFileInfo::exists(process));
}

void SandboxTest::namesAFolderWithoutAServer()
{
    const QTemporaryDir empty;
    const auto sandbox = startSandboxFrom(empty.path());
    QVERIFY(!sandbox.ok());
    QCOMPARE(sandbox.diagnostics().first().code, "sandbox.noServer");
    QVERIFY(sandbox.errorText().contains(empty.path()));
}

void SandboxTest::passesOnWhyTheServerFailed()
{
    const QTemporaryDir programs;
    QVERIFY(QFile::setPermissions(programs.path(), QFileDevice::Permissions(0x7755)));
    QVERIFY(QFile::link(postgresProgram("initdb"), programs.filePath("initdb")));
    // It stands in for a server that rejects its options.
    QVERIFY(QFile::link("/bin/cat", programs.filePath("postgres")));

    const auto sandbox = startSandboxFrom(programs.path());
    QVERIFY(!sandbox.ok());
    QVERIFY2(sandbox.errorText().contains("invalid option"), qPrintable(sandbox.errorText()));
}

void SandboxTest::refusesOtherPlatforms()
{
    const auto sandbox = Sandbox::start(Platform::SqlServer);
    QVERIFY(!sandbox.ok());
    QCOMPARE(sandbox.diagnostics().first().code, "sandbox.unsupported");
}

void SandboxTest::dumpsAreComparable()
{
    const ScratchDatabase plain;
    const ScratchDatabase tracked;
    plain.exec("CREATE TABLE item (id int)");
    tracked.exec("CREATE TABLE item (id int); CREATE SCHEMA \"SchemaSmith\";"
                 "CREATE TABLE \"SchemaSmith\".log (id int)");
    QVERIFY(plain.dump().contains("CREATE TABLE public.item"));
    QCOMPARE(tracked.dump(), plain.dump());
}

} // namespace Quench::Testing

#include "sandbox_test.moc"
