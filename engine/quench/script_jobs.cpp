#include "engine/quench/script_jobs.h"

#include "engine/base/tr.h"
#include "engine/quench/gates.h"

#include <QCryptographicHash>

#include <algorithm>

namespace Quench {
namespace {

struct SlotFacts
{
    Stage stage;
    QStringList storedNames; // In the tracking table. The first is written, and all are read.
};

SlotFacts factsOf(Slot slot)
{
    switch (slot) {
    case Slot::Before:
        return {Stage::Before, {"Before"}};
    case Slot::Objects:
        return {Stage::Objects};
    case Slot::BetweenTablesAndKeys:
        return {Stage::BetweenTablesAndKeys, {"Between Table And Keys", "BetweenTablesAndKeys"}};
    case Slot::AfterTablesScripts:
        return {Stage::AfterTablesScripts, {"After Table", "AfterTablesScripts"}};
    case Slot::AfterTablesObjects:
        return {Stage::AfterTablesObjects};
    case Slot::TableData:
        return {Stage::TableData};
    case Slot::After:
        break;
    }
    return {Stage::After, {"After"}};
}

// Of the statements with their tokens unresolved, so that neither line ends nor a target's values
// count as an edit.
QString checksumOf(const Script &script)
{
    QCryptographicHash hash(QCryptographicHash::Sha256);
    for (const Batch &batch : script.batches)
        hash.addData(batch.sql.toUtf8() + '\0');
    return "sha256:" + QString::fromLatin1(hash.result().toHex());
}

using MigrationKey = std::pair<QString, QString>; // The stored slot and the path.

// Windows may have written backslashes, and macOS accents as separate characters.
MigrationKey keyOf(const QString &slot, const QString &path)
{
    return {slot, path.normalized(QString::NormalizationForm_C).replace('\\', '/')};
}

MigrationKey keyOf(const AppliedMigration &row)
{
    return keyOf(row.storedSlot, row.path);
}

QSet<MigrationKey> migrationsIn(const Template &source)
{
    QSet<MigrationKey> keys;
    for (const ScriptFolder &folder : source.folders) {
        for (const QString &slot : factsOf(folder.slot).storedNames) {
            for (const Script &script : folder.scripts)
                keys << keyOf(slot, script.trackingPath);
        }
    }
    return keys;
}

class ScriptPlanner
{
public:
    explicit ScriptPlanner(const DatabaseState &state);
    ScriptPlan run();

private:
    bool isOfThisTemplate(const AppliedMigration &row) const;
    ScriptJob jobFor(const ScriptFolder &folder, const Script &script);
    void track(ScriptJob &job, const QStringList &slotNames);
    void warnIfMoved(const Script &script, const QString &checksum);
    bool isInPackage(const AppliedMigration &row) const;
    void prune(Slot slot);

