#include "engine/report/json_output.h"
#include "engine/report/plan_grouping.h"
#include "engine/report/plan_summary.h"
#include "engine/report/plan_text.h"
#include "engine/report/quantities.h"
#include "engine/report/report_text.h"
#include "tests/engine/report/example_plans.h"
#include "tests/support/registry.h"

#include <QJsonDocument>
#include <QRegularExpression>
#include <QTest>

namespace Quench::Testing {

class PlanReportTest : public QObject
{
    Q_OBJECT

private slots:
    void foldsPlansThatDifferOnlyInSize();
    void keepsApartWhatAReviewerMustSee();
    void leavesRefusedDatabasesOutOfTheTotals();
    void writesAPlan();
    void foldsRoutineStepsButNoPendingOne();
    void neutralisesControlCharacters();
    void listsWhatAFailedQuenchApplied();
    void writesJson();
    void writesByteSizes_data();
    void writesByteSizes();
    void writesDurations();
};

QUENCH_TEST(PlanReportTest)

void PlanReportTest::foldsPlansThatDifferOnlyInSize()
{
    const Plan plan = planOfTenants({tenantPlan("a", {}), tenantPlan("b", {addColumnStep(100)}),
                                     tenantPlan("c", {addColumnStep(900)}),
                                     tenantPlan("d", {addColumnStep(500)})});
    const QList<PlanGroup> groups = groupEqualPlans(plan.templates.first());
    QCOMPARE(groups.size(), 2);
    QCOMPARE(groups[0].databases, QStringList({"b", "c", "d"}));
    QCOMPARE(groups[0].members, QList<qsizetype>({1, 2, 3}));
    QCOMPARE(groups[0].plan.steps.first().tableSize->bytes, 900);
    QCOMPARE(groups[1].databases, QStringList("a"));
}

void PlanReportTest::keepsApartWhatAReviewerMustSee()
{
    QList<DatabasePlan> databases(4, tenantPlan("a", {dropColumnStep()}));
    databases[1].steps[0].rowChecks[0].count = 4000;
    databases[2].diagnostics << warning("migration.edited", "Edited.");
    databases[3].skipReason = "read-only";
    QCOMPARE(groupEqualPlans(planOfTenants(databases).templates.first()).size(), 4);
}

void PlanReportTest::leavesRefusedDatabasesOutOfTheTotals()
{
    QList<DatabasePlan> databases(3, tenantPlan("a", {dropColumnStep(), deliveryStep()}));
    databases[2].diagnostics << error("rows.check", "No.");
    databases << tenantPlan("d", {scriptStep("view.sql", {}, Stage::Objects)});

    const PlanSummary summary = summarize(planOfTenants(databases));
    QCOMPARE(databasesText(summary), "4 databases: 2 to change, 1 up to date, 1 refused");
    QCOMPARE(changesText(summary.totals), "2 table changes, 4 rows to insert, 2 to update");
    QCOMPARE(summary.totals.needConsent, 2);
}

void PlanReportTest::writesAPlan()
{
    Step applied = scriptStep("001.sql", {});
    applied.action = StepAction::Skip;
    applied.note = "already applied";
    const QList<Step> steps{addColumnStep(), applied, scriptStep("002.sql", {"SELECT 1"}),
                            dropColumnStep(), deliveryStep()};
    const Plan plan =
        planOfTenants({tenantPlan("a", steps), tenantPlan("b", {}), tenantPlan("c", steps)});
    const QString expected = R"(Plan for Shop
postgresql://db  PostgreSQL 15

Template Tenant  3 databases

  a, c  each: 2 table changes, 1 migration, 2 rows to insert, 1 to update
    New tables and columns
      +  public.customer: Add column email  Tables/customer.json:7
          ALTER TABLE customer ADD email text;
          ! blocks reads: For a moment.
          lock: ACCESS EXCLUSIVE  table: 8 kB, about 1,204 rows
    Before
      =  001.sql  skipped: already applied
      >  002.sql  runs once
    Table changes
      -  public.customer: Drop column fax *  NEEDS CONSENT
          ALTER TABLE customer DROP fax;
          ! loses data: Drops 3 values.
          check: 3 rows with a value in fax
            find them: SELECT * FROM customer WHERE fax IS NOT NULL;
    Data delivery
      >  public.status: Deliver rows
          2 rows to insert, 1 to update
          pass 1, Insert/Update, 5 rows in the file, matched on (code), defers (next_code) to pass 2

  b  up to date

* A script runs first, so the step is planned again and may change.

3 databases: 2 to change, 1 up to date
  4 table changes, 2 migrations, 4 rows to insert, 2 to update
  Hazards: 2 × loses data, 2 × blocks reads
  2 steps lose data and need consent
)";
    QCOMPARE(planToText(plan).split('\n'), expected.split('\n'));
}

