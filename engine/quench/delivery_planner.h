#pragma once

#include "engine/plan/delivery_order.h"
#include "engine/quench/database_state.h"

namespace Quench {

struct DeliveryPlan
{
    QList<DeliveryGroup> groups; // Without the tables whose rows already match.
    QList<Step> steps;
    QList<TableLoad> settled; // Those whose rows already match.
    Diagnostics obstacles;    // Errors, unless something that comes first clears them.
};

Result<DeliveryPlan> planDelivery(const DatabaseState &state, const SchemaPair &pair);

// First each table's first pass, then the second passes.
QList<Step> deliverySteps(const DeliveryGroup &group, const Renderer &renderer);

} // namespace Quench
