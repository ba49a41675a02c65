#pragma once

#include "engine/diff/schema_pair.h"
#include "engine/plan/step.h"

// Questions about a table's rows. They are asked before any change, so they read the table under
// its present names, and work out what the changes will make of it.
namespace Quench::SqlServer {

struct CheckedTable
{
    const SchemaPair &pair;
    ObjectName name;
};

// A table or subquery with at least the columns that `usedSql` names, as they will be.
QString futureRows(const CheckedTable &table, const QString &usedSql);

RowCheck nullsIn(const CheckedTable &table, const QString &column);
RowCheck nullsInHistory(const CheckedTable &table, const ObjectName &history,
                        const QString &column);
RowCheck rowsFailing(const CheckedTable &table, const CheckConstraint &check);
RowCheck duplicatesUnder(const CheckedTable &table, const Index &index);
RowCheck orphansOf(const CheckedTable &table, const ForeignKey &key);
RowCheck allRows(const CheckedTable &table);
RowCheck valuesIn(const CheckedTable &table, const QString &column);

// On the table itself, or on its history.
QList<RowCheck> conversionChecks(const CheckedTable &table, const Column &current,
                                 const Column &desired, const ObjectName &history = {});

} // namespace Quench::SqlServer
