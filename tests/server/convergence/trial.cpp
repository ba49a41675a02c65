#include "tests/server/convergence/trial.h"

namespace Quench::Testing {
namespace {

QList<Step> allStepsOf(const Plan &plan)
{
    QList<Step> steps;
    for (const TemplatePlan &templatePlan : plan.templates) {
        for (const DatabasePlan &database : templatePlan.databases)
            steps << database.steps;
    }
    return steps;
}

QString itemsMissingFrom(const QStringList &others, const QStringList &items, const QString &label)
{
    const QSet<QString> known(others.begin(), others.end());
    QString text;
    for (const QString &item : items) {
        if (!known.contains(item))
            text += label + item + '\n';
    }
    return text;
}

} // namespace

QList<Step> tableStepsOf(const Plan &plan)
{
    QList<Step> steps = allStepsOf(plan);
    steps.removeIf([](const Step &step) { return step.kind != StepKind::Structure; });
    return steps;
}

Diagnostics diagnosticsOf(const Plan &plan)
{
    Diagnostics all = plan.diagnostics;
    for (const TemplatePlan &templatePlan : plan.templates) {
        for (const DatabasePlan &database : templatePlan.databases)
            all << database.diagnostics;
    }
    return all;
}

Diagnostics diagnosticsOf(const RunReport &report)
{
    Diagnostics all = report.diagnostics;
    for (const DatabaseReport &database : report.databases)
        all << database.diagnostics;
    return all;
}

QString stepsText(const QList<Step> &steps)
{
    QString text;
    for (const Step &step : steps) {
        text += step.object.toText() + ": " + step.summary + " [" + step.lock + ']';
        for (const Hazard &hazard : step.hazards)
            text += ' ' + hazardId(hazard.kind);
        for (const RowCheck &check : step.rowChecks)
            text += " rows=" + (check.count ? QString::number(*check.count) : "?");
        text += ": " + step.statements.join("; ").simplified() + '\n';
    }
    return text;
}

QString faultOfRun(const RunReport &report)
{
    if (report.outcome == Outcome::Succeeded && report.databases.size() == 1)
        return {};
    return "The quench ended as " + outcomeId(report.outcome) + ": "
           + toText(diagnosticsOf(report));
}

QString faultOfSecondPlan(const QuenchRequest &request)
{
    const Plan plan = planQuench(request);
    if (plan.hasErrors())
        return "The second plan has errors: " + toText(diagnosticsOf(plan));
    QList<Step> steps = allStepsOf(plan);
    steps.removeIf([](const Step &step) {
        return step.kind != StepKind::Structure && step.kind != StepKind::Bookkeeping;
    });
    return steps.isEmpty() ? QString() : "The second plan is not empty:\n" + stepsText(steps);
}

QString faultOfTakeover(const QuenchRequest &request)
{
    const RunReport report = runQuench(request);
    QList<Step> steps = report.databases.value(0).applied;
    steps.removeIf([](const Step &step) { return step.kind != StepKind::Structure; });
    return faultOfRun(report) + (steps.isEmpty() ? "" : "Phantom changes:\n" + stepsText(steps));
}

quint32 numberFromEnvironment(const char *name, quint32 usual)
{
    return qEnvironmentVariableIsSet(name) ? qEnvironmentVariable(name).toUInt() : usual;
}

QString differenceOf(const QStringList &actual, const QStringList &expected)
{
    if (actual == expected)
        return {};
    return "They differ:\n" + itemsMissingFrom(expected, actual, "found:    ")
           + itemsMissingFrom(actual, expected, "expected: ");
}

} // namespace Quench::Testing
