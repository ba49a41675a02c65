#include "engine/report/step_text.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"

#include <algorithm>

namespace Quench {
namespace {

Span markOf(const Step &step)
{
    if (step.unsure)
        return {"?", Tone::Caution};
    switch (step.action) {
    case StepAction::Create:
        return {"+", Tone::Good};
    case StepAction::Alter:
    case StepAction::Rename:
        return {"~", Tone::Caution};
    case StepAction::Drop:
        return {"-", Tone::Danger};
    case StepAction::Run:
    case StepAction::Deliver:
        return {">", step.isPending() ? Tone::Good : Tone::Faint};
    case StepAction::Skip:
        break;
    }
    return {"=", Tone::Faint};
}

// What follows the title on its line.
QString remarkOf(const Step &step)
{
    if (step.action == StepAction::Skip && !step.unsure)
        return step.note.isEmpty() ? Tr::tr("skipped") : Tr::tr("skipped: %1").arg(step.note);
    switch (step.kind) {
    case StepKind::Migration:
        return Tr::tr("runs once");
    case StepKind::Script:
        return Tr::tr("runs every time");
    case StepKind::Structure:
    case StepKind::Delivery:
    case StepKind::Bookkeeping:
        break;
    }
    return step.source.toText();
}

void writeStatements(TextWriter &out, int depth, const QStringList &statements)
{
    for (const QString &statement : statements)
        out.line(depth, statement.trimmed() + ';', Tone::Accent);
}

void writeSql(TextWriter &out, int depth, const Step &step)
{
    if (step.kind != StepKind::Structure && !out.verbose())
        return;
    writeStatements(out, depth, step.statements);
    if (!step.fallback.isEmpty()) {
        out.line(depth, Tr::tr("or, if that fails:"), Tone::Faint);
        writeStatements(out, depth, step.fallback);
    }
}

void writeDelivery(TextWriter &out, int depth, const DeliveryDetail &delivery)
{
    if (delivery.counts && delivery.counts->any()) {
        out.line(depth, plannedRowsText(*delivery.counts),
                 delivery.counts->deletes > 0 ? Tone::Caution : Tone::Good);
    } else if (!delivery.counts && delivery.pass == 1) {
        out.line(depth, Tr::tr("The row changes cannot be counted yet."));
    }
    out.line(depth, deliveryText(delivery), Tone::Faint);
}

void writeRowCheck(TextWriter &out, int depth, const RowCheck &check)
{
    const QString text = Tr::tr("check: %1").arg(rowCheckText(check));
    if (check.count == 0) {
        out.line(depth, text, Tone::Faint);
        return;
    }
    const bool alarms = check.count && check.effect != RowCheckEffect::Informs;
    out.line(depth, text, alarms ? Tone::Danger : Tone::Plain);
    if (!check.findSql.isEmpty())
        out.line(depth + 1, Tr::tr("find them: %1;").arg(check.findSql), Tone::Faint);
}

void writeRisks(TextWriter &out, int depth, const Step &step)
{
    for (const Hazard &hazard : step.hazards) {
        out.line(depth, "! " + hazardText(hazard), toneOf(hazard.kind));
    }
    out.line(depth,
             {{step.lock.isEmpty() ? QString() : Tr::tr("lock: %1").arg(step.lock), Tone::Faint},
              {step.tableSize ? Tr::tr("table: %1").arg(tableSizeText(*step.tableSize)) : QString(),
               Tone::Faint}});
    for (const RowCheck &check : step.rowChecks)
        writeRowCheck(out, depth, check);
}

void writePlannedStep(TextWriter &out, int depth, const Step &step)
{
    const bool idle = step.action == StepAction::Skip && !step.unsure;
    const Tone tone = step.isPending() ? Tone::Strong : Tone::Plain;
    out.line(depth, {markOf(step),
                     {stepTitle(step) + (step.mayChange ? " *" : ""), idle ? Tone::Faint : tone},
                     {step.needsConsent() ? Tr::tr("NEEDS CONSENT") : QString(), Tone::Danger},
                     {step.unsure ? Tr::tr("unsure") : QString(), Tone::Caution},
                     {remarkOf(step), Tone::Faint}});
    if (idle)
        return;
    const int inner = depth + 2;
    writeSql(out, inner, step);
    if (step.delivery)
        writeDelivery(out, inner, *step.delivery);
    writeRisks(out, inner, step);
    out.line(inner, step.note);
}

// A product may have years of applied migrations, and hundreds of routines that run every time.
bool isRoutine(const Step &step)
{
    return !step.isPending() && step.hazards.isEmpty() && step.kind != StepKind::Bookkeeping;
}

QString foldedText(const QList<Step> &steps)
{
    const auto skipped = std::ranges::count(steps, StepAction::Skip, &Step::action);
    const QString parts = listText(
        {countedIfAny(steps.size() - skipped, Tr::tr("%1 more runs every time"),
                      Tr::tr("%1 more run every time")),
         countedIfAny(skipped, Tr::tr("%1 more is skipped"), Tr::tr("%1 more are skipped"))});
    return "…  " + parts;
}

void writePlannedStage(TextWriter &out, int depth, const QList<Step> &steps)
{
    constexpr int routineShown = 10;
    const bool folds = !out.verbose() && std::ranges::count_if(steps, isRoutine) > routineShown + 1;
    int routineSeen = 0;
    QList<Step> folded;
    for (const Step &step : steps) {
        if (folds && isRoutine(step) && ++routineSeen > routineShown)
            folded << step;
        else
            writePlannedStep(out, depth, step);
    }
    if (!folded.isEmpty())
        out.line(depth, foldedText(folded), Tone::Faint);
}

void writeAppliedStage(TextWriter &out, int depth, const QList<Step> &steps)
{
    for (const Step &step : steps) {
        const RowCounts rows =
            step.delivery ? step.delivery->counts.value_or(RowCounts()) : RowCounts();
        out.line(depth, {markOf(step), {stepTitle(step)}, {deliveredRowsText(rows), Tone::Faint}});
    }
}

void writeByStage(TextWriter &out, int depth, const QList<Step> &steps,
                  void (*writeStage)(TextWriter &, int, const QList<Step> &))
{
    for (auto first = steps.begin(); first != steps.end();) {
        const Stage stage = first->stage;
        const auto last = std::find_if(first, steps.end(),
                                       [stage](const Step &step) { return step.stage != stage; });
        out.line(depth, stageLabel(stage));
        writeStage(out, depth + 1, QList<Step>(first, last));
        first = last;
    }
}

} // namespace

QString stepTitle(const Step &step)
{
    const QString object = step.object.toText();
    if (object.isEmpty() || step.summary.contains(object))
        return step.summary;
    return object + ": " + step.summary;
}

QString hazardText(const Hazard &hazard)
{
    const QString label = hazardLabel(hazard.kind);
    return hazard.detail.isEmpty() ? label : label + ": " + hazard.detail;
}

QString rowCheckText(const RowCheck &check)
{
    if (!check.count)
        return Tr::tr("rows %1 are counted when the step is reached").arg(check.description);
    return rowCountText(*check.count) + ' ' + check.description;
}

QString deliveryText(const DeliveryDetail &delivery)
{
    const QString pass = Tr::tr("pass %1").arg(delivery.pass);
    const auto naming = [](const QString &text, const QStringList &columns) {
        return columns.isEmpty() ? QString() : text.arg(columns.join(", "));
    };
    if (delivery.pass > 1)
        return listText({pass, naming(Tr::tr("sets (%1)"), delivery.deferredColumns)});
    return listText({pass, mergeTypeName(delivery.mergeType),
                     Tr::tr("%1 in the file").arg(rowCountText(delivery.rowsInFile)),
                     naming(Tr::tr("matched on (%1)"), delivery.matchColumns),
                     naming(Tr::tr("defers (%1) to pass 2"), delivery.deferredColumns)});
}

void writePlannedSteps(TextWriter &out, int depth, const QList<Step> &steps)
{
    writeByStage(out, depth, steps, writePlannedStage);
}

void writeAppliedSteps(TextWriter &out, int depth, const QList<Step> &steps)
{
    writeByStage(out, depth, steps, writeAppliedStage);
}

} // namespace Quench
