#include "engine/quench/quench.h"
#include "tests/server/round_trip_relay.h"
#include "tests/support/package_builder.h"
#include "tests/support/registry.h"
#include "tests/support/test_server.h"

#include <QTest>

namespace Quench::Testing {

class RoundTripsTest : public QObject
{
    Q_OBJECT

private slots:
    void doNotGrowWithTheTables_data();
    void doNotGrowWithTheTables();
    void areSeenByTheRelay();
};

QUENCH_TEST(RoundTripsTest)

namespace {

constexpr int fewTables = 2;
constexpr int manyTables = 40;

// %1 is the table's number, so that no two tables ask the server the same question.
constexpr auto numberedTable = R"j({
  "Name": "t%1",
  "Columns": [
    { "Name": "id", "DataType": "int" },
    { "Name": "parent", "DataType": "int", "Nullable": true },
    { "Name": "label", "DataType": "varchar(20)", "Default": "lower('N%1')" },
    { "Name": "size", "DataType": "int", "Default": "1+%1" }
  ],
  "Indexes": [
    { "Name": "t%1_pk", "PrimaryKey": true, "IndexColumns": "id" },
    { "Name": "t%1_label", "Unique": true, "IndexColumns": "label", "FilterExpression": "id>-%1" }
  ],
  "CheckConstraints": [{ "Name": "t%1_size", "Expression": "size between 0 and 9%1" }],
  "ForeignKeys": [
    { "Name": "t%1_parent", "Columns": "parent", "RelatedTable": "t0", "RelatedColumns": "id" }
  ],
  "ContentFile": "Rows/t%1.tabledata",
  "MergeType": "Insert/Update/Delete"
})j";

constexpr auto numberedRows = R"([{"id": 1, "label": "one"}, {"id": 2, "label": "two"}])";

Result<Package> packageOfTables(const PackageBuilder &builder, const QString &database, int count)
{
    builder.write("Product.json",
                  R"({"Name": "Trips", "Platform": "PostgreSQL", "TemplateOrder": ["Main"]})");
    builder.write(
        "Templates/Main/Template.json",
        QString(R"({"DatabaseIdentificationScript": "SELECT '%1'"})").arg(database).toUtf8());
    for (int i = 0; i < count; ++i) {
        builder.write(QString("Templates/Main/Tables/t%1.json").arg(i),
                      QString(numberedTable).arg(i).toUtf8());
        builder.write(QString("Templates/Main/Rows/t%1.tabledata").arg(i), numberedRows);
    }
    return builder.load();
}

struct CountedPlan
{
    int roundTrips = 0;
    qsizetype pendingSteps = 0;
};

// The least of a few counts, as a busy machine can only add to one.
void countPlan(QuenchRequest request, CountedPlan &counted)
{
    counted.roundTrips = std::numeric_limits<int>::max();
    for (int attempt = 0; attempt < 3; ++attempt) {
        const RoundTripRelay relay(testServer());
        request.target = relay.target();
        const Plan plan = planQuench(request);
        QVERIFY2(!hasErrors(plan.diagnostics), qPrintable(toText(plan.diagnostics)));
        const DatabasePlan database = plan.templates.value(0).databases.value(0);
        QVERIFY2(!hasErrors(database.diagnostics), qPrintable(toText(database.diagnostics)));
        counted.roundTrips = std::min(counted.roundTrips, relay.roundTrips());
        counted.pendingSteps = std::ranges::count_if(database.steps, &Step::isPending);
    }
}

void planAfterDrift(int tables, bool deployed, const QString &drift, CountedPlan &counted)
{
    const ScratchDatabase database;
    const PackageBuilder builder;
    const Result<Package> package = packageOfTables(builder, database.name(), tables);
    QVERIFY2(package.ok(), qPrintable(package.errorText()));
    const QuenchRequest request{.package = *package, .target = testServer()};
    if (deployed)
        QCOMPARE(outcomeId(runQuench(request).outcome), "succeeded");
    for (int i = 0; i < tables && !drift.isEmpty(); ++i)
        database.exec(drift.arg(i));
    countPlan(request, counted);
}

} // namespace

void RoundTripsTest::doNotGrowWithTheTables_data()
{
    QTest::addColumn<bool>("deployed");
    QTest::addColumn<QString>("drift");
    QTest::addColumn<bool>("pending");
    QTest::newRow("no change") << true << "" << false;
    QTest::newRow("empty database") << false << "" << true;
    QTest::newRow("rows to deliver")
        << true << "UPDATE t%1 SET id = 3, label = 'three' WHERE id = 2" << true;
    QTest::newRow("constraints to check rows for")
        << true
        << "ALTER TABLE t%1 DROP CONSTRAINT t%1_size, DROP CONSTRAINT t%1_parent, "
           "ALTER size DROP NOT NULL; DROP INDEX t%1_label"
        << true;
    QTest::newRow("columns to drop, and to retype under views")
        << true
        << "ALTER TABLE t%1 ADD extra int DEFAULT 1, ALTER size TYPE bigint; "
           "CREATE VIEW v%1 AS SELECT size FROM t%1"
        << true;
}

void RoundTripsTest::doNotGrowWithTheTables()
{
    QFETCH(bool, deployed);
    QFETCH(QString, drift);
    QFETCH(bool, pending);
    CountedPlan few;
    CountedPlan many;
    planAfterDrift(fewTables, deployed, drift, few);
    planAfterDrift(manyTables, deployed, drift, many);

    if (pending)
        QCOMPARE_GE(many.pendingSteps, manyTables);
    else
        QCOMPARE(many.pendingSteps, 0);
    QCOMPARE_GT(few.roundTrips, 0);
    QCOMPARE(many.roundTrips, few.roundTrips);
}

// psql waits for each statement before it sends the next.
void RoundTripsTest::areSeenByTheRelay()
{
    const auto tripsOf = [](int statements) {
        const RoundTripRelay relay(testServer());
        const Status ran =
            runInPsql(QString("\\connect postgres postgres '%1'\n%2")
                          .arg(relay.target().host, QString("SELECT 1;\n").repeated(statements)));
        return ran.ok() ? relay.roundTrips() : -1;
    };
    const int forOne = tripsOf(1);
    QCOMPARE_GT(forOne, 0);
    QCOMPARE(tripsOf(11), forOne + 10);
}

} // namespace Quench::Testing

#include "round_trips_test.moc"
