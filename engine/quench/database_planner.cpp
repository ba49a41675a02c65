#include "engine/quench/database_planner.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/plan/change_steps.h"
#include "engine/quench/diff_policies.h"
#include "engine/quench/row_review.h"
#include "engine/quench/script_lookup.h"

#include <algorithm>

namespace Quench {
namespace {

Diagnostics asWarnings(Diagnostics obstacles)
{
    for (Diagnostic &obstacle : obstacles) {
        if (obstacle.severity != Severity::Error)
            continue;
        obstacle.severity = Severity::Warning;
        obstacle.message += ' '
                            + Tr::tr("Something that runs first may see to that; it is checked "
                                     "again afterwards.");
    }
    return obstacles;
}

Diagnostics stepsOutsideOneTransaction(const QList<Step> &steps)
{
    Diagnostics problems;
    for (const Step &step : steps) {
        const bool commitsAlone =
            step.commit == Commit::Autocommit
            || (step.commit == Commit::Separately && step.kind == StepKind::Structure);
        if (!commitsAlone || step.action == StepAction::Skip)
            continue;
        problems << Diagnostic{
            .code = "transaction.single",
            .message = Tr::tr("%1 cannot be part of a single transaction.").arg(step.summary),
            .location = step.source,
            .object = step.object.toText(),
            .hint = Tr::tr("Commit by stage instead, or deploy this step in a quench of its own.")};
    }
    return problems;
}

Diagnostics stepsThatBlockWrites(const QList<Step> &steps)
{
    Diagnostics problems;
    for (const Step &step : steps) {
        if (!step.has(HazardKind::BlocksWrites))
            continue;
        problems << Diagnostic{
            .code = "online.blocks-writes",
            .message = Tr::tr("%1 cannot be done without blocking writes.").arg(step.summary),
            .location = step.source,
            .object = step.object.toText(),
            .hint = Tr::tr("Deploy this change without the online option, at a quiet time.")};
    }
    return problems;
}

class DatabasePlanner
{
public:
    explicit DatabasePlanner(DatabaseState &state)
        : m_state(state)
        , m_session(state.session)
    {
    }

    Status run();
    DatabaseWork work;

private:
    Status readState();
    Status checkBaseline();
    Status planStructure();
    Status planRows();
    void assemble();
    void judge();
    bool migratesBefore(Stage stage) const;
    bool changesRowsBefore(Stage stage) const;
    void markWhatScriptsMayChange();

