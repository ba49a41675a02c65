#pragma once

#include "engine/compare/change_report.h"
#include "engine/quench/quench.h"

namespace Quench {

class StateStore;

// How the live databases differ from the store, if there is one, and from the rest of their
// template's. It only reads.
Result<ChangeReport> findDrift(const QuenchRequest &request, const StateStore *store);

ChangeReport compareStates(const StoredState &before, const StoredState &after);

} // namespace Quench
