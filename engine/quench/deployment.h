#pragma once

#include "engine/quench/database_planner.h"
#include "engine/quench/journal.h"

namespace Quench {

// Carries out a plan that has been accepted, on a database whose deployment lock is held.
Status runDeployment(DatabaseState &state, Journal &journal, DatabaseWork work);

} // namespace Quench
