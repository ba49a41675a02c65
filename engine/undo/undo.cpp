#include "engine/undo/undo.h"

#include "engine/base/tr.h"
#include "engine/compare/differences.h"
#include "engine/dialects/rules_registry.h"
#include "engine/quench/capture.h"
#include "engine/report/plan_sql.h"
#include "engine/settings/connection_keywords.h"
#include "engine/store/state_format.h"
#include "engine/undo/forecast.h"
#include "engine/undo/script_undo.h"
#include "engine/undo/table_undo.h"

namespace Quench {
namespace {

QList<Ownership> rowsMissingFrom(QList<Ownership> rows, const QList<Ownership> &others)
{
    QSet<std::pair<ObjectName, QString>> present;
    for (const Ownership &row : others)
        present.insert({row.relation, row.index});
    rows.removeIf(
        [&](const Ownership &row) { return present.contains({row.relation, row.index}); });
    return rows;
}

// So that the former package finds its tables its own again.
QList<Step> ownershipUndo(const UndoSides &sides)
{
    const Tracking &before = sides.before.tracking;
    const Tracking &after = sides.after.tracking;
    if (sides.after.server.capabilities.ownershipOnObjects || !after.hasOwnership)
        return {};
    const Renderer &renderer = sides.session.renderer();
    QStringList statements;
    if (const auto made = rowsMissingFrom(after.ownership, before.ownership); !made.isEmpty())
        statements << renderer.release(made);
    if (const auto lost = rowsMissingFrom(before.ownership, after.ownership); !lost.isEmpty())
        statements << renderer.claim(after, lost);
    if (statements.isEmpty())
        return {};
    return {{.stage = Stage::After,
             .kind = StepKind::Bookkeeping,
             .summary = Tr::tr("Restore ownership"),
             .statements = statements}};
}

// Whether a migration may run twice is for its author to say.
Diagnostics migrationRemarks(const UndoSides &sides)
{
    const Session &session = sides.session;
    const QList<AppliedMigration> &former = sides.before.tracking.migrations;
    Diagnostics remarks;
    for (const AppliedMigration &row : sides.after.tracking.migrations) {
        const auto isIt = [&row](const AppliedMigration &old) {
            return old.path == row.path && old.templateName == row.templateName;
        };
        if (std::ranges::any_of(former, isIt))
            continue;
        const QStringList forget = session.renderer().forgetMigration(
            sides.after.tracking, session.context().product().name, row);
        remarks << notRestored(row.path,
                               Tr::tr("What this migration did to rows stays, and it still counts "
                                      "as applied."),
                               Tr::tr("To have it run again: %1;").arg(forget.join("; ")));
    }
    return remarks;
}

// Grants, owners and all else that an inventory only names.
Diagnostics unspokenRemarks(const UndoSides &sides)
{
    Diagnostics remarks;
    for (const Difference &difference : differencesOf(sides.before, sides.after, {})) {
        if (difference.kind == u"other" && difference.change != DifferenceKind::Added)
            remarks << notRestored(difference.name(), Tr::tr("This may not come back as it was."),
                                   difference.before);
    }
    return remarks;
}

Diagnostics rowRemarks(const DatabaseWork &work)
{
    Diagnostics remarks;
    for (const Step &step : work.delivery.steps) {
        if (step.isPending() && work.tables.pair->currentTable(step.object))
            remarks << notRestored(step.object.toText(),
                                   Tr::tr("Rows that the quench delivers or deletes stay so."));
    }
    if (!work.scripts.jobsToRun(Stage::TableData).isEmpty())
        remarks << notRestored({}, Tr::tr("What the table data scripts do to rows stays."));
    return remarks;
}

Diagnostics scriptRemarks(const DatabaseWork &work)
{
    Diagnostics remarks;
    for (const ScriptJob &job : work.scripts.jobs) {
        if (job.runs() && job.kind == StepKind::Migration)
            remarks << notRestored(job.script->path, Tr::tr("This migration is not taken back."));
    }
    if (std::ranges::any_of(work.scripts.jobs, &ScriptJob::runs))
        remarks << notRestored({}, Tr::tr("Views, routines and triggers that scripts change are "
                                          "not taken back, and may stand in the way."));
    return remarks;
}

// All or nothing, unless that many locks could exhaust the server's table of them.
void joinTransactions(QList<Step> &steps, const Capabilities &capabilities)
{
    constexpr qsizetype mostTogether = 500;
    for (Step &step : steps) {
        if (!capabilities.transactionalDdl && step.commit != Commit::Joined)
            step.commit = Commit::Autocommit;
        else if (capabilities.transactionalDdl && step.commit != Commit::Autocommit)
            step.commit = steps.size() <= mostTogether ? Commit::Tied : Commit::InBatches;
    }
}

DatabasePlan undoOf(UndoSides sides, const Diagnostics &known)
{
    Diagnostics remarks = known + migrationRemarks(sides) + unspokenRemarks(sides);
    ScriptUndo scripts = undoScripts(sides);
    const Result<QList<Step>> tables = undoTables(sides);
    const auto drops = [](const Step &step) { return step.action == StepAction::Drop; };
    if (std::ranges::count(tables.diagnostics(), keptCode, &Diagnostic::code) > 0
        && scripts.afterTables.removeIf(drops) > 0)
        remarks << notRestored(
            {}, Tr::tr("New schemas, types and routines stay too, as what is kept may need them."));

    DatabasePlan plan{.database = sides.before.name};
    plan.steps = scripts.beforeTables + *tables + scripts.afterTables + ownershipUndo(sides);
    joinTransactions(plan.steps, sides.after.server.capabilities);
    for (const Diagnostic &remark : tables.diagnostics() + scripts.remarks + remarks) {
        if (!plan.diagnostics.contains(remark))
            plan.diagnostics << remark;
    }
    return plan;
}

} // namespace

UndoRecorder::UndoRecorder(QuenchRequest request)
    : m_request(std::move(request))
{
}

Result<QString> UndoRecorder::forecast()
{
    SnapshotPool pool;
    std::mutex mutex;
    QMap<QString, DatabasePlan> plans;
    const auto visit = [&](CapturedDatabase &database) {
        pool.share(database.snapshot);
        Former former{database.snapshot};
        DatabaseSnapshot after = database.snapshot;
        Diagnostics unknown;
        for (const DatabaseWork &work : std::as_const(database.work)) {
            applyForecast(after, work.tables, database.session.rules());
            former.renames.tables.insert(work.tables.pair->renames().tables);
            former.renames.columns.insert(work.tables.pair->renames().columns);
            former.migrates = former.migrates || !work.scripts.migratingStages().isEmpty();
            former.remarks << rowRemarks(work);
            unknown << scriptRemarks(work);
        }
        const DatabasePlan plan =
            undoOf({database.session, former.snapshot, after, former.renames, former.migrates},
                   former.remarks + unknown);
        const std::scoped_lock lock(mutex);
        plans.insert(plan.database, plan);
        m_former.insert(plan.database, former);
        return Status();
    };
    const Result<StoredState> read = captureState(m_request, CaptureDepth::Answers, visit);
    if (hasErrors(read.diagnostics()))
        return read.diagnostics();
    return scriptOf(plans, Tr::tr("This was written from the plan, before the quench. If that did "
                                  "not end, some of it has nothing to take back, and fails."));
}

Result<QString> UndoRecorder::actual() const
{
    SnapshotPool pool;
    std::mutex mutex;
    QMap<QString, DatabasePlan> plans;
    const auto visit = [&](CapturedDatabase &database) {
        pool.share(database.snapshot);
        const QString name = database.snapshot.name;
        DatabasePlan plan{.database = name};
        if (const auto former = m_former.constFind(name); former != m_former.cend()) {
            plan = undoOf({database.session, former->snapshot, database.snapshot, former->renames,
                           former->migrates, false},
                          former->remarks);
        } else {
            plan.diagnostics << notRestored(name, Tr::tr("The database is new, and stays."));
        }
        const std::scoped_lock lock(mutex);
        plans.insert(name, plan);
        return Status();
    };
    // A quench that was stopped needs its undo as much as any.
    QuenchRequest request = m_request;
    if (request.stop.stop_requested())
        request.stop = {};
    const Result<StoredState> read = captureState(request, CaptureDepth::Dependents, visit);
    if (hasErrors(read.diagnostics()))
        return read.diagnostics();
    return scriptOf(plans, Tr::tr("This was written after the quench, from what had changed. Only "
                                  "structure comes back: read the warnings first."));
}

QString UndoRecorder::scriptOf(const QMap<QString, DatabasePlan> &plans,
                               const QString &heading) const
{
    const Product &product = m_request.package.product;
    Plan plan{.product = Tr::tr("undoing a quench of %1").arg(product.name),
              .platform = product.platform,
              .target = m_request.target.toUrl(),
              .templates = {{.databases = plans.values()}},
              .diagnostics = {note("undo.origin", heading)}};
    const auto hasScripts = [](const ScriptFolder &folder) { return !folder.scripts.isEmpty(); };
    if (std::ranges::any_of(product.folders, hasScripts))
        plan.diagnostics << notRestored({},
                                        Tr::tr("The product's own scripts are not taken back."));
    if (const auto others = secondariesOf(m_request.target); others.ok() && !others->isEmpty())
        plan.diagnostics << notRestored({}, Tr::tr("Secondary servers are not taken back."));
    const PlatformRules &rules = rulesFor(product.platform);
    plan.diagnostics << placeholdersIn(planToSql(plan, rules), m_request.package);
    return planToSql(plan, rules);
}

} // namespace Quench
