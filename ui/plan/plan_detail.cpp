#include "ui/plan/plan_detail.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/report/quantities.h"
#include "ui/common/detail_view.h"
#include "ui/plan/plan_labels.h"
#include "ui/plan/plan_model.h"

namespace Quench::Ui {
namespace {

QString capitalized(const QString &text)
{
    return text.left(1).toUpper() + text.mid(1);
}

QList<DetailView::Fact> totalsFacts(const StepTotals &totals)
{
    const QString changes = changesText(totals);
    const QString scripts =
        Tr::tr("%1 to run every time, %2 skipped")
            .arg(groupedNumber(totals.scripts), groupedNumber(totals.skippedScripts));
    return {{Tr::tr("Changes"), changes.isEmpty() ? Tr::tr("None") : changes},
            {Tr::tr("Hazards"), hazardsText(totals)},
            {Tr::tr("Scripts"), totals.scripts + totals.skippedScripts > 0 ? scripts : QString()}};
}

QString deliveryCounts(const DeliveryDetail &delivery)
{
    if (delivery.pass > 1)
        return Tr::tr("Fills in the deferred columns");
    if (!delivery.counts)
        return Tr::tr("Cannot be counted before the earlier steps have run");
    return delivery.counts->any() ? plannedRowsText(*delivery.counts) : Tr::tr("Up to date");
}

void describeDelivery(DetailView &view, const PlanNode &node, const DeliveryDetail &delivery)
{
    const auto deliveriesIn = [](std::span<const Step> steps) {
        return std::ranges::count(steps, StepKind::Delivery, &Step::kind);
    };
    const QString order = Tr::tr("%1 of %2")
                              .arg(deliveriesIn(std::span(*node.steps).first(node.first + 1)))
                              .arg(deliveriesIn(*node.steps));
    view.addFacts({{Tr::tr("Rows"), deliveryCounts(delivery)},
                   {Tr::tr("In the file"), rowCountText(delivery.rowsInFile)},
                   {Tr::tr("Order"), order},
                   {Tr::tr("Merge type"), mergeTypeName(delivery.mergeType)},
                   {Tr::tr("Pass"), QString::number(delivery.pass)},
                   {Tr::tr("Matched by"), delivery.matchColumns.join(", ")},
                   {Tr::tr("Deferred columns"), delivery.deferredColumns.join(", ")}});
}

void describeRowCheck(DetailView &view, const RowCheck &check, const PlatformRules &rules)
{
    if (!check.count) {
        view.addCallout(Tone::Caution, Tr::tr("Not counted yet"),
                        Tr::tr("Rows %1").arg(check.description));
    } else if (*check.count == 0) {
        view.addCallout(Tone::Good, Tr::tr("No rows"), check.description);
    } else {
        const Tone tone = check.effect == RowCheckEffect::Informs ? Tone::Accent : Tone::Danger;
        view.addCallout(tone, rowCountText(*check.count), check.description);
    }
    if (!check.findSql.isEmpty())
        view.addSql(sqlOf({check.findSql}), rules);
}

void describeDoubts(DetailView &view, const Step &step)
{
    if (step.unsure) {
        view.addCallout(Tone::Caution, Tr::tr("Unsure"),
                        Tr::tr("The server could not be asked whether this is needed."));
    }
    if (step.mayChange) {
        view.addParagraph(Tr::tr("May change: a script runs first, so this step is planned again "
                                 "after it."),
                          Tone::Faint);
    }
}

void describeStatements(DetailView &view, const Step &step, const PlatformRules &rules)
{
    if (!step.statements.isEmpty()) {
        view.addHeading(Tr::tr("SQL"));
        view.addSql(sqlOf(step.statements), rules);
    }
    if (!step.fallback.isEmpty()) {
        view.addHeading(Tr::tr("If that fails"));
        view.addSql(sqlOf(step.fallback), rules);
    }
}

void describeStep(DetailView &view, const PlanNode &node, const PlatformRules &rules)
{
    const Step &step = node.step();
    view.addTitle(stepLabel(step));
    view.addLocation(step.source);
    view.addParagraph(step.note);
    for (const Hazard &hazard : step.hazards)
        view.addCallout(toneOf(hazard.kind), capitalized(hazardLabel(hazard.kind)), hazard.detail);
    if (!step.before.isEmpty() || !step.after.isEmpty())
        view.addComparison(step.before, step.after);
    if (step.delivery)
        describeDelivery(view, node, *step.delivery);
    describeStatements(view, step, rules);
    const bool isFolded = node.group != nullptr && node.group->databases.size() > 1;
    view.addFacts({{Tr::tr("Lock"), step.lock},
                   {isFolded ? Tr::tr("Largest table") : Tr::tr("Table size"),
                    step.tableSize ? tableSizeText(*step.tableSize) : QString()}});
    describeDoubts(view, step);
    if (!step.rowChecks.isEmpty())
        view.addHeading(Tr::tr("Existing rows"));
    for (const RowCheck &check : step.rowChecks)
        describeRowCheck(view, check, rules);
}

QList<DetailView::Fact> deliveryOrder(std::span<const Step> steps)
{
    QList<DetailView::Fact> facts;
    for (const Step &step : steps) {
        if (!step.delivery)
            continue;
        QStringList parts{mergeTypeName(step.delivery->mergeType), deliveryCounts(*step.delivery)};
        if (!step.delivery->deferredColumns.isEmpty())
            parts << Tr::tr("deferred: %1").arg(step.delivery->deferredColumns.join(", "));
        const QString place = QString::number(facts.size() + 1) + ". ";
        facts.append({place + printable(step.object.toText()), parts.join(" · ")});
    }
    return facts;
}

void describeSteps(DetailView &view, std::span<const Step> steps, const PlatformRules &rules)
{
    view.addFacts(totalsFacts(totalsOf(steps)));
    if (const auto order = deliveryOrder(steps); !order.isEmpty()) {
        view.addHeading(Tr::tr("Delivery order"));
        view.addFacts(order);
    }
    constexpr qsizetype longestShown = 5000; // Each step shows its own in full.
    QStringList statements;
    for (const Step &step : steps) {
        if (statements.size() < longestShown && step.action != StepAction::Skip
            && step.kind != StepKind::Delivery)
            statements += step.statements;
    }
    if (!statements.isEmpty()) {
        view.addHeading(Tr::tr("SQL"));
        view.addSql(sqlOf(statements), rules, longestShown);
    }
}

void describeGroup(DetailView &view, const PlanGroup &group, const PlatformRules &rules)
{
    view.addTitle(groupLabel(group));
    if (group.databases.size() > 1)
        view.addParagraph(Tr::tr("The same plan for %1").arg(group.databases.join(", ")));
    if (group.plan.fromEmpty)
        view.addParagraph(Tr::tr("No database was read: this is the plan for an empty one."));
    view.addParagraph(group.plan.skipReason);
    view.addDiagnostics(group.plan.diagnostics);
    describeSteps(view, group.plan.steps, rules);
}

void describeTemplate(DetailView &view, const TemplatePlan &owner)
{
    StepTotals totals;
    QStringList names;
    for (const DatabasePlan &database : owner.databases) {
        totals.add(database.steps);
        names << database.database;
    }
    view.addTitle(Tr::tr("Template %1").arg(owner.name));
    view.addParagraph(owner.skipReason);
    view.addFacts(QList<DetailView::Fact>{{Tr::tr("Databases"), names.join(", ")}}
                  + totalsFacts(totals));
}

void describeOverview(DetailView &view, const Review &review)
{
    const Plan &plan = review.plan;
    view.addTitle(plan.product.isEmpty() ? Tr::tr("Overview") : plan.product);
    view.addDiagnostics(plan.diagnostics);
    const QList<DetailView::Fact> facts{{Tr::tr("Target"), plan.target},
                                        {Tr::tr("Server version"), plan.serverVersion},
                                        {Tr::tr("Minimum version"), plan.minimumVersion},
                                        {Tr::tr("Admin database"), plan.adminDatabase}};
    view.addFacts(plan.templates.isEmpty() ? facts : facts + totalsFacts(review.summary.totals));
}

} // namespace

void describePlanNode(DetailView &view, const Review &review, const PlanNode &node)
{
    const PlatformRules &rules = rulesFor(review.plan.platform);
    switch (node.kind) {
    case PlanNode::Overview:
        describeOverview(view, review);
        break;
    case PlanNode::TemplateRow:
        describeTemplate(view, *node.owner);
        break;
    case PlanNode::GroupRow:
        describeGroup(view, *node.group, rules);
        break;
    case PlanNode::StageRow:
        view.addTitle(stageLabel(node.step().stage));
        describeSteps(view, node.stage(), rules);
        break;
    case PlanNode::StepRow:
        describeStep(view, node, rules);
        break;
    }
}

} // namespace Quench::Ui
