#include "ui/run/quench_runner.h"

#include "engine/base/tr.h"
#include "engine/edit/starters.h"
#include "engine/quench/quench.h"
#include "engine/review/saved_plan.h"
#include "engine/sandbox/databases.h"
#include "engine/store/state_store.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/background.h"
#include "ui/connections/target_choice.h"
#include "ui/history/run_history.h"

namespace Quench::Ui {
namespace {

QuenchRequest requestFor(const Review &review, const EventSink &sink, const std::stop_token &stop)
{
    return {review.snapshot.package, review.login.value_or(Connection()).target, review.options,
            sink, stop};
}

Plan makePlan(const Review &review, const EventSink &sink, const std::stop_token &stop)
{
    const Package &package = review.snapshot.package;
    if (hasErrors(package.problems))
        return {.product = package.product.name, .diagnostics = package.problems};
    if (!review.stateToPlanFrom.isEmpty())
        return planFromStore(package, review.options, *fileStateStore(review.stateToPlanFrom));
    if (!review.login)
        return planFromEmpty(package, review.options);
    provideSandboxDatabase(package, *review.login);
    return planQuench(requestFor(review, sink, stop));
}

// A saved plan brings its own choice of databases.
Plan makeSavedPlan(Review &review, const EventSink &sink, const std::stop_token &stop)
{
    const Result<SavedPlan> saved = readSavedPlan(review.files.savedPlan);
    if (!saved.ok())
        return {.diagnostics = saved.diagnostics()};
    review.options = optionsToDeploy(*saved, review.options);
    Plan plan = makePlan(review, sink, stop);
    if (!plan.interrupted && !hasErrors(plan.diagnostics))
        plan.diagnostics << checkSavedPlan(*saved, plan, review.snapshot.package);
    return plan;
}

std::shared_ptr<const Review> completeReview(const QString &packagePath, const Review &request,
                                             const EventSink &sink, const std::stop_token &stop)
{
    auto review = std::make_shared<Review>(request);
    Result<PackageSnapshot> snapshot = takeSnapshot(packagePath, request.overrides);
    if (snapshot.ok()) {
        review->snapshot = std::move(*snapshot);
        review->snapshot.package = withDdlReadOnScratch(review->snapshot.package, stop, sink);
        review->setPlan(request.files.savedPlan.isEmpty() ? makePlan(*review, sink, stop)
                                                          : makeSavedPlan(*review, sink, stop));
    } else {
        review->setPlan({.diagnostics = snapshot.diagnostics()});
    }
    return review;
}

RunReport runReviewed(const Review &review, const QuenchRequest &request)
{
    const auto now = takeSnapshot(request.package.files->root(), review.overrides);
    if (now.ok() && now->fingerprint == review.snapshot.fingerprint)
        return runGuardedQuench(request, {.undo = review.files.undo, .state = review.files.state});
    Diagnostic changed =
        error("package.changed", Tr::tr("The package has changed since its plan was shown."));
    changed.hint = Tr::tr("Press Quench to review the new plan.");
    return {.product = review.plan.product,
            .target = review.plan.target,
            .outcome = Outcome::Refused,
            .diagnostics = {changed}};
}

RunReport runRecorded(const Review &review, QuenchRequest request)
{
    RunRecorder recorder(historyFolder(), review.plan.product,
                         review.login.value_or(Connection()).name);
    request.events = [&recorder, relay = request.events](const Event &sent) {
        if (const auto *line = std::get_if<LogEvent>(&sent))
            recorder.log(*line);
        relay(sent);
    };
    RunReport report = runReviewed(review, request);
    for (const Diagnostic &failure : Diagnostics(recorder.finish(report).diagnostics())) {
        report.diagnostics << warning("history.write",
                                      Tr::tr("The history could not keep this run. %1: %2")
                                          .arg(failure.location.file, failure.message));
    }
    return report;
}

} // namespace

void provideSandboxDatabase(const Package &package, const Connection &login)
{
    const Token *database = package.product.tokens.find(databaseToken);
    if (login.id == TargetChoice::sandboxId && database && database->value)
        std::ignore = createDatabase(login.target, *database->value);
}

QuenchRunner::~QuenchRunner()
{
    m_stop.request_stop();
    waitForBackgroundJobs();
}

void QuenchRunner::plan(const QString &packagePath, const Review &request)
{
    enter(State::Planning);
    runInBackground(
        this,
        [packagePath, request, sink = m_relay.sink(), token = m_stop.get_token()] {
            return completeReview(packagePath, request, sink, token);
        },
        [this](const std::shared_ptr<const Review> &review) {
            enter(State::Idle);
            emit planned(review);
        });
}

void QuenchRunner::run(const std::shared_ptr<const Review> &review,
                       const QSet<QString> &consentedSteps)
{
    enter(State::Running);
    QuenchRequest request = requestFor(*review, m_relay.sink(), m_stop.get_token());
    request.options.consentedSteps = consentedSteps;
    request.reviewed = {review, &review->plan};
    runInBackground(
        this, [review, request] { return runRecorded(*review, request); },
        [this](const RunReport &report) {
            enter(State::Idle);
            emit finished(report);
        });
}

void QuenchRunner::stop()
{
    m_stop.request_stop();
    emit stateChanged();
}

void QuenchRunner::enter(State next)
{
    m_relay.flush();
    m_stop = {};
    m_state = next;
    emit stateChanged();
}

} // namespace Quench::Ui
