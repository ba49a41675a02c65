#include "engine/sandbox/sample.h"
#include "tests/app/program.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QTest>

#include <csignal>

namespace Quench::Testing {

class CliSandboxTest : public QObject
{
    Q_OBJECT

private slots:
    void servesUntilItsOwnerEnds_data();
    void servesUntilItsOwnerEnds();
    void quenchesTheSample();
};

QUENCH_TEST(CliSandboxTest)

void CliSandboxTest::servesUntilItsOwnerEnds_data()
{
    QTest::addColumn<int>("number");
    QTest::addColumn<int>("exitCode");
    QTest::newRow("interrupted") << SIGINT << 130;
    QTest::newRow("killed") << SIGKILL << -1;
}

void CliSandboxTest::servesUntilItsOwnerEnds()
{
    QFETCH(int, number);
    QuenchProcess sandbox({"sandbox", "--database", "shop"}, {"PGPORT=1", "PGDATA=/nowhere"});
    sandbox.start();
    QVERIFY2(sandbox.waitForReadyRead(60000), sandbox.readAllStandardError());
    const QString url = QString::fromUtf8(sandbox.readLine()).trimmed();

    const ShopPackage package;
    const Finished deploy = runQuenchProgram({"deploy", package.path(), "--target", url});
    QUENCH_VERIFY_EXIT(deploy, 0);

    const QString folder = parseTargetUrl(url)->host;
    QFile pidFile(folder + "/data/postmaster.pid");
    QVERIFY(pidFile.open(QIODevice::ReadOnly));
    const QString server = "/proc/" + QString::fromLatin1(pidFile.readLine().trimmed());

    sandbox.sendSignal(number);
    QTEST(sandbox.waitForExit(), "exitCode");
    QTRY_VERIFY_WITH_TIMEOUT(!QFileInfo::exists(folder), 60000);
    QVERIFY(!QFileInfo::exists(server));
}

void CliSandboxTest::quenchesTheSample()
{
    const QTemporaryDir folder;
    const QString sample = folder.filePath("new/sample");
    QCOMPARE(runQuenchProgram({"sample", sample}).out, sample + '\n');
    QVERIFY(QFileInfo(sample + "/Product.json").permission(QFileDevice::WriteOwner));
    const Finished validation = runQuenchProgram({"validate", sample});
    QUENCH_VERIFY_EXIT(validation, 0);
    QCOMPARE(validation.err, "");

    const Status prepared = prepareSampleServer(testServer());
    QVERIFY2(prepared.ok(), qPrintable(prepared.errorText()));
    const QStringList where{sample, "--target", testServer().toUrl()};
    const Finished plan = runQuenchProgram(QStringList{"plan", "--exit-code"} + where);
    QUENCH_VERIFY_EXIT(plan, 1);
    for (const char *shown : {"tenant_alder, tenant_birch", "CREATE TABLE", "ADD COLUMN", "(254)",
                              "CREATE INDEX", "runs once", "skipped", "to update", "pass 2"}) {
        QVERIFY2(plan.out.contains(shown), shown);
    }
    QVERIFY(!plan.out.contains("CONSENT"));
    // Each group of tenants is warned of the NULLs that the backfill is to mend, and of no more.
    const QStringList warnings = plan.out.split('\n').filter("warning");
    QCOMPARE(warnings.size(), 2);
    QCOMPARE(warnings.filter("1,200 rows with NULL in priority_code"), warnings);

    const Finished deploy = runQuenchProgram(QStringList("deploy") + where);
    QUENCH_VERIFY_EXIT(deploy, 0);
    const TestConnection tenant("tenant_cedar");
    QCOMPARE(tenant.value("SELECT count(*) FROM open_ticket"), "480");
    QCOMPARE(tenant.value("SELECT first_status_code FROM workflow WHERE code = 'returns'"),
             "requested");
    QCOMPARE(tenant.value("SELECT value FROM setting WHERE name = 'release'"),
             "2.0, deployed by postgres");
    QVERIFY(tenant.value("SELECT value FROM setting WHERE name = 'auto_reply'").contains("We've"));
    tenant.exec("UPDATE ticket SET status_code = 'solved' WHERE id = 1");
    QCOMPARE(tenant.value("SELECT count(*) FROM ticket_event"), "1201");

    const Finished again = runQuenchProgram(QStringList{"plan", "--exit-code"} + where);
    QUENCH_VERIFY_EXIT(again, 0);
}

} // namespace Quench::Testing

#include "cli_sandbox_test.moc"
