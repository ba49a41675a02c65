#include "engine/plan/plan_match.h"

#include "engine/base/tr.h"

#include <QHash>
#include <QSet>

namespace Quench {
namespace {

// Nothing in it depends on the language of the plan.
QStringList signatureOf(const Step &step, ScriptText scripts)
{
    QStringList parts{stageId(step.stage), QString::number(int(step.kind)), step.object.schema,
                      step.object.name};
    if (step.kind == StepKind::Structure)
        return parts << step.part << QString::number(int(step.action)) << step.statements
                     << step.fallback;
    parts << step.source.file;
    if (!step.delivery)
        return scripts == ScriptText::Compare ? parts << step.statements : parts;

    const RowCounts counts = step.delivery->counts.value_or(RowCounts());
    return parts << step.statements << mergeTypeName(step.delivery->mergeType)
                 << step.delivery->matchColumns << QString::number(counts.inserts)
                 << QString::number(counts.updates) << QString::number(counts.deletes);
}

// A delivery that was reviewed without counts may turn out to change any number of rows, or none.
QList<Step> stepsThatCount(QList<Step> steps, const QList<Step> &reviewed)
{
    QSet<ObjectName> uncounted;
    for (const Step &step : reviewed) {
        if (step.delivery && step.delivery->pass == 1 && !step.delivery->counts)
            uncounted << step.object;
    }
    steps.removeIf([&uncounted](const Step &step) {
        return step.action == StepAction::Skip || step.kind == StepKind::Bookkeeping
               || (step.delivery && (step.delivery->pass > 1 || uncounted.contains(step.object)));
    });
    // The SQL of the others depends on which run with them.
    for (Step &step : steps) {
        if (step.delivery && !uncounted.isEmpty())
            step.statements.clear();
    }
    return steps;
}

// Steps that share another's statement may differ in nothing but their hazards.
const Step *takeMatch(QMultiHash<QStringList, const Step *> &steps, const QStringList &signature,
                      bool losesData)
{
    for (const Step *step : steps.values(signature)) {
        if (step->needsConsent() == losesData) {
            steps.remove(signature, step);
            return step;
        }
    }
    return steps.take(signature);
}

Diagnostic staleStep(const QString &message, const Step &step)
{
    Diagnostic problem = stalePlan(message.arg(step.summary), step.object.toText());
    problem.location = step.source;
    return problem;
}

Diagnostic unreviewedStep(const Step &step, const QList<Step> &reviewed)
{
    const bool hasNamesake = std::ranges::any_of(reviewed, [&step](const Step &old) {
        return old.object == step.object && old.summary == step.summary;
    });
    return staleStep(hasNamesake ? Tr::tr("This step is not as it was reviewed: %1.")
                                 : Tr::tr("This step was not in the reviewed plan: %1."),
                     step);
}

QList<DatabasePlan> databasesOf(const Plan &plan)
{
    QList<DatabasePlan> all;
    for (const TemplatePlan &part : plan.templates)
        all << part.databases;
    return all;
}

using DatabaseKey = std::pair<QString, QString>;

DatabaseKey keyOf(const DatabasePlan &database)
{
    return {database.templateFolder, database.database};
}

Diagnostic unreviewedDatabase(const DatabasePlan &database)
{
    return stalePlan(Tr::tr("The reviewed plan does not have this database of the template %1.")
                         .arg(database.templateFolder),
                     database.database);
}

} // namespace

Diagnostics stepMismatches(const QList<Step> &reviewed, const QList<Step> &now, ScriptText scripts)
{
    constexpr qsizetype mostShown = 5;
    const QList<Step> before = stepsThatCount(reviewed, reviewed);
    QMultiHash<QStringList, const Step *> unmatched;
    for (const Step &step : before)
        unmatched.insert(signatureOf(step, scripts), &step);

    Diagnostics problems;
    for (const Step &step : stepsThatCount(now, reviewed)) {
        const Step *match = takeMatch(unmatched, signatureOf(step, scripts), step.needsConsent());
        if (problems.size() == mostShown)
            return problems;
        if (!match)
            problems << unreviewedStep(step, before);
        else if (step.needsConsent() && !match->needsConsent())
            problems << staleStep(Tr::tr("This step now loses data: %1."), step);
    }
    if (!problems.isEmpty())
        return problems;
    for (const Step &step : before) {
        if (problems.size() < mostShown && unmatched.contains(signatureOf(step, scripts), &step))
            problems << staleStep(Tr::tr("This reviewed step is no longer due: %1."), step);
    }
    return problems;
}

Diagnostics planMismatches(const Plan &reviewed, const Plan &now)
{
    Diagnostics problems = stepMismatches(reviewed.before + reviewed.after, now.before + now.after,
                                          ScriptText::Compare);
    QMap<DatabaseKey, DatabasePlan> unmatched;
    for (const DatabasePlan &database : databasesOf(reviewed))
        unmatched.insert(keyOf(database), database);

    for (const DatabasePlan &database : databasesOf(now)) {
        if (!unmatched.contains(keyOf(database))) {
            problems << unreviewedDatabase(database);
            continue;
        }
        const QList<Step> steps = unmatched.take(keyOf(database)).steps;
        for (Diagnostic problem : stepMismatches(steps, database.steps, ScriptText::Compare)) {
            problem.object = QString(database.database + ' ' + problem.object).trimmed();
            problems << problem;
        }
    }
    for (const DatabasePlan &database : std::as_const(unmatched))
        problems << stalePlan(Tr::tr("The template %1 no longer gives this reviewed database.")
                                  .arg(database.templateFolder),
                              database.database);
    return problems;
}

Diagnostics lateMismatches(const Plan &reviewed, const DatabasePlan &now)
{
    bool wasDeployedTo = false;
    for (const TemplatePlan &part : reviewed.templates) {
        const bool isOwn = part.folder == now.templateFolder;
        for (const DatabasePlan &database : part.databases) {
            const bool isIt = database.database == now.database;
            // Its plan could not know what an earlier template would make of it.
            if (isOwn && (database.fromEmpty || (isIt && wasDeployedTo)))
                return {};
            if (isOwn && isIt)
                return stepMismatches(database.steps, now.steps, ScriptText::Ignore);
            wasDeployedTo = wasDeployedTo || isIt;
        }
    }
    return {unreviewedDatabase(now)};
}

Diagnostic stalePlan(const QString &message, const QString &object)
{
    return {.code = "plan.stale",
            .message = message,
            .object = object,
            .hint = Tr::tr("The package or the database has changed. Review a new plan.")};
}

} // namespace Quench
