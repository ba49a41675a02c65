#include "engine/quench/row_review.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/quench/diff_policies.h"

#include <algorithm>

namespace Quench {
namespace {

QString rowsFound(const RowCheck &check)
{
    return counted(check.count.value_or(0), Tr::tr("%1 row"), Tr::tr("%1 rows")) + ' '
           + check.description;
}

void addHazard(Step &step, HazardKind kind, const QString &detail)
{
    for (Hazard &hazard : step.hazards) {
        if (hazard.kind == kind) {
            hazard.detail = detail;
            return;
        }
    }
    step.hazards << Hazard{kind, detail};
}

void addHazardsOf(const RowCheck &check, Step &step, Moment moment)
{
    const QString unknown = Tr::tr("Could not look for rows %1.").arg(check.description);
    if (check.effect == RowCheckEffect::Informs) {
        if (check.count)
            addHazard(step, HazardKind::LosesData, Tr::tr("Affects %1.").arg(rowsFound(check)));
    } else if (check.count == 0) {
        return;
    } else if (check.effect == RowCheckEffect::Fails) {
        addHazard(step, HazardKind::MayFail,
                  check.count ? Tr::tr("Found %1.").arg(rowsFound(check)) : unknown);
    } else if (check.count || moment == Moment::AtTheStep) {
        addHazard(step, HazardKind::LosesData,
                  check.count ? Tr::tr("Alters %1.").arg(rowsFound(check)) : unknown);
        addHazard(step, HazardKind::Irreversible,
                  Tr::tr("Only a backup brings the old values back."));
    }
}

bool isConsented(const Session &session, const Step &step)
{
    const QuenchOptions &options = session.options();
    const DatabasePlan database{session.source().templateFolder, session.source().database};
    const bool isOfColumn = step.stage == Stage::ModifiedTables && !step.part.isEmpty();
    const QString name = step.object.toText() + (isOfColumn ? '.' + step.part : QString());
    return options.allowDataLoss || waivesConsent(session.context().product())
           || options.consentedSteps.contains(consentKey(database, step))
           || options.acceptDestructive.contains(name);
}

Status countRowsOf(const Session &session, const QList<RowCheck *> &checks,
                   const QList<Probe> &probes)
{
    const QList<Result<Rows>> answers = session.connection().probe(probes);
    for (qsizetype i = 0; i < answers.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        if (answers[i].ok())
            checks[i]->count = firstValue(*answers[i]).toLongLong();
        else
            session.log(LogLevel::Detail,
                        Tr::tr("Could not look for rows %1: %2")
                            .arg(checks[i]->description, answers[i].diagnostics().first().message));
    }
    return {};
}

} // namespace

Status askRowChecks(const Session &session, QList<Step> &steps, Moment moment)
{
    QList<RowCheck *> checks;
    QList<Probe> probes;
    for (Step &step : steps) {
        for (RowCheck &check : step.rowChecks) {
            if (check.effect == RowCheckEffect::Informs && moment == Moment::AtTheStep)
                continue;
            checks << &check;
            probes << check.countSql;
        }
    }
    if (probes.isEmpty())
        return {};
    if (Status answered = session.isConnected() ? countRowsOf(session, checks, probes) : Status();
        !answered.ok())
        return answered;
    // Without a connection nothing will be asked later either, so the worst is assumed.
    const Moment asked = session.isConnected() ? moment : Moment::AtTheStep;
    for (Step &step : steps) {
        for (const RowCheck &check : QList(step.rowChecks))
            addHazardsOf(check, step, asked);
    }
    return {};
}

Diagnostics judgeRowChecks(const Step &step, bool mayBeMended)
{
    Diagnostics problems;
    for (const RowCheck &check : step.rowChecks) {
        if (check.effect != RowCheckEffect::Fails || check.count.value_or(0) == 0)
            continue;
        const QString message =
            mayBeMended ? Tr::tr("%1: found %2. A script or delivery comes first and may mend "
                                 "that; the rows are checked again at this step.")
                        : Tr::tr("%1: found %2.");
        problems << Diagnostic{.severity = mayBeMended ? Severity::Warning : Severity::Error,
                               .code = "rows.check-failed",
                               .message = message.arg(step.summary, rowsFound(check)),
                               .location = step.source,
                               .object = step.object.toText(),
                               .hint = Tr::tr("Find them with: %1").arg(check.findSql)};
    }
    return problems;
}

bool hasOpenChecks(const Step &step)
{
    return std::ranges::any_of(step.rowChecks, [](const RowCheck &check) {
        return check.effect != RowCheckEffect::Informs && check.count != 0;
    });
}

Diagnostics missingConsent(const Session &session, const QList<Step> &steps)
{
    Diagnostics problems;
    for (const Step &step : steps) {
        if (!step.needsConsent() || isConsented(session, step))
            continue;
        const auto loss = std::ranges::find(step.hazards, HazardKind::LosesData, &Hazard::kind);
        problems << Diagnostic{
            .code = "consent.missing",
            .message =
                Tr::tr("%1 loses data and has no consent. %2").arg(step.summary, loss->detail),
            .location = step.source,
            .object = step.object.toText(),
            .hint = Tr::tr("Review the plan, then tick the step in the window or pass "
                           "--allow-data-loss.")};
    }
    return problems;
}

} // namespace Quench
