#pragma once

#include "engine/diff/schema_pair.h"

// For row checks, which read a table as the changes will leave it.
namespace Quench {

// A switch may keep those that are not declared. `current` may be null.
QList<Column> declaredAndLiveColumns(const Table &desired, const Table *current);

// The columns that the SQL needs, as they will be, with their sources and the primary key. Empty
// for a table that is not declared.
QList<Column> futureColumns(const SchemaPair &pair, const ObjectName &table, const QString &usedSql,
                            const PlatformRules &rules);

// Whether the table exists, and has these under the same names, types and expressions.
bool hasAlready(const SchemaPair &pair, const ObjectName &table, const QList<Column> &columns);

} // namespace Quench
