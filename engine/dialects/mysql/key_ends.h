#pragma once

#include "engine/diff/change.h"
#include "engine/diff/schema_pair.h"

namespace Quench::MySql {

// The server takes a foreign key only between columns of one type and collation. It would say so
// after the old key is dropped and the columns are changed, so this says it before.
Diagnostics mismatchedKeyEnds(const QList<Change> &changes, const SchemaPair &pair);

} // namespace Quench::MySql
