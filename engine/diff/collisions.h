#pragma once

#include "engine/diff/differ.h"

// For platforms where an index shares its namespace with the schema's other indexes and tables.
namespace Quench {

// The names that the diff gives to indexes, and does not free first.
QList<ObjectName> newIndexNames(const SchemaPair &pair, const Diff &diff);

// `holders` is the catalog, read for those names.
Diagnostics nameCollisions(const Catalog &holders);

} // namespace Quench
