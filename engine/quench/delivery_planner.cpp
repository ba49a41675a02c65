#include "engine/quench/delivery_planner.h"

#include "engine/base/tr.h"
#include "engine/dialect/data_loader.h"
#include "engine/dialect/faults.h"
#include "engine/state/content_digest.h"
#include "engine/state/snapshot.h"

namespace Quench {
namespace {

Step deliveryStep(const TableLoad &load, int pass)
{
    Step step{.stage = Stage::DataDelivery,
              .kind = StepKind::Delivery,
              .action = StepAction::Deliver,
              .summary = pass == 1 ? Tr::tr("Deliver rows") : Tr::tr("Fill deferred columns"),
              .object = load.table,
              .source = {load.delivery.contentFile},
              .delivery = DeliveryDetail{.mergeType = load.delivery.mergeType,
                                         .pass = pass,
                                         .matchColumns = load.matchNames(),
                                         .deferredColumns = load.deferredColumns,
                                         .rowsInFile = load.rowsInFile}};
    if (pass == 1)
        step.delivery->counts = load.counts;
    step.unsure = pass == 1 && !load.counts;
    return step;
}

QList<Hazard> hazardsOfLoad(const TableLoad &load)
{
    QList<Hazard> hazards;
    if (load.delivery.disableTriggers || load.delivery.disableRules)
        hazards << Hazard{HazardKind::BlocksWrites,
                          Tr::tr("While triggers or rules are disabled.")};
    if (!load.counts || load.counts->deletes == 0)
        return hazards;
    hazards << Hazard{HazardKind::Irreversible,
                      Tr::tr("Only a backup brings the deleted rows back.")};
    QStringList children;
    for (const InboundKey &inbound : load.inboundKeys)
        children << inbound.table.toText();
    children.removeDuplicates();
    if (!children.isEmpty())
        hazards << Hazard{HazardKind::MayFail,
                          Tr::tr("Fails if a row to delete is still referred to from %1.")
                              .arg(children.join(", "))};
    return hazards;
}

Step unchangedStep(const TableLoad &load)
{
    Step step = deliveryStep(load, 1);
    step.action = StepAction::Skip;
    step.note = Tr::tr("the rows already match");
    return step;
}

Result<QList<TableLoad>> loadsOf(const DatabaseState &state, const SchemaPair &pair)
{
    const bool createsTables = state.session.options().updateTables && !state.source().indexOnly;
    QList<TableLoad> loads;
    Diagnostics problems;
    for (const Table &table : pair.desired().tables) {
        if (!createsTables && !pair.currentTable(table.name))
            continue;
        for (const Delivery &delivery : table.deliveries) {
            const Result<TableLoad> load =
                makeTableLoad(pair, table, delivery,
                              state.prepared.contents.value({table.name, delivery.contentFile}));
            problems << load.diagnostics();
            if (load.ok())
                loads << *load;
        }
    }
    if (hasErrors(problems))
        return problems;
    return loads;
}

Status countRows(const DatabaseState &state, const SchemaPair &pair, QList<TableLoad> &loads)
{
    const Session &session = state.session;
    if (session.isConnected())
        return session.connection().loader().count(loads, pair, *session.context().package().files);
    const DatabaseSnapshot *snapshot = session.snapshot();
    const PackageFiles &files = *session.context().package().files;
    for (TableLoad &load : loads) {
        if (!snapshot || !pair.currentTable(load.table))
            load.counts = RowCounts{.inserts = load.rowsInFile};
        else if (snapshot->answers.deliveries.contains(digestOfLoad(files, load)))
            load.counts = RowCounts();
    }
    return {};
}

} // namespace

Result<DeliveryPlan> planDelivery(const DatabaseState &state, const SchemaPair &pair)
{
    DeliveryPlan plan;
    if (!state.session.options().deliverData)
        return plan;
    Result<QList<TableLoad>> loads = loadsOf(state, pair);
    if (!loads.ok())
        return loads.diagnostics();
    plan.obstacles = countRows(state, pair, *loads).diagnostics();
    if (Fault::isCircumstantial(plan.obstacles))
        return plan.obstacles;

    QList<TableLoad> changing;
    for (const TableLoad &load : std::as_const(*loads))
        (load.counts && !load.counts->any() ? plan.settled : changing) << load;
    plan.groups = orderDeliveries(changing, pair);
    for (const DeliveryGroup &group : std::as_const(plan.groups))
        plan.steps << deliverySteps(group, state.session.renderer());
    for (const TableLoad &load : std::as_const(plan.settled))
        plan.steps << unchangedStep(load);
    return plan;
}

QList<Step> deliverySteps(const DeliveryGroup &group, const Renderer &renderer)
{
    QList<Step> steps;
    for (const int pass : {1, 2}) {
        for (const TableLoad &load : group.loads) {
            if (pass == 2 && load.deferredColumns.isEmpty())
                continue;
            Step step = deliveryStep(load, pass);
            step.statements = renderer.deliverySql(load, pass);
            step.commit = steps.isEmpty() ? Commit::Separately : Commit::Tied;
            if (pass == 1)
                step.hazards = hazardsOfLoad(load);
            steps << step;
        }
    }
    return steps;
}

} // namespace Quench
