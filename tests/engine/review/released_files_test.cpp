#include "engine/base/atomic_file.h"
#include "engine/dialects/rules_registry.h"
#include "engine/package/package_loader.h"
#include "engine/report/plan_text.h"
#include "engine/review/saved_plan.h"
#include "engine/store/state_format.h"
#include "tests/support/registry.h"

#include <QFile>
#include <QTemporaryDir>
#include <QTest>

namespace Quench::Testing {

// The files under tests/fixtures were written by a release, and are never written again.
class ReleasedFilesTest : public QObject
{
    Q_OBJECT

private slots:
    void opensStateAndPlan_data();
    void opensStateAndPlan();
    void namesThePlaceOfDamage_data();
    void namesThePlaceOfDamage();
};

QUENCH_TEST(ReleasedFilesTest)

namespace {

QString fixturePath(const QString &platform, const QString &name)
{
    return QUENCH_SOURCE_DIR "/tests/fixtures/format-1/" + platform + '/' + name;
}

QByteArray fixtureBytes(const QString &platform, const QString &name)
{
    QFile file(fixturePath(platform, name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

} // namespace

void ReleasedFilesTest::opensStateAndPlan_data()
{
    QTest::addColumn<QString>("platform");
    QTest::newRow("postgresql") << "postgresql";
    QTest::newRow("mysql") << "mysql";
}

// The state is of the package with its token as declared. The plan is for another value.
void ReleasedFilesTest::opensStateAndPlan()
{
    QFETCH(const QString, platform);
    const Result<StoredState> state = readStateFile(fixturePath(platform, "state.json"));
    QVERIFY2(state.ok(), qPrintable(state.errorText()));
    QCOMPARE(state->databases.size(), 2);
    QCOMPARE(stateToJson(*state), fixtureBytes(platform, "state.json"));

    const Result<Package> package = loadPackage(fixturePath(platform, "package"), rulesFor);
    const Plan settled = planFromState(*package, {}, *state, "state.json");
    QVERIFY2(!settled.hasErrors() && !settled.isPending(), qPrintable(planToText(settled)));

    const Result<SavedPlan> saved = readSavedPlan(fixturePath(platform, "plan.json"));
    QVERIFY2(saved.ok(), qPrintable(saved.errorText()));
    const QuenchOptions options = optionsToDeploy(*saved, {});
    QCOMPARE(options.databases, QStringList{"depot_b"});
    const Result<Package> next =
        loadPackage(fixturePath(platform, "package"), rulesFor, {{"Least", "5"}});
    QCOMPARE(toText(checkSavedPlan(*saved, planFromState(*next, options, *state, {}), *next)), "");
    QVERIFY(
        hasErrors(checkSavedPlan(*saved, planFromState(*package, options, *state, {}), *package)));
}

void ReleasedFilesTest::namesThePlaceOfDamage_data()
{
    QTest::addColumn<QByteArray>("from");
    QTest::addColumn<QByteArray>("to");
    QTest::addColumn<QString>("complaint");
    const auto row = [](const char *from, const char *to, const char *complaint) {
        QTest::newRow(to) << QByteArray(from) << QByteArray(to) << complaint;
    };
    row(R"("formatVersion": 1)", R"("formatVersion": 2)", "A newer Quench Studio");
    row(R"("nullable": true)", R"("nullable": "yes")", "/columns/");
    row(R"("nullable": true)", R"("nulable": true)", "/nulable");
    row(R"("primary key")", R"("main key")", "/indexes/");
    row(R"("sameAs": "depot_a")", R"("sameAs": "nobody")", "databases/1/server/sameAs");
    row(R"("templates": {)", R"(<<<<<<< HEAD)", "state.json:");
}

void ReleasedFilesTest::namesThePlaceOfDamage()
{
    QFETCH(const QByteArray, from);
    QFETCH(const QByteArray, to);
    QFETCH(const QString, complaint);
    const QTemporaryDir folder;
    const QString file = folder.filePath("state.json");
    QVERIFY(writeAtomically(file, fixtureBytes("postgresql", "state.json").replace(from, to)).ok());
    const Result<StoredState> state = readStateFile(file);
    QVERIFY2(!state.ok() && state.errorText().contains(complaint), qPrintable(state.errorText()));
}

} // namespace Quench::Testing

#include "released_files_test.moc"
