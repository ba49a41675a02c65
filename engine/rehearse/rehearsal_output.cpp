#include "engine/rehearse/rehearsal_output.h"

#include "engine/base/tr.h"
#include "engine/report/json_output.h"
#include "engine/report/quantities.h"
#include "engine/report/step_text.h"

#include <QJsonDocument>

namespace Quench {
namespace {

struct VerdictWords
{
    QString id;
    QString label;
    Tone tone;
};

VerdictWords wordsFor(Verdict verdict)
{
    switch (verdict) {
    case Verdict::Passed:
        return {"passed", Tr::tr("Passed"), Tone::Good};
    case Verdict::Unsettled:
        return {"unsettled", Tr::tr("Unsettled"), Tone::Caution};
    case Verdict::Partial:
        return {"partial", Tr::tr("Partial"), Tone::Caution};
    case Verdict::Failed:
        return {"failed", Tr::tr("Failed"), Tone::Danger};
    case Verdict::Stopped:
        return {"stopped", Tr::tr("Stopped"), Tone::Caution};
    case Verdict::NotRun:
        break;
    }
    return {"notRun", Tr::tr("Not rehearsed"), Tone::Danger};
}

Diagnostics inDatabase(Diagnostics problems, const QString &database)
{
    for (Diagnostic &problem : problems) {
        if (problem.object != database)
            problem.object = QString(database + ' ' + problem.object).trimmed();
    }
    return problems;
}

void writeShortfalls(TextWriter &out, const QString &heading, const QList<Shortfall> &shortfalls)
{
    if (shortfalls.isEmpty())
        return;
    out.gap();
    out.line(0, heading, Tone::Strong);
    for (const Shortfall &shortfall : shortfalls)
        out.line(1, {{shortfallTitle(shortfall), Tone::Caution}, {shortfall.reason}});
}

// The tracking tables' SQL is the same every time.
void writeRanSteps(TextWriter &out, const QList<Step> &steps)
{
    for (const Step &step : steps) {
        if (step.kind == StepKind::Bookkeeping && !out.verbose())
            continue;
        const bool hasCounts = step.delivery && step.delivery->counts;
        out.line(
            1, {{stepTitle(step)},
                {hasCounts ? deliveredRowsText(*step.delivery->counts) : QString(), Tone::Faint}});
        const bool isRoutine = step.kind == StepKind::Script || step.kind == StepKind::Delivery;
        for (const QString &sql : isRoutine && !out.verbose() ? QStringList() : step.statements)
            out.line(2, sql + ';', Tone::Faint);
    }
}

void writeRehearsedRun(TextWriter &out, const RunReport &run)
{
    if (!run.applied.isEmpty()) {
        out.gap();
        out.line(0, Tr::tr("The product's scripts"), Tone::Strong);
        writeRanSteps(out, run.applied);
    }
    for (const DatabaseReport &database : run.databases) {
        out.gap();
        out.line(0, {{database.database, Tone::Strong},
                     {Tr::tr("template %1").arg(database.templateFolder), Tone::Faint},
                     {outcomeLabel(database.outcome), toneOf(database.outcome)},
                     {durationText(database.duration), Tone::Faint}});
        writeRanSteps(out, database.applied);
    }
}

void writeSecondPlan(TextWriter &out, const Plan &plan)
{
    for (const TemplatePlan &part : plan.templates) {
        for (const DatabasePlan &database : part.databases) {
            QList<Step> steps = database.steps;
            steps.removeIf([](const Step &step) { return !step.isPending(); });
            if (steps.isEmpty() && !hasErrors(database.diagnostics))
                continue;
            out.gap();
            out.line(0, Tr::tr("Still pending in %1 afterwards").arg(database.database),
                     Tone::Strong);
            writePlannedSteps(out, 1, steps);
            out.diagnostics(1, database.diagnostics);
        }
    }
    if (hasErrors(plan.diagnostics))
        out.diagnostics(0, plan.diagnostics);
}

QJsonArray shortfallsJson(const QList<Shortfall> &shortfalls)
{
    QJsonArray list;
    for (const Shortfall &shortfall : shortfalls)
        list << QJsonObject{{"database", shortfall.database},
                            {"object", shortfall.object},
                            {"reason", shortfall.reason}};
    return list;
}

QString sqlComment(const QString &text)
{
    return "-- " + printable(text).replace('\n', ' ').replace('\r', ' ') + '\n';
}

QString sqlOfSteps(const QString &heading, const QList<Step> &steps)
{
    QString sql = steps.isEmpty() ? QString() : sqlComment("==== " + heading) + '\n';
    for (const Step &step : steps) {
        sql += sqlComment(stepTitle(step));
        for (const QString &statement : step.statements)
            sql += statement + (statement.section('\n', -1).contains("--") ? "\n;\n" : ";\n");
        sql += '\n';
    }
    return sql;
}

} // namespace

QString verdictLabel(Verdict verdict)
{
    return wordsFor(verdict).label;
}

Tone toneOf(Verdict verdict)
{
    return wordsFor(verdict).tone;
}

QString verdictText(const Rehearsal &rehearsal)
{
    switch (rehearsal.verdict) {
    case Verdict::Passed:
        return rehearsal.notCopied.isEmpty() && rehearsal.notRehearsed.isEmpty()
                   ? Tr::tr("The quench ran on the copy, and a second plan is empty.")
                   : Tr::tr("The quench ran on the copy, and a second plan is empty. Some things "
                            "were left out.");
    case Verdict::Unsettled:
        return Tr::tr("The quench ran on the copy, but a second plan is not empty.");
    case Verdict::Partial:
        return Tr::tr(
            "The quench ran on the copy, but that lacked rows, or part of a table that changed.");
    case Verdict::Failed:
        return rehearsal.secondPlan
                   ? Tr::tr("The quench ran on the copy, but the target would refuse it.")
                   : Tr::tr("The quench failed on the copy. The target is untouched.");
    case Verdict::Stopped:
    case Verdict::NotRun:
        break;
    }
    return Tr::tr("The target is untouched.");
}

Diagnostics problemsOf(const Rehearsal &rehearsal)
{
    const RunReport run = rehearsal.run.value_or(RunReport());
    Diagnostics problems = rehearsal.diagnostics + run.diagnostics;
    for (const DatabaseReport &database : run.databases)
        problems << inDatabase(database.diagnostics, database.database);
    return problems;
}

QString shortfallTitle(const Shortfall &shortfall)
{
    return shortfall.database.isEmpty() ? shortfall.object
                                        : shortfall.database + ": " + shortfall.object;
}

QString rehearsalToText(const Rehearsal &rehearsal, const TextStyle &style)
{
    TextWriter out(style);
    out.line(0, Tr::tr("Rehearsal of %1").arg(rehearsal.product), Tone::Strong);
    out.line(0, {{rehearsal.target, Tone::Faint}, {rehearsal.targetVersion, Tone::Faint}});
    if (rehearsal.run) {
        const QString copied = rehearsal.copiedRows
                                   ? Tr::tr("Copied to %1 with its rows, without owners and grants")
                                   : Tr::tr("Copied to %1 without rows, owners and grants");
        out.line(0, copied.arg(rehearsal.scratchVersion), Tone::Faint);
        writeRehearsedRun(out, *rehearsal.run);
    }
    if (rehearsal.secondPlan)
        writeSecondPlan(out, *rehearsal.secondPlan);
    writeShortfalls(out, Tr::tr("Not copied"), rehearsal.notCopied);
    writeShortfalls(out, Tr::tr("Not rehearsed"), rehearsal.notRehearsed);
    out.gap();
    out.diagnostics(0, problemsOf(rehearsal));
    out.gap();
    out.line(0, {{verdictLabel(rehearsal.verdict), toneOf(rehearsal.verdict)},
                 {verdictText(rehearsal)},
                 {durationText(rehearsal.duration), Tone::Faint}});
    return out.text();
}

QByteArray rehearsalToJson(const Rehearsal &rehearsal)
{
    QJsonObject fields{{"product", rehearsal.product},
                       {"platform", platformId(rehearsal.platform)},
                       {"target", rehearsal.target},
                       {"targetVersion", rehearsal.targetVersion},
                       {"scratchVersion", rehearsal.scratchVersion},
                       {"versionsDiffer", rehearsal.versionsDiffer},
                       {"copiedRows", rehearsal.copiedRows},
                       {"verdict", wordsFor(rehearsal.verdict).id},
                       {"notCopied", shortfallsJson(rehearsal.notCopied)},
                       {"notRehearsed", shortfallsJson(rehearsal.notRehearsed)},
                       {"milliseconds", static_cast<qint64>(rehearsal.duration.count())}};
    if (rehearsal.run)
        fields["report"] = QJsonDocument::fromJson(reportToJson(*rehearsal.run)).object();
    if (rehearsal.secondPlan) {
        fields["secondPlan"] = QJsonDocument::fromJson(planToJson(*rehearsal.secondPlan)).object();
        fields["secondPlanIsEmpty"] =
            !rehearsal.secondPlan->isPending() && !rehearsal.secondPlan->hasErrors();
    }
    return jsonDocument("rehearsal", rehearsal.verdict == Verdict::Passed, problemsOf(rehearsal),
                        fields);
}

QString rehearsalToSql(const Rehearsal &rehearsal)
{
    const RunReport run = rehearsal.run.value_or(RunReport());
    QList<Step> before;
    QList<Step> after;
    for (const Step &step : run.applied)
        (step.stage == Stage::ProductBefore ? before : after) << step;
    QString sql = sqlOfSteps(Tr::tr("The product's scripts"), before);
    for (const DatabaseReport &database : run.databases)
        sql += sqlOfSteps(database.database, database.applied);
    return sql + sqlOfSteps(Tr::tr("The product's scripts"), after);
}

} // namespace Quench
