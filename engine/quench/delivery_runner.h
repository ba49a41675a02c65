#pragma once

#include "engine/plan/delivery_order.h"
#include "engine/quench/journal.h"

namespace Quench {

// Each group is one transaction. One that fails leaves its tables as they were and the others to go
// on, and is tried again for as long as any succeeds.
Status deliver(const Session &session, Journal &journal, const QList<DeliveryGroup> &groups);

} // namespace Quench