    const DatabaseState &m_state;
    const QuenchOptions &m_options;
    const Tracking m_tracking;
    QHash<MigrationKey, QString> m_checksums; // Of those applied.
    QList<std::pair<QString, QSet<MigrationKey>>> m_inTemplates;
    ScriptPlan m_plan;
};

ScriptPlanner::ScriptPlanner(const DatabaseState &state)
    : m_state(state)
    , m_options(state.session.options())
    , m_tracking(state.futureTracking())
{
    for (const AppliedMigration &row : m_tracking.migrations) {
        if (isOfThisTemplate(row))
            m_checksums.insert(keyOf(row), row.checksum);
    }
    for (const Template &source : state.session.context().package().templates)
        m_inTemplates.emplace_back(source.name, migrationsIn(source));
}

ScriptPlan ScriptPlanner::run()
{
    for (const RetiredObject &retired : m_state.retired)
        m_plan.jobs << ScriptJob{&retired.dropScript, Stage::Objects};
    for (const ScriptFolder &folder : m_state.source().folders) {
        for (const Script &script : folder.scripts)
            m_plan.jobs << jobFor(folder, script);
    }
    if (m_options.trackMigrations && m_options.pruneTracking) {
        for (const Slot slot :
             {Slot::Before, Slot::BetweenTablesAndKeys, Slot::AfterTablesScripts, Slot::After})
            prune(slot);
    }
    return m_plan;
}

bool ScriptPlanner::isOfThisTemplate(const AppliedMigration &row) const
{
    if (row.templateName.isEmpty() || row.templateName == m_state.source().name)
        return true;
    // Its Name was edited, while its folder still has the old one.
    return row.templateName == m_state.source().folder
           && std::ranges::none_of(m_inTemplates, [&row](const auto &source) {
                  return source.first == row.templateName;
              });
}

// A path in another case, or the same text under a path or template that the package has lost.
void ScriptPlanner::warnIfMoved(const Script &script, const QString &checksum)
{
    for (const AppliedMigration &row : m_tracking.migrations) {
        const bool alike = row.checksum == checksum
                           || row.path.compare(script.trackingPath, Qt::CaseInsensitive) == 0;
        if (!alike || isInPackage(row))
            continue;
        Diagnostic moved = warning("migration.moved",
                                   Tr::tr("It seems to have been applied as %1 of the template %2, "
                                          "but counts as new and will run.")
                                       .arg(row.path, row.templateName),
                                   {script.path});
        moved.hint = Tr::tr("Restore the old path and template name, or update its tracking row.");
        m_plan.diagnostics << moved;
        return;
    }
}

ScriptJob ScriptPlanner::jobFor(const ScriptFolder &folder, const Script &script)
{
    const SlotFacts slot = factsOf(folder.slot);
    const bool once = isMigrationSlot(folder.slot) && !script.always;
    ScriptJob job{&script, slot.stage, once ? StepKind::Migration : StepKind::Script};
    if (m_state.closedGates.contains(folder.declared.gate))
        job.skipReason = Tr::tr("its folder does not apply here");
    else if (folder.slot == Slot::TableData && !m_options.deliverData)
        job.skipReason = Tr::tr("data delivery is off");
    else if (once && m_options.trackMigrations)
        track(job, slot.storedNames);
    return job;
}

void ScriptPlanner::track(ScriptJob &job, const QStringList &slotNames)
{
    const Script &script = *job.script;
    const QString checksum = checksumOf(script);
    for (const QString &slot : slotNames) {
        const auto applied = m_checksums.constFind(keyOf(slot, script.trackingPath));
        if (applied == m_checksums.cend())
            continue;
        job.skipReason = Tr::tr("already applied");
        if (!applied->isEmpty() && *applied != checksum)
            m_plan.diagnostics << warning("migration.edited",
                                          Tr::tr("Edited since it was applied. It does not run "
                                                 "again: put the change in a new migration."),
                                          {script.path});
        return;
    }
    warnIfMoved(script, checksum);
    job.unsure = !m_tracking.readable;
    if (!m_tracking.hasMigrations) {
        m_plan.diagnostics << error("tracking.missing",
                                    Tr::tr("It could not be recorded: there is no tracking table, "
                                           "and KindleTheForge is off."),
                                    {script.path});
        return;
    }
    job.recordSql = m_state.session.renderer().recordMigration(
        m_tracking, m_state.productName(),
        {script.trackingPath, slotNames.first(), m_state.source().name, checksum});
}

// A row without a template, or with a name that two share, may be another template's.
bool ScriptPlanner::isInPackage(const AppliedMigration &row) const
{
    const QString name = isOfThisTemplate(row) ? m_state.source().name : row.templateName;
    return std::ranges::any_of(m_inTemplates, [&](const auto &source) {
        return (row.templateName.isEmpty() || name == source.first)
               && source.second.contains(keyOf(row));
    });
}

void ScriptPlanner::prune(Slot slot)
{
    const SlotFacts facts = factsOf(slot);
    for (const AppliedMigration &row : m_tracking.migrations) {
        if (!facts.storedNames.contains(row.storedSlot) || !isOfThisTemplate(row)
            || isInPackage(row))
            continue;
        m_plan.pruning << Step{
            .stage = facts.stage,
            .kind = StepKind::Bookkeeping,
            .summary = Tr::tr("Forget %1, which is no longer in the package").arg(row.path),
            .statements =
                m_state.session.renderer().forgetMigration(m_tracking, m_state.productName(), row)};
    }
}

} // namespace

bool ScriptJob::needsAutocommit() const
{
    return std::ranges::any_of(script->batches, [](const Batch &batch) {
        return batch.needsAutocommit || batch.mayCommit;
    });
}

QList<ScriptJob> ScriptPlan::jobsToRun(Stage stage) const
{
    QList<ScriptJob> chosen = jobs;
    chosen.removeIf([stage](const ScriptJob &job) { return job.stage != stage || !job.runs(); });
    return chosen;
}

QList<Stage> ScriptPlan::migratingStages() const
{
    QList<Stage> stages{Stage::Before, Stage::BetweenTablesAndKeys, Stage::AfterTablesScripts,
                        Stage::After};
    stages.removeIf([this](Stage stage) { return jobsToRun(stage).isEmpty(); });
    return stages;
}

ScriptPlan planScripts(const DatabaseState &state)
{
    return ScriptPlanner(state).run();
}

ScriptPlan planProductScripts(const Session &session)
{
    QList<ScriptFolder> served = session.context().product().folders;
    const auto runsElsewhere = [&session](const ScriptFolder &folder) {
        return !session.context().serves(folder.servers);
    };
    served.removeIf(runsElsewhere);
    const Result<GateVerdicts> gates = evaluateGates(session, {}, served);
    if (!gates.ok())
        return {.diagnostics = gates.diagnostics()};
    ScriptPlan plan{.diagnostics = session.isConnected() ? gates->failures : Diagnostics()};
    for (const ScriptFolder &folder : session.context().product().folders) {
        if (runsElsewhere(folder))
            continue;
        const Stage stage =
            folder.slot == Slot::Before ? Stage::ProductBefore : Stage::ProductAfter;
        const bool closed = gates->closed.contains(folder.declared.gate);
        for (const Script &script : folder.scripts)
            plan.jobs << ScriptJob{&script, stage, StepKind::Script,
                                   closed ? Tr::tr("its folder does not apply here") : QString()};
    }
    return plan;
}

Step stepFor(const ScriptJob &job, const Session &session)
{
    Step step{.stage = job.stage,
              .kind = job.kind,
              .action = job.runs() ? StepAction::Run : StepAction::Skip,
              .summary =
                  job.script->trackingPath.isEmpty() ? job.script->path : job.script->trackingPath,
              .source = {job.script->path},
              .note = job.skipReason,
              .commit = job.needsAutocommit() ? Commit::Autocommit : Commit::Separately,
              .unsure = job.unsure};
    if (session.source().templateFolder.isEmpty() && !session.context().secondary().isEmpty()) {
        step.secondary = session.context().secondary();
        step.summary = Tr::tr("%1, on %2").arg(step.summary, step.secondary);
    }
    if (!job.runs())
        return step;
    for (const Batch &batch : job.script->batches)
        step.statements << session.resolved(batch.sql, Secrets::Withhold);
    if (session.options().runScriptsTwice && job.stage != Stage::ProductBefore
        && job.stage != Stage::ProductAfter)
        step.note = Tr::tr("Runs twice.");
    step.statements << session.renderer().tidyAfter(step.statements) << job.recordSql;
    return step;
}

Step stampStep(const InlineScript &stamp, Stage stage, const Session &session)
{
    return {.stage = stage,
            .kind = StepKind::Script,
            .summary = "VersionStampScript",
            .source = stamp.location,
            .statements = {session.resolved(stamp.sql, Secrets::Withhold)},
            .commit = Commit::Separately};
}

} // namespace Quench