    DatabaseState &m_state;
    Session &m_session;
};

Status DatabasePlanner::run()
{
    for (const auto part : {&DatabasePlanner::readState, &DatabasePlanner::checkBaseline,
                            &DatabasePlanner::planStructure, &DatabasePlanner::planRows}) {
        if (Status done = (this->*part)(); !done.ok())
            return done;
    }
    assemble();
    judge();
    markWhatScriptsMayChange();
    return {};
}

Status DatabasePlanner::readState()
{
    if (Status read = m_state.readTracking(); !read.ok())
        return read;
    Status retired = m_state.readRetired();
    if (!retired.ok())
        return retired;
    work.plan.diagnostics << retired.diagnostics();
    const auto definesObjects = [](const ScriptFolder &folder) {
        return folder.slot == Slot::Objects && !folder.scripts.isEmpty();
    };
    const bool lenient = !m_session.isConnected() || !m_state.tracking.isComplete()
                         || std::ranges::any_of(m_state.source().folders, definesObjects);
    Status gated = m_state.applyGates(lenient);
    if (!gated.ok())
        return gated;
    work.gatesWait = !gated.diagnostics().isEmpty();
    work.scripts = planScripts(m_state);
    m_state.migrating = work.scripts.migratingStages();
    work.plan.diagnostics << gated.diagnostics() << work.scripts.diagnostics;
    return {};
}

Status DatabasePlanner::checkBaseline()
{
    if (!m_session.isConnected())
        return {};
    Status valid =
        m_session.validate(m_state.source().baselineValidation, "BaselineValidationScript");
    // It may read the tracking tables, which a quench makes first.
    work.baselineWaits = Fault::is(valid.diagnostics(), Fault::server)
                         && !m_state.tracking.isComplete() && m_session.options().createTracking;
    if (!work.baselineWaits)
        return valid;
    work.plan.diagnostics << asWarnings(valid.diagnostics());
    return {};
}

Status DatabasePlanner::planStructure()
{
    Result<TablePlan> tables = planTables(m_state);
    if (!tables.ok())
        return tables.diagnostics();
    work.tables = std::move(*tables);
    for (const Change &change : std::as_const(work.tables.changes)) {
        if (std::holds_alternative<CreateTable>(change.action))
            m_state.newTables << change.object;
    }
    return askRowChecks(m_session, work.tables.steps, Moment::Beforehand);
}

Status DatabasePlanner::planRows()
{
    Result<DeliveryPlan> delivery = planDelivery(m_state, *work.tables.pair);
    if (delivery.ok())
        work.delivery = std::move(*delivery);
    return delivery.diagnostics();
}

void DatabasePlanner::assemble()
{
    QList<Step> steps;
    const Tracking &tracking = m_state.tracking;
    if (!tracking.isComplete() && m_session.options().createTracking)
        steps << Step{.stage = Stage::Tracking,
                      .kind = StepKind::Bookkeeping,
                      .summary = tracking.hasMigrations ? Tr::tr("Complete the tracking tables")
                                                        : Tr::tr("Create the tracking tables"),
                      .statements = m_session.renderer().createTracking(tracking),
                      .commit = m_session.server().capabilities.transactionalDdl
                                    ? Commit::WithStage
                                    : Commit::Autocommit};
    if (!tracking.readable)
        steps << Step{.stage = Stage::Tracking,
                      .kind = StepKind::Bookkeeping,
                      .action = StepAction::Skip,
                      .summary = Tr::tr("Read the tracking tables"),
                      .note = Tr::tr("this role may not, so it is unknown which migrations have "
                                     "run and what would be dropped"),
                      .unsure = true};
    for (const ScriptJob &job : std::as_const(work.scripts.jobs))
        steps << stepFor(job, m_session);
    steps << work.scripts.pruning << work.tables.steps << work.delivery.steps;
    if (const InlineScript &stamp = m_state.source().versionStamp; !stamp.sql.isEmpty())
        steps << stampStep(stamp, Stage::VersionStamp, m_session);
    work.plan.steps = inStageOrder(steps);
}

bool DatabasePlanner::migratesBefore(Stage stage) const
{
    return !m_state.migrating.isEmpty() && m_state.migrating.first() < stage;
}

bool DatabasePlanner::changesRowsBefore(Stage stage) const
{
    const bool delivers =
        !work.delivery.groups.isEmpty() || !work.scripts.jobsToRun(Stage::TableData).isEmpty();
    return migratesBefore(stage) || (delivers && stage > Stage::TableData);
}

void DatabasePlanner::judge()
{
    Diagnostics &found = work.plan.diagnostics;
    const Diagnostics &obstacles = work.tables.obstacles;
    found << work.tables.warnings
          << (migratesBefore(Stage::ModifiedTables) ? asWarnings(obstacles) : obstacles);

    // A value may be refused only until a new enum label or a looser domain is in place.
    const bool changesTypes = std::ranges::any_of(
        work.tables.steps, [](const Step &step) { return step.stage == Stage::Types; });
    const bool valuesMayFit = (changesTypes || migratesBefore(Stage::DataDelivery))
                              && !Fault::is(work.delivery.obstacles, "delivery.duplicate-key");
    found << (valuesMayFit ? asWarnings(work.delivery.obstacles) : work.delivery.obstacles);

    for (const Step &step : std::as_const(work.tables.steps)) {
        if (!step.rowChecks.isEmpty())
            found << judgeRowChecks(step, changesRowsBefore(step.stage));
    }
    found << applyDiffPolicies(m_state, work.plan.steps);
    if (m_session.options().transaction == TransactionMode::Single)
        found << stepsOutsideOneTransaction(work.plan.steps);
    if (m_session.options().online && m_session.server().capabilities.onlineIsStrict)
        found << stepsThatBlockWrites(work.tables.steps);
}

void DatabasePlanner::markWhatScriptsMayChange()
{
    std::optional<Stage> first;
    for (const ScriptJob &job : std::as_const(work.scripts.jobs)) {
        if (job.runs() && (!first || job.stage < *first)
            && mayChangeTables(*job.script, m_session.rules()))
            first = job.stage;
    }
    for (Step &step : work.plan.steps) {
        const bool isPlanned = step.kind == StepKind::Structure || step.kind == StepKind::Delivery;
        step.mayChange =
            isPlanned && step.action != StepAction::Skip && first && *first < step.stage;
    }
}

} // namespace

DatabaseWork planDatabase(DatabaseState &state)
{
    const Session &session = state.session;
    DatabaseWork work;
    const Status planned = session.withLockRetries([&] {
        DatabasePlanner planner(state);
        Status status = planner.run();
        work = std::move(planner.work);
        return status;
    });
    work.plan.templateFolder = session.source().templateFolder;
    work.plan.database = session.source().database;
    work.plan.fromEmpty = !session.hasCatalog();
    work.plan.diagnostics << planned.diagnostics();
    return work;
}

void considerReadOnly(const DatabaseState &state, Purpose purpose, DatabasePlan &plan)
{
    if (!state.session.server().readOnly)
        return;
    if (state.source().skipIfReadOnly) {
        plan.skipReason = Tr::tr("it is read-only");
    } else if (purpose == Purpose::Deploy) {
        Diagnostic refusal = error("database.read-only", Tr::tr("The database is read-only."));
        refusal.hint = Tr::tr("Deploy to the primary, or set SkipIfReadOnly in the template.");
        plan.diagnostics << refusal;
    }
}

} // namespace Quench
