#pragma once

#include "engine/plan/table_load.h"

namespace Quench {

// Positions in a group's loads. Several tables share a unit only where no order can serve, and
// are then written by one statement.
using LoadUnit = QList<qsizetype>;

// Loads that keys tie together. They succeed or fail as one, and apart from all others.
struct DeliveryGroup
{
    QList<TableLoad> loads;
    QList<LoadUnit> insertOrder; // Parents first.
    QList<LoadUnit> deleteOrder; // Children first.
};

// Sets each load's number and deferred columns too.
QList<DeliveryGroup> orderDeliveries(const QList<TableLoad> &loads, const SchemaPair &pair);

} // namespace Quench
