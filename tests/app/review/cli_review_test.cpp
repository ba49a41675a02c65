#include "tests/app/program.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonObject>
#include <QTest>

namespace Quench::Testing {

class CliReviewTest : public QObject
{
    Q_OBJECT

private slots:
    void reviewsDeploysAndUndoes();
    void reportsDriftAndComparesStates();
};

QUENCH_TEST(CliReviewTest)

namespace {

Finished runOnServer(const QString &command, const ShopPackage &package, const QStringList &more)
{
    return runQuenchProgram(QStringList{command, package.path(), "--target", testServer().toUrl()}
                            + more);
}

} // namespace

void CliReviewTest::reviewsDeploysAndUndoes()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    const QTemporaryDir desk;
    const QString state = desk.filePath("state.json");
    const QString plan = desk.filePath("plan.json");
    const QStringList planOffline{"plan", package.path(), "--state", state, "--exit-code"};
    const Finished first = runOnServer("deploy", package, {"--state", state});
    QUENCH_VERIFY_EXIT(first, 0);
    QCOMPARE(runQuenchProgram(planOffline).exitCode, 0);
    database.exec("INSERT INTO item VALUES (1, 'a')");
    const QString former = database.dump();

    package.writeItemTable({"name", "note"});
    const Finished reviewed =
        runQuenchProgram(planOffline + QStringList{"--markdown", "--out", plan});
    QUENCH_VERIFY_EXIT(reviewed, 1);
    QVERIFY2(reviewed.out.startsWith("## Plan for Shop")
                 && reviewed.out.contains("Add column note |"),
             qPrintable(reviewed.out));

    package.writeItemTable({"name", "other"});
    const Finished stale = runOnServer("deploy", package, {"--plan", plan});
    QUENCH_VERIFY_EXIT(stale, 2);
    QVERIFY2(stale.err.contains("Add column other. [plan.stale]"), qPrintable(stale.err));
    QCOMPARE(database.dump(), former);

    package.writeItemTable({"name", "note"});
    QFile undo(desk.filePath("undo.sql"));
    const Finished deployed =
        runOnServer("deploy", package, {"--plan", plan, "--undo", undo.fileName()});
    QUENCH_VERIFY_EXIT(deployed, 0);
    QCOMPARE(database.value("TABLE item"), "1|a|NULL");
    QVERIFY(undo.open(QIODevice::ReadOnly));
    QCOMPARE(runInPsql(undo.readAll()).errorText(), "");
    QCOMPARE(database.dump(), former);
}

void CliReviewTest::reportsDriftAndComparesStates()
{
    const ScratchDatabase database;
    const ShopPackage package(database.name());
    const QTemporaryDir desk;
    const QString old = desk.filePath("old.json");
    const QString now = desk.filePath("now.json");
    QCOMPARE(runOnServer("refresh", package, {"--state", old}).exitCode, 0);
    QCOMPARE(runOnServer("drift", package, {"--state", old}).exitCode, 0);
    QCOMPARE(database.value("SELECT count(*) FROM pg_namespace WHERE nspname = 'SchemaSmith'"),
             "0");

    database.exec("CREATE TABLE stray (n int)");
    const Finished drift = runOnServer("drift", package, {"--state", old, "--json"});
    QUENCH_VERIFY_EXIT(drift, 1);
    QCOMPARE(drift.json()["groups"][0]["differences"][0]["object"], "stray");
    QCOMPARE(runOnServer("drift", package, {}).exitCode, 0);

    const Finished refreshed = runOnServer("refresh", package, {"--state", now, "--json"});
    QCOMPARE(refreshed.json()["databases"].toArray(), QJsonArray{database.name()});
    const Finished compared = runQuenchProgram({"compare", old, now, "--markdown", "--exit-code"});
    QUENCH_VERIFY_EXIT(compared, 1);
    QVERIFY2(compared.out.contains("- added table `public.stray`"), qPrintable(compared.out));
    QCOMPARE(runQuenchProgram({"compare", now, now, "--exit-code"}).exitCode, 0);
}

} // namespace Quench::Testing

#include "cli_review_test.moc"
