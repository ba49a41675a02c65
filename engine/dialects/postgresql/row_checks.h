#pragma once

#include "engine/diff/schema_pair.h"
#include "engine/plan/step.h"

// Questions about the rows of one table, asked as if its columns had been changed already.
namespace Quench::Postgres {

struct CheckedTable
{
    const SchemaPair &pair;
    ObjectName name;
};

RowCheck nullsIn(const CheckedTable &table, const QString &column);
RowCheck rowsFailing(const CheckedTable &table, const QString &name, const QString &predicate);
RowCheck duplicatesUnder(const CheckedTable &table, const Index &index);
RowCheck conflictsUnder(const CheckedTable &table, const Index &exclude);
RowCheck rowsBelongingIn(const CheckedTable &table, const QString &partition,
                         const QString &predicate);
RowCheck orphansOf(const CheckedTable &table, const ForeignKey &key);

// These look at the columns as they are now.
RowCheck allRows(const CheckedTable &table);
RowCheck valuesIn(const CheckedTable &table, const QString &column);
RowCheck valuesFailingDomain(const CheckedTable &table, const Column &column,
                             const QString &predicate);
QList<RowCheck> conversionChecks(const CheckedTable &table, const Column &current,
                                 const Column &desired, int serverVersion);

} // namespace Quench::Postgres
