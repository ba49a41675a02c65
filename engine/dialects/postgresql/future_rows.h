#pragma once

#include "engine/diff/schema_pair.h"

namespace Quench::Postgres {

enum class Descendants { Included, Excluded };

// A table for a FROM clause. ONLY is never put before a partitioned one, which has no rows itself.
QString tableReference(const ObjectName &name, bool partitioned, Descendants descendants);

// The table as the database has it now, before any rename.
QString liveRows(const SchemaPair &pair, const ObjectName &table, Descendants descendants);

// A FROM item, without its alias, with a table's rows as they will be once its columns have been
// renamed, added and converted. It has the columns that `usedSql` mentions, and the primary key.
QString futureRows(const SchemaPair &pair, const ObjectName &table, const QString &usedSql,
                   Descendants descendants);

} // namespace Quench::Postgres
