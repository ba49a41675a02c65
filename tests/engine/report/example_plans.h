#pragma once

#include "engine/plan/plan.h"

namespace Quench::Testing {

inline Step addColumnStep(qint64 tableBytes = 8192)
{
    return {.stage = Stage::MissingTables,
            .action = StepAction::Create,
            .summary = "Add column email",
            .object = {"public", "customer"},
            .source = {"Tables/customer.json", 7},
            .statements = {"ALTER TABLE customer ADD email text"},
            .hazards = {{HazardKind::BlocksReads, "For a moment."}},
            .lock = "ACCESS EXCLUSIVE",
            .tableSize = TableSize{tableBytes, 1204}};
}

inline Step dropColumnStep()
{
    return {.stage = Stage::ModifiedTables,
            .action = StepAction::Drop,
            .summary = "Drop column fax",
            .object = {"public", "customer"},
            .statements = {"ALTER TABLE customer DROP fax"},
            .hazards = {{HazardKind::LosesData, "Drops 3 values."}},
            .rowChecks = {{.effect = RowCheckEffect::LosesData,
                           .description = "with a value in fax",
                           .findSql = "SELECT * FROM customer WHERE fax IS NOT NULL",
                           .count = 3}},
            .mayChange = true};
}

inline Step deliveryStep()
{
    return {.stage = Stage::DataDelivery,
            .kind = StepKind::Delivery,
            .action = StepAction::Deliver,
            .summary = "Deliver rows",
            .object = {"public", "status"},
            .delivery = DeliveryDetail{.mergeType = MergeType::InsertUpdate,
                                       .matchColumns = {"code"},
                                       .deferredColumns = {"next_code"},
                                       .rowsInFile = 5,
                                       .counts = RowCounts{2, 1, 0}}};
}

inline Step scriptStep(const QString &path, const QStringList &statements,
                       Stage stage = Stage::Before)
{
    return {.stage = stage,
            .kind = stage == Stage::Before ? StepKind::Migration : StepKind::Script,
            .summary = path,
            .statements = statements};
}

inline DatabasePlan tenantPlan(const QString &name, const QList<Step> &steps)
{
    return {.templateFolder = "Tenant", .database = name, .steps = steps};
}

inline Plan planOfTenants(const QList<DatabasePlan> &databases)
{
    return {.product = "Shop",
            .target = "postgresql://db",
            .serverVersion = "PostgreSQL 15",
            .templates = {{.folder = "Tenant", .name = "Tenant", .databases = databases}}};
}

} // namespace Quench::Testing
