#include "engine/quench/deployment.h"

#include "engine/diff/sql_names.h"
#include "engine/quench/delivery_runner.h"
#include "engine/quench/script_runner.h"
#include "engine/quench/step_runner.h"
#include "engine/quench/structure_runner.h"

namespace Quench {
namespace {

Status failuresOf(const QList<PendingScript> &scripts)
{
    Diagnostics failures;
    for (const PendingScript &script : scripts)
        failures << script.lastFailure;
    return failures;
}

class Deployment
{
public:
    Deployment(DatabaseState &state, Journal &journal, DatabaseWork work)
        : m_state(state)
        , m_session(state.session)
        , m_journal(journal)
        , m_work(std::move(work))
        , m_scripts(m_session, journal)
        , m_structure(state, journal, std::move(m_work.tables))
    {
    }

    Status run();

private:
    Status createTracking();
    Status settleGates();
    Status tables(Stage stage);
    Stage lastStageBeforeMending() const;
    Status migrations(Stage stage);
    Status bookkeeping(Stage stage);
    void enqueue(Stage stage);
    Status quietPass() { return m_scripts.runUntilStuck(m_pending); }
    Status finalPass(Stage stage);
    Status lastPass();
    bool waitsForStoredView() const;
    Status deliverData();
    void noticeScripts();

