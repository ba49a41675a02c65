#include "engine/report/plan_summary.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"

#include <QSet>

namespace Quench {
namespace {

void countDelivery(StepTotals &totals, const DeliveryDetail &delivery)
{
    if (delivery.counts) {
        totals.rows.inserts += delivery.counts->inserts;
        totals.rows.updates += delivery.counts->updates;
        totals.rows.deletes += delivery.counts->deletes;
    } else if (delivery.pass == 1) {
        ++totals.uncountedDeliveries;
    }
}

void countWork(StepTotals &totals, const Step &step)
{
    totals.tableChanges += step.kind == StepKind::Structure ? 1 : 0;
    totals.migrations += step.kind == StepKind::Migration ? 1 : 0;
    totals.scripts += step.kind == StepKind::Script ? 1 : 0;
    totals.needConsent += step.needsConsent() ? 1 : 0;
    if (step.delivery)
        countDelivery(totals, *step.delivery);

    QSet<HazardKind> seen;
    for (const Hazard &hazard : step.hazards)
        seen << hazard.kind;
    for (const HazardKind kind : seen)
        ++totals.hazards[kind];
}

void countDatabase(PlanSummary &summary, const DatabasePlan &database)
{
    ++summary.databases;
    if (hasErrors(database.diagnostics)) {
        ++summary.refused;
        return;
    }
    if (!database.skipReason.isEmpty())
        ++summary.skipped;
    else if (database.isPending())
        ++summary.changing;
    else
        ++summary.upToDate;
    summary.totals.add(database.steps);
}

} // namespace

void StepTotals::add(std::span<const Step> steps)
{
    for (const Step &step : steps) {
        unsure += step.unsure ? 1 : 0;
        if (step.action != StepAction::Skip)
            countWork(*this, step);
        else if (step.kind == StepKind::Migration || step.kind == StepKind::Script)
            ++skippedScripts;
    }
}

StepTotals totalsOf(std::span<const Step> steps)
{
    StepTotals totals;
    totals.add(steps);
    return totals;
}

PlanSummary summarize(const Plan &plan)
{
    PlanSummary summary;
    summary.totals.add(plan.before);
    summary.totals.add(plan.after);
    for (const TemplatePlan &templatePlan : plan.templates) {
        for (const DatabasePlan &database : templatePlan.databases)
            countDatabase(summary, database);
    }
    return summary;
}

QString changesText(const StepTotals &totals)
{
    return listText(
        {countedIfAny(totals.tableChanges, Tr::tr("%1 table change"), Tr::tr("%1 table changes")),
         countedIfAny(totals.migrations, Tr::tr("%1 migration"), Tr::tr("%1 migrations")),
         plannedRowsText(totals.rows),
         countedIfAny(totals.uncountedDeliveries, Tr::tr("%1 delivery not yet counted"),
                      Tr::tr("%1 deliveries not yet counted")),
         countedIfAny(totals.unsure, Tr::tr("%1 unsure step"), Tr::tr("%1 unsure steps"))});
}

QString databasesText(const PlanSummary &summary)
{
    const auto part = [](qint64 count, const QString &text) {
        return countedIfAny(count, text, text);
    };
    const QString all = databaseCountText(summary.databases);
    const QString parts = listText({part(summary.changing, Tr::tr("%1 to change")),
                                    part(summary.upToDate, Tr::tr("%1 up to date")),
                                    part(summary.skipped, Tr::tr("%1 skipped")),
                                    part(summary.refused, Tr::tr("%1 refused"))});
    return parts.isEmpty() ? all : all + ": " + parts;
}

QString hazardsText(const StepTotals &totals)
{
    QStringList parts;
    for (auto hazard = totals.hazards.begin(); hazard != totals.hazards.end(); ++hazard)
        parts << groupedNumber(hazard.value()) + " × " + hazardLabel(hazard.key());
    return listText(parts);
}

} // namespace Quench
