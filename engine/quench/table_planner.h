#pragma once

#include "engine/diff/change.h"
#include "engine/diff/schema_pair.h"
#include "engine/quench/database_state.h"
#include "engine/state/snapshot.h"

namespace Quench {

struct TablePlan
{
    std::shared_ptr<const SchemaPair> pair;
    QList<Step> steps;     // In order. Their row checks have not been asked.
    Diagnostics obstacles; // Errors, unless a Before migration clears them.
    Diagnostics warnings;
    QList<Change> changes;
    QList<KnownSpelling> spellings;
};

// From the live catalog, or from nothing if the session has no connection. `earlier` is the pair of
// the last plan in this quench, which remembers the comments and options of what it dropped.
Result<TablePlan> planTables(const DatabaseState &state, const SchemaPair *earlier = nullptr);

} // namespace Quench