    DatabaseState &m_state;
    Session &m_session;
    Journal &m_journal;
    DatabaseWork m_work;
    ScriptRunner m_scripts;
    StructureRunner m_structure;
    QList<PendingScript> m_pending;
    QList<PendingScript> m_postponed;
    bool m_gatesChanged = false;
};

Status Deployment::run()
{
    enqueue(Stage::Objects);
    const std::initializer_list<std::function<Status()>> order{
        [&] { return createTracking(); },
        [&] { return quietPass(); },
        [&] { return settleGates(); },
        [&] { return tables(Stage::Types); },
        [&] { return quietPass(); },
        [&] { return tables(Stage::MissingTables); },
        [&] { return quietPass(); },
        [&] { return m_session.evaluateQueryTokens(); },
        [&] { return migrations(Stage::Before); },
        [&] { return tables(Stage::ModifiedTables); },
        [&] { return quietPass(); },
        [&] { return migrations(Stage::BetweenTablesAndKeys); },
        [&] { return tables(Stage::IndexesAndConstraints); },
        [&] { return migrations(Stage::AfterTablesScripts); },
        [&] { return finalPass(Stage::AfterTablesObjects); },
        [&] { return deliverData(); },
        [&] { return finalPass(Stage::TableData); },
        [&] { return tables(Stage::ForeignKeys); },
        [&] { return tables(Stage::StoredViews); },
        [&] { return lastPass(); },
        [&] { return migrations(Stage::After); },
        [&] { return m_scripts.runStamp(m_state.source().versionStamp, Stage::VersionStamp); },
    };
    for (const auto &part : order) {
        if (Status done = part(); !done.ok())
            return done;
    }
    return {};
}

Status Deployment::createTracking()
{
    if (Status created = bookkeeping(Stage::Tracking); !created.ok() || !m_work.baselineWaits)
        return created;
    return m_session.validate(m_state.source().baselineValidation, "BaselineValidationScript");
}

// Gates are asked for the last time here, so that one which looks at the tables cannot change its
// mind halfway.
Status Deployment::settleGates()
{
    const bool anythingRan = !m_journal.applied().isEmpty() || !m_pending.isEmpty();
    if (!anythingRan && !m_work.gatesWait)
        return {};
    const QSet<QString> closedBefore = m_state.closedGates;
    if (Status gated = m_state.applyGates(false); !gated.ok())
        return gated;
    if (m_state.closedGates == closedBefore && !m_work.gatesWait)
        return {};
    m_gatesChanged = true;
    m_structure.invalidate();
    m_work.scripts = planScripts(m_state);
    m_state.migrating = m_work.scripts.migratingStages();
    return {};
}

void Deployment::noticeScripts()
{
    if (m_scripts.takeRanAny())
        m_structure.invalidate();
}

Status Deployment::tables(Stage stage)
{
    noticeScripts();
    return m_structure.run(stage,
                           stage == Stage::ModifiedTables ? lastStageBeforeMending() : stage);
}

Stage Deployment::lastStageBeforeMending() const
{
    const auto runs = [this](Stage stage) { return !m_work.scripts.jobsToRun(stage).isEmpty(); };
    if (runs(Stage::BetweenTablesAndKeys))
        return Stage::ModifiedTables;
    const bool fillsTables = runs(Stage::AfterTablesScripts) || runs(Stage::TableData)
                             || !m_work.delivery.steps.isEmpty();
    return fillsTables ? Stage::IndexesAndConstraints : Stage::ForeignKeys;
}

Status Deployment::migrations(Stage stage)
{
    const Status ran = m_scripts.runInOrder(m_work.scripts.jobsToRun(stage));
    return ran.ok() ? bookkeeping(stage) : ran;
}

Status Deployment::bookkeeping(Stage stage)
{
    QList<Step> steps = m_work.plan.steps;
    steps.removeIf([stage](const Step &step) {
        return step.stage != stage || step.kind != StepKind::Bookkeeping;
    });
    return m_session.withLockRetries([&] { return runSteps(m_session, m_journal, steps); });
}

void Deployment::enqueue(Stage stage)
{
    for (const ScriptJob &job : m_work.scripts.jobsToRun(stage))
        m_pending << PendingScript{job};
}

Status Deployment::finalPass(Stage stage)
{
    enqueue(stage);
    if (Status ran = quietPass(); !ran.ok())
        return ran;
    if (stage == Stage::AfterTablesObjects && waitsForStoredView())
        m_postponed = std::exchange(m_pending, {});
    return failuresOf(m_pending);
}

// Stored views are made after the rows, and a view that reads one has to wait for it.
bool Deployment::waitsForStoredView() const
{
    QSet<QString> coming;
    for (const Step &step : m_work.plan.steps) {
        if (step.stage == Stage::StoredViews)
            coming << step.object.name;
    }
    return std::ranges::any_of(m_pending, [&](const PendingScript &script) {
        return std::ranges::any_of(script.job.script->batches, [&](const Batch &batch) {
            return mentionsAny(m_session.rules(), batch.sql, coming);
        });
    });
}

Status Deployment::lastPass()
{
    const Status ran = m_scripts.runUntilStuck(m_postponed);
    return ran.ok() ? failuresOf(m_postponed) : ran;
}

// Whatever has run so far may have changed the rows, or the tables that take them.
Status Deployment::deliverData()
{
    if (m_work.delivery.steps.isEmpty() && !m_gatesChanged)
        return {};
    const auto changesData = [](const Step &step) { return step.kind != StepKind::Bookkeeping; };
    if (m_gatesChanged || std::ranges::any_of(m_journal.applied(), changesData)) {
        noticeScripts();
        const Status planned = m_session.withLockRetries([this]() -> Status {
            const auto pair = m_structure.freshPair();
            Result<DeliveryPlan> plan =
                pair.ok() ? planDelivery(m_state, **pair) : pair.diagnostics();
            if (plan.ok())
                m_work.delivery = std::move(*plan);
            return plan.diagnostics();
        });
        if (!planned.ok())
            return planned;
    }
    if (hasErrors(m_work.delivery.obstacles))
        return m_work.delivery.obstacles;
    if (!m_work.delivery.groups.isEmpty())
        m_structure.invalidate(); // Tables that were empty now have rows to check and to lock.
    return deliver(m_session, m_journal, m_work.delivery.groups);
}

} // namespace

Status runDeployment(DatabaseState &state, Journal &journal, DatabaseWork work)
{
    Deployment deployment(state, journal, std::move(work));
    if (state.session.options().transaction != TransactionMode::Single)
        return deployment.run();
    Status ran = inTransaction(state.session.connection(), [&] { return deployment.run(); });
    if (!ran.ok())
        journal.forgetAll();
    return ran;
}

} // namespace Quench