void PlanReportTest::foldsRoutineStepsButNoPendingOne()
{
    Step applied = scriptStep("old.sql", {});
    applied.action = StepAction::Skip;
    const QList<Step> steps = QList<Step>(40, applied) << scriptStep("new.sql", {"SELECT 42"});
    const Plan plan = planOfTenants({tenantPlan("a", steps)});

    const QString text = planToText(plan);
    QCOMPARE(text.count("old.sql"), 10);
    QVERIFY(text.contains("new.sql"));
    QVERIFY(text.contains("30 more are skipped"));

    const QString full = planToText(plan, {.verbose = true});
    QCOMPARE(full.count("old.sql"), 40);
    QVERIFY(full.contains("SELECT 42;"));
}

void PlanReportTest::neutralisesControlCharacters()
{
    Step step = addColumnStep();
    step.statements = {QString("a\x1b[2K\rb\r\nc") + QChar(0x9b) + QChar(0x202e) + " %1"};
    const Plan plan = planOfTenants({tenantPlan("x\x1b]0;title\a", {step})});

    const QString text = planToText(plan);
    QVERIFY(text.contains("a\\x1b[2K\\x0db\n          c\\u009b\\u202e %1;"));
    QVERIFY(text.contains("x\\x1b]0;title\\x07"));

    QString colored = planToText(plan, {.color = true});
    QVERIFY(colored != text);
    QCOMPARE(colored.remove(QRegularExpression("\x1b\\[[0-9;]+m")), text);
}

void PlanReportTest::listsWhatAFailedQuenchApplied()
{
    const RunReport report{
        .product = "Shop",
        .outcome = Outcome::Failed,
        .databases = {{.templateFolder = "Tenant", .database = "a", .applied = {deliveryStep()}},
                      {.templateFolder = "Tenant",
                       .database = "bb",
                       .outcome = Outcome::Failed,
                       .applied = {addColumnStep()},
                       .diagnostics = {error("server.error", "No such table.", {"002.sql", 3})}}}};
    const QString expected = R"(Quench of Shop

Template Tenant
  a   Succeeded  2 rows inserted, 1 updated  0 ms
  bb  Failed  1 table change  0 ms
    Applied:
      New tables and columns
        +  public.customer: Add column email
    002.sql:3: error: No such table. [server.error]

Failed  2 databases: 1 succeeded, 1 failed  0 ms
)";
    QCOMPARE(reportToText(report).split('\n'), expected.split('\n'));
}

void PlanReportTest::writesJson()
{
    const Plan plan = planOfTenants({tenantPlan("a", {dropColumnStep(), deliveryStep()})});
    const QJsonDocument json = QJsonDocument::fromJson(planToJson(plan));
    QCOMPARE(json["formatVersion"], 1);
    QCOMPARE(json["pending"], true);
    QCOMPARE(json["summary"]["hazards"]["losesData"], 1);

    const QJsonValue steps = json["templates"][0]["databases"][0]["steps"];
    QCOMPARE(steps[0]["action"], "drop");
    QCOMPARE(steps[0]["needsConsent"], true);
    QCOMPARE(steps[0]["rowChecks"][0]["count"], 3);
    QVERIFY(steps[0]["delivery"].isNull());
    QCOMPARE(steps[1]["delivery"]["counts"]["inserts"], 2);
}

void PlanReportTest::writesByteSizes_data()
{
    QTest::addColumn<qint64>("bytes");
    QTest::addColumn<QString>("text");
    QTest::newRow("none") << 0LL << "0 bytes";
    QTest::newRow("below a kB") << 1023LL << "1,023 bytes";
    QTest::newRow("a fraction") << 1536LL << "1.5 kB";
    QTest::newRow("rounds up to the next unit") << (1LL << 20) - 1 << "1 MB";
    QTest::newRow("large") << (130LL << 30) << "130 GB";
}

void PlanReportTest::writesByteSizes()
{
    QFETCH(qint64, bytes);
    QTEST(byteSizeText(bytes), "text");
}

void PlanReportTest::writesDurations()
{
    using namespace std::chrono_literals;
    QCOMPARE(durationText(85ms), "85 ms");
    QCOMPARE(durationText(59999ms), "59.9 s");
    QCOMPARE(durationText(185s), "3 min 5 s");
    QCOMPARE(durationText(61min), "1 h 1 min");
}

} // namespace Quench::Testing

#include "plan_report_test.moc"
