#include "ui/plan/plan_labels.h"

#include "engine/base/tr.h"
#include "engine/report/plan_summary.h"
#include "engine/report/step_text.h"
#include "ui/common/icons.h"

namespace Quench::Ui {
namespace {

QString rowChangeMarks(const RowCounts &counts)
{
    QStringList marks;
    if (counts.inserts > 0)
        marks << '+' + groupedNumber(counts.inserts);
    if (counts.updates > 0)
        marks << '~' + groupedNumber(counts.updates);
    if (counts.deletes > 0)
        marks << "−" + groupedNumber(counts.deletes);
    return marks.join(' ');
}

bool failsRowCheck(const Step &step)
{
    return std::ranges::any_of(step.rowChecks, [](const RowCheck &check) {
        return check.effect == RowCheckEffect::Fails && check.count.value_or(0) > 0;
    });
}

Remark deliveryRemark(const DeliveryDetail &delivery)
{
    if (delivery.pass > 1)
        return {Tr::tr("second pass")};
    if (!delivery.counts)
        return {Tr::tr("not counted yet")};
    if (!delivery.counts->any())
        return {Tr::tr("up to date")};
    return {rowChangeMarks(*delivery.counts),
            delivery.counts->deletes > 0 ? Tone::Caution : Tone::Faint};
}

} // namespace

QString stepLabel(const Step &step)
{
    // A script's folders say little beside its stage, and would crowd out its name.
    const bool isPath = !step.source.file.isEmpty() && step.source.file.endsWith(step.summary);
    return isPath ? step.summary.section('/', -1) : stepTitle(step);
}

QIcon stepIcon(const Step &step)
{
    switch (step.action) {
    case StepAction::Create:
        return icon("add", Tone::Good);
    case StepAction::Alter:
    case StepAction::Rename:
        return icon("change", Tone::Accent);
    case StepAction::Drop:
        return icon("remove", Tone::Danger);
    case StepAction::Run:
        return icon("run", step.isPending() ? Tone::Accent : Tone::Faint);
    case StepAction::Skip:
        return icon("skip", Tone::Faint);
    case StepAction::Deliver:
        break;
    }
    return icon("rows", Tone::Accent);
}

Remark stepRemark(const Step &step)
{
    if (step.needsConsent())
        return {hazardLabel(HazardKind::LosesData), Tone::Danger};
    if (failsRowCheck(step))
        return {Tr::tr("rows in the way"), Tone::Danger};
    if (step.unsure)
        return {Tr::tr("unsure"), Tone::Caution};
    if (step.delivery)
        return deliveryRemark(*step.delivery);
    if (!step.hazards.isEmpty())
        return {hazardLabel(std::ranges::min(step.hazards, {}, &Hazard::kind).kind), Tone::Caution};
    if (step.action == StepAction::Skip)
        return {Tr::tr("skipped")};
    if (step.mayChange)
        return {Tr::tr("may change")};
    if (step.kind == StepKind::Migration)
        return {Tr::tr("runs once")};
    return {step.kind == StepKind::Script ? Tr::tr("runs every time") : QString()};
}

Remark stepsRemark(std::span<const Step> steps)
{
    const StepTotals totals = totalsOf(steps);
    if (totals.needConsent > 0)
        return {hazardLabel(HazardKind::LosesData), Tone::Danger};
    if (totals.rows.any())
        return {rowChangeMarks(totals.rows)};
    const auto skipped = std::ranges::count(steps, StepAction::Skip, &Step::action);
    const QString toRun = Tr::tr("%1 to run").arg(groupedNumber(std::ssize(steps) - skipped));
    if (skipped == std::ssize(steps))
        return {Tr::tr("nothing to run")};
    return {skipped == 0 ? toRun : Tr::tr("%1, %2 skipped").arg(toRun, groupedNumber(skipped))};
}

QString groupLabel(const PlanGroup &group)
{
    if (group.plan.database.isEmpty())
        return Tr::tr("An empty database");
    if (group.databases.size() == 1)
        return group.plan.database;
    return Tr::tr("%1 and %2 alike")
        .arg(group.plan.database, groupedNumber(group.databases.size() - 1));
}

Remark groupRemark(const PlanGroup &group)
{
    const DatabasePlan &plan = group.plan;
    if (hasErrors(plan.diagnostics))
        return {Tr::tr("refused"), Tone::Danger};
    if (!plan.skipReason.isEmpty())
        return {Tr::tr("skipped")};
    if (std::ranges::any_of(plan.steps, &Step::needsConsent))
        return {hazardLabel(HazardKind::LosesData), Tone::Danger};
    const auto changes = std::ranges::count_if(plan.steps, &Step::isPending);
    const QString text = changes == 0 ? Tr::tr("up to date")
                                      : counted(changes, Tr::tr("%1 change"), Tr::tr("%1 changes"));
    if (std::ranges::count(plan.diagnostics, Severity::Warning, &Diagnostic::severity) > 0)
        return {Tr::tr("%1, warnings").arg(text), Tone::Caution};
    return {text, changes == 0 ? Tone::Good : Tone::Faint};
}

QString sqlOf(const QStringList &statements)
{
    QStringList terminated;
    for (const QString &statement : statements) {
        const QString text = statement.trimmed();
        terminated << (text.endsWith(';') ? text : text + ';');
    }
    return terminated.join("\n\n");
}

} // namespace Quench::Ui
