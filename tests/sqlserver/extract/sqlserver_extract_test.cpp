#include "tests/server/convergence/trial.h"
#include "tests/sqlserver/extract/fixture_extraction.h"
#include "tests/sqlserver/fixture/fixture_cases.h"
#include "tests/support/package_builder.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class SqlServerExtractTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void tablesOfEveryCaseComeBack();
    void scriptsEveryKind();

private:
    QTemporaryDir m_checkpoints;
};

QUENCH_TEST(SqlServerExtractTest)

namespace {

// The fixture does not list its modules and grants, gives a history table no columns, and shows a
// fill factor of 100 otherwise than the 0 that means the same.
bool isBeyondFixture(const FixtureObject &object)
{
    if (object.module.isEmpty())
        return object.columns.isEmpty()
               || std::ranges::count(object.indexes, 100, &Index::fillFactor) > 0;
    return object.indexes.isEmpty() || !object.grants.isEmpty();
}

// Unless it lists something as left out, a package must build the same catalog elsewhere.
QString faultOfFixtureRoundTrip(FixtureServer &origin, int &compared)
{
    const PackageBuilder folder;
    const Result<Extraction> extraction = extractFixture(origin, folder.path());
    const Result<Package> package = extraction.ok() ? folder.load() : extraction.diagnostics();
    if (!package.ok() || hasErrors(package->problems))
        return package.ok() ? toText(package->problems) : package.errorText();
    const Result<Extraction> again = extractFixture(origin, folder.path());
    if (!again.ok() || !again->differences.isEmpty())
        return "Again: "
               + (again.ok() ? QString::fromUtf8(again->differences.first().after)
                             : again.errorText());
    if (!extraction->omitted.isEmpty()
        || std::ranges::any_of(origin.catalog().objects, isBeyondFixture))
        return {};
    ++compared;
    FixtureServer copy;
    copy.catalog().aliasTypes = origin.catalog().aliasTypes;
    const QString fault = faultOfRun(runQuench(copy.request(*package)));
    return fault.isEmpty() ? differenceOf(copy.catalog().dump(), origin.catalog().dump()) : fault;
}

} // namespace

void SqlServerExtractTest::initTestCase()
{
    qputenv("XDG_DATA_HOME", m_checkpoints.path().toUtf8());
}

void SqlServerExtractTest::tablesOfEveryCaseComeBack()
{
    int compared = 0;
    QStringList faults;
    for (const ConvergenceCase &tried : fixtureCases()) {
        FixtureServer origin;
        QCOMPARE(faultOnFixture(tried, origin), "");
        if (const QString fault = faultOfFixtureRoundTrip(origin, compared); !fault.isEmpty())
            faults << tried.name + ": " + fault;
    }
    QTextStream(stdout) << faults.join('\n');
    QVERIFY(faults.isEmpty());
    QVERIFY2(compared > 40, qPrintable(QString::number(compared)));
}

void SqlServerExtractTest::scriptsEveryKind()
{
    FixtureServer server;
    const PackageBuilder folder;
    const Result<Extraction> extraction = extractFixture(server, folder.path(), scriptedAnswers());
    QCOMPARE(extraction.errorText(), "");
    QMap<QString, QString> scripts;
    for (const FileDifference &file : extraction->differences) {
        if (file.path.endsWith(".sql"))
            scripts.insert(file.path.section('/', 2), QString::fromUtf8(file.after));
    }
    QCOMPARE(
        scripts.keys(),
        QStringList({"DDLTriggers/Guard.sql", "DataTypes/Sequences/dbo.Number.sql",
                     "DataTypes/dbo.Ids.sql", "DataTypes/dbo.Phone.sql",
                     "FullTextCatalogs/Words.sql", "FullTextStopLists/Empty.sql",
                     "FullTextStopLists/Noise.sql", "Functions/dbo.Twice.sql",
                     "Procedures/dbo.Renamed.sql", "Schemas/o'dd].sql", "Triggers/dbo.Audit.sql",
                     "Views/dbo.Names.sql", "XMLSchemaCollections/dbo.Shapes.sql"}));
    QVERIFY(scripts["Procedures/dbo.Renamed.sql"].startsWith(
        "SET QUOTED_IDENTIFIER OFF\nGO\n-- Ours.\nCREATE OR ALTER PROCEDURE [dbo].[Renamed] @n int "
        "as select @n\nGO\n"));
    QVERIFY(scripts["Procedures/dbo.Renamed.sql"].contains(
        "N'It''s %1', N'SCHEMA', N'dbo', N'PROCEDURE', N'Renamed', N'PARAMETER', N'@n'"));
    QVERIFY(scripts["Triggers/dbo.Audit.sql"].endsWith(
        "DISABLE TRIGGER [dbo].[Audit] ON [dbo].[Item]\nGO\n"));
    QVERIFY(scripts["DataTypes/dbo.Phone.sql"].contains("FROM nvarchar(25) NOT NULL"));
    QVERIFY(scripts["DataTypes/dbo.Ids.sql"].contains(
        "PRIMARY KEY CLUSTERED ([id] DESC) WITH (IGNORE_DUP_KEY = ON)"));
    QCOMPARE(extraction->omitted.size(), 2);
    QCOMPARE(extraction->omitted.first().object, "procedure dbo.Secret");
    QCOMPARE(toText(folder.load()->problems), "");

    QHash<QString, Rows> later = scriptedAnswers();
    later["user_modules"].removeAt(1);
    later["user_modules"][0][3] = "CREATE PROC Renamed @n int AS SELECT @n + 1";
    const Result<Extraction> again = extractFixture(server, folder.path(), later);
    QCOMPARE(again->differences.size(), 2);
    QVERIFY(again->differences.first().after.contains(
        "-- Ours.\nCREATE OR ALTER PROCEDURE [dbo].[Renamed] @n int AS SELECT @n + 1\nGO"));
    QCOMPARE(cleanupSql(*again), "DROP VIEW IF EXISTS [dbo].[Names];\n");
}

} // namespace Quench::Testing

#include "sqlserver_extract_test.moc"
