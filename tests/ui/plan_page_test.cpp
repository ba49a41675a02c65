#include "tests/support/registry.h"
#include "tests/ui/window_driver.h"
#include "ui/plan/plan_page.h"

#include <QLabel>
#include <QTextEdit>

using namespace Quench;
using namespace Quench::Testing;

class PlanPageTest : public QObject
{
    Q_OBJECT

private slots:
    void showsAllThatAStepCarries();
    void showsTheDeliveryPlan();
    void takesNoNameForMarkup();
    void offersNoRunWhenAllAreRefused();
};

namespace {

class ShownPlan : public Ui::PlanPage
{
public:
    explicit ShownPlan(const DatabasePlan &database)
    {
        const auto review = std::make_shared<Ui::Review>();
        review->intent = Ui::Intent::Quench;
        review->login = Ui::Connection{.name = database.database};
        review->setPlan({.templates = {{.folder = "Main", .databases = {database}}}});
        testModelsOf(*this);
        resize(1000, 600);
        show();
        showReview(review);
        QCoreApplication::processEvents();
    }

    QAbstractItemView &tree() const { return named<QAbstractItemView>(*this, "Plan"); }
};

} // namespace

void PlanPageTest::showsAllThatAStepCarries()
{
    const Step step{.stage = Stage::ModifiedTables,
                    .action = StepAction::Alter,
                    .summary = "Narrow total",
                    .object = {"sales", "invoice"},
                    .statements = {"ALTER TABLE invoice ALTER total TYPE int"},
                    .before = "total numeric",
                    .after = "total integer",
                    .hazards = {{HazardKind::LosesData, "Rounds the values."}},
                    .lock = "ACCESS EXCLUSIVE",
                    .tableSize = TableSize{16384, 1204},
                    .rowChecks = {{.effect = RowCheckEffect::LosesData,
                                   .description = "with a fraction",
                                   .findSql = "SELECT * FROM invoice WHERE total % 1 > 0",
                                   .count = 1200}},
                    .mayChange = true,
                    .unsure = true};
    const ShownPlan page({.database = "shop", .steps = {step}});
    QVERIFY(rowsOf(page.tree()).contains("sales.invoice: Narrow total|loses data"));
    for (const char *part :
         {"ALTER total TYPE int;", "total numeric", "total integer", "Rounds the values.",
          "ACCESS EXCLUSIVE", "16 kB", "1,200 rows", "WHERE total % 1 > 0", "May change", "Unsure"})
        QVERIFY2(visibleText(page).contains(part), part);
}

void PlanPageTest::showsTheDeliveryPlan()
{
    const auto delivery = [](const QString &table, const DeliveryDetail &detail) {
        return Step{.stage = Stage::DataDelivery,
                    .kind = StepKind::Delivery,
                    .action = StepAction::Deliver,
                    .object = {"public", table},
                    .delivery = detail};
    };
    const ShownPlan page({.database = "shop",
                          .steps = {delivery("staff", {.mergeType = MergeType::InsertUpdateDelete,
                                                       .deferredColumns = {"store_id"},
                                                       .counts = RowCounts{3, 1, 2}}),
                                    delivery("store", {}), delivery("staff", {.pass = 2})}});
    clickRow(page.tree(), "Data delivery|+3 ~1 −2");
    for (const char *part : {"1. public.staff", "Insert/Update/Delete", "deferred: store_id",
                             "2. public.store", "Cannot be counted", "3. public.staff"})
        QVERIFY2(visibleText(page).contains(part), part);
}

void PlanPageTest::takesNoNameForMarkup()
{
    const QString name = "<b>bold</b> %1";
    const ShownPlan page(
        {.database = name, .steps = {{.summary = name, .statements = {name}, .after = name}}});
    QVERIFY(visibleText(page).contains("Quench 1 database on " + name + '?'));
    QCOMPARE(named<QTextEdit>(page, "Plan detail").toPlainText().count(name), 3);
    for (const QLabel *label : page.findChildren<QLabel *>())
        QCOMPARE(label->textFormat(), Qt::PlainText);
    QTextDocument toolTip;
    toolTip.setHtml(page.tree().currentIndex().data(Qt::ToolTipRole).toString());
    QCOMPARE(toolTip.toPlainText(), name);
}

void PlanPageTest::offersNoRunWhenAllAreRefused()
{
    const ShownPlan page({.database = "shop", .diagnostics = {error("rows", "3 rows are NULL.")}});
    QVERIFY(rowsOf(page.tree()).contains("shop|refused"));
    QVERIFY(visibleText(page).contains("3 rows are NULL."));
    QVERIFY(!visibleButton(page, "Run Quench"));
}

QUENCH_TEST(PlanPageTest)
#include "plan_page_test.moc"
