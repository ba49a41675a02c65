#include "engine/plan/change_steps.h"

#include <QMap>

#include <algorithm>

namespace Quench {
namespace {

// These phases put back what an earlier one of the same stage took down.
bool restores(const Change &change)
{
    const bool replaces = std::holds_alternative<RestoreDependent>(change.action)
                          || std::holds_alternative<DropPolicy>(change.action);
    return replaces || change.phase == Phase::RestoreAfterRenames
           || (change.phase >= Phase::RestoreColumns && change.phase <= Phase::RestoreForeignKeys);
}

bool isEmptyTable(const ObjectName &name, const SchemaPair &pair)
{
    const Table *table = pair.currentTable(name);
    return !table || (table->size && table->size->bytes == 0);
}

// Making, indexing or dropping a thousand tables in one transaction exhausts the lock table.
bool mayCommitEarly(const Change &change, const SchemaPair &pair)
{
    const bool builds = change.phase == Phase::CreateTables || change.phase == Phase::AddConstraints
                        || change.phase == Phase::AddForeignKeys;
    return change.phase == Phase::DropTables || (builds && isEmptyTable(change.object, pair));
}

void tieStage(QList<Step> &steps, Stage stage)
{
    bool first = true;
    for (Step &step : steps) {
        if (step.stage != stage || step.commit == Commit::Autocommit)
            continue;
        step.commit = first ? Commit::WithStage : Commit::Tied;
        first = false;
    }
}

} // namespace

Stage stageOf(Phase phase)
{
    if (phase < Phase::LiftForRenames)
        return Stage::Types;
    if (phase < Phase::StopFeatures)
        return Stage::MissingTables;
    if (phase < Phase::TightenSources)
        return Stage::ModifiedTables;
    if (phase < Phase::TightenDeliveredColumns)
        return Stage::IndexesAndConstraints;
    return phase < Phase::LiftStoredViews ? Stage::ForeignKeys : Stage::StoredViews;
}

QList<Step> stepsFor(const QList<Change> &changes, const SchemaPair &pair,
                     const ChangeRenderer &render)
{
    // Within a phase, the changes to tables with rows go first, so that they commit together.
    std::vector<const Change *> ordered;
    for (const Change &change : changes)
        ordered.push_back(&change);
    std::ranges::stable_sort(ordered, {}, [&pair](const Change *change) {
        return std::pair(change->phase, mayCommitEarly(*change, pair));
    });

    QList<Step> steps;
    QList<Stage> tiedStages;
    for (const Change *change : ordered) {
        Step step = describe(*change, pair);
        if (mayCommitEarly(*change, pair))
            step.commit = Commit::InBatches;
        if (restores(*change) && !tiedStages.contains(step.stage))
            tiedStages << step.stage;
        steps << render(*change, step);
    }
    for (const Stage stage : std::as_const(tiedStages))
        tieStage(steps, stage);
    return steps;
}

QList<Step> inStageOrder(const QList<Step> &steps)
{
    QMap<Stage, QList<Step>> byStage;
    for (const Step &step : steps)
        byStage[step.stage] << step;
    QList<Step> ordered;
    for (const QList<Step> &ofStage : std::as_const(byStage))
        ordered << ofStage;
    return ordered;
}

} // namespace Quench
