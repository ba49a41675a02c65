#pragma once

#include "engine/dialect/connection.h"
#include "engine/model/schema.h"

namespace Quench::MySql {

void normalizeEvent(ScheduledEvent &event);

// From a row of the bundled query "events".
ScheduledEvent eventFromRow(const Row &row);

// Gives `current` the declared spelling of whatever the server has worked out or changed by itself.
void reconcileEvent(ScheduledEvent &current, const ScheduledEvent &desired);

// What follows CREATE EVENT or ALTER EVENT.
QString eventDefinition(const ScheduledEvent &event);

} // namespace Quench::MySql
