#pragma once

#include "engine/dialects/mysql/sql_text.h"
#include "engine/diff/schema_pair.h"

namespace Quench::MySql {

// MySQL copies a table to evaluate a check on such a column anew, whichever column is changed.
bool hasTouchyChecks(const Table &table, const Flavour &flavour);

bool isInForeignKey(const SchemaPair &pair, const ObjectName &table, const QString &column);

// The clauses of the one or two ALTER TABLE statements that rename a table's columns.
struct ColumnRenames
{
    QStringList inPlace;
    QStringList copying;
};

ColumnRenames columnRenames(const SchemaPair &pair, const Table &table, const Flavour &flavour);

} // namespace Quench::MySql
