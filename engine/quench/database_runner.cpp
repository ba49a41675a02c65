#include "engine/quench/database_runner.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/plan/plan_match.h"
#include "engine/quench/deployment.h"
#include "engine/quench/row_review.h"

#include <QDeadlineTimer>
#include <QElapsedTimer>

namespace Quench {
namespace {

Status awaitDeploymentLock(const Session &session)
{
    constexpr std::chrono::milliseconds pollInterval(50);
    return session.withLockRetries([&]() -> Status {
        const QDeadlineTimer deadline(session.options().lockTimeout);
        while (true) {
            Status taken = session.connection().takeDeploymentLock();
            if (!Fault::is(taken.diagnostics(), Fault::lockTimeout) || deadline.hasExpired())
                return taken;
            if (!session.pause(pollInterval))
                return Fault::stopRequested();
        }
    });
}

// The plan comes back with an error or a reason to skip if there is nothing more to do.
DatabaseWork connectAndPlan(DatabaseState &state, Purpose purpose)
{
    Session &session = state.session;
    session.context().send(DatabaseProgress{session.source(), Tr::tr("Planning")});
    DatabaseWork work{.plan = {session.source().templateFolder, session.source().database}};
    DatabasePlan &plan = work.plan;
    plan.diagnostics = session.connect(purpose).diagnostics();
    if (Fault::is(plan.diagnostics, Fault::standby) && state.source().skipIfReadOnly) {
        plan.diagnostics.clear();
        plan.skipReason = Tr::tr("it is a replica that takes no connections");
    }
    if (session.isConnected())
        considerReadOnly(state, purpose, plan);
    if (hasErrors(plan.diagnostics) || !plan.skipReason.isEmpty())
        return work;

    if (purpose == Purpose::Plan)
        session.previewQueryTokens();
    else
        plan.diagnostics = awaitDeploymentLock(session).diagnostics();
    return hasErrors(plan.diagnostics) ? work : planDatabase(state);
}

DatabasePlan fitToShow(DatabasePlan plan, const Session &session)
{
    plan.secondary = session.context().secondary();
    plan.steps = session.redacted(std::move(plan.steps));
    plan.diagnostics = session.redacted(std::move(plan.diagnostics));
    return plan;
}

// While a gate is undecided, so is the plan.
Diagnostics changesSinceReview(const Session &session, const DatabaseWork &work)
{
    const Plan *reviewed = session.context().reviewed();
    if (!reviewed || work.gatesWait || hasErrors(work.plan.diagnostics)
        || !work.plan.skipReason.isEmpty())
        return {};
    return lateMismatches(*reviewed, fitToShow(work.plan, session));
}

Diagnostics reasonsToRefuse(const DatabaseState &state, const DatabaseWork &work)
{
    Diagnostics reasons = work.plan.diagnostics + changesSinceReview(state.session, work)
                          + missingConsent(state.session, work.plan.steps);
    if (!state.tracking.readable)
        reasons << error("tracking.denied",
                         Tr::tr("This role may not read the tracking tables, so it cannot tell "
                                "which migrations have run."));
    return reasons;
}

void deployInto(DatabaseReport &report, DatabaseState &state)
{
    const Session &session = state.session;
    DatabaseWork work = connectAndPlan(state, Purpose::Deploy);
    report.skipReason = work.plan.skipReason;
    report.diagnostics = reasonsToRefuse(state, work);
    session.log(report.diagnostics);
    if (hasErrors(report.diagnostics) || !report.skipReason.isEmpty()) {
        report.outcome = report.skipReason.isEmpty() ? Outcome::Refused : Outcome::Skipped;
        return;
    }
    Journal journal(session);
    journal.expect(work.plan.steps);
    const Status ran = runDeployment(state, journal, std::move(work));
    session.log(ran.diagnostics());
    report.outcome = ran.ok() ? Outcome::Succeeded : Outcome::Failed;
    report.applied = session.redacted(journal.applied());
    report.diagnostics << journal.warnings() << ran.diagnostics();
}

} // namespace

DatabasePlan previewDatabase(const QuenchContext &context, const PreparedTemplate &prepared,
                             const QString &database)
{
    Session session(context, {prepared.source->folder, database}, prepared.source->tokens);
    DatabaseState state{session, prepared};
    return fitToShow(connectAndPlan(state, Purpose::Plan).plan, session);
}

DatabasePlan previewFromEmpty(const QuenchContext &context, const PreparedTemplate &prepared,
                              const ServerInfo &server)
{
    Session session(context, {prepared.source->folder, {}}, prepared.source->tokens);
    session.assume(server);
    DatabaseState state{session, prepared};
    return fitToShow(planDatabase(state).plan, session);
}

DatabaseReport deployDatabase(const QuenchContext &context, const PreparedTemplate &prepared,
                              const QString &database)
{
    QElapsedTimer timer;
    timer.start();
    DatabaseReport report{prepared.source->folder, context.label(database)};
    Session session(context, {prepared.source->folder, database}, prepared.source->tokens);
    DatabaseState state{session, prepared};
    deployInto(report, state);
    if (Fault::is(report.diagnostics, Fault::stopped))
        report.outcome = Outcome::Stopped;
    report.diagnostics = session.redacted(report.diagnostics);
    report.duration = std::chrono::milliseconds(timer.elapsed());

    DatabaseFinished finished{report};
    finished.report.applied.clear();
    context.send(finished);
    return report;
}

} // namespace Quench
