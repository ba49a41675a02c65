#pragma once

#include "engine/diff/schema_pair.h"
#include "engine/plan/step.h"

namespace Quench::MySql {

// A FROM item, without its alias, with a table's rows as they will be once its columns have been
// renamed, added and converted. It has at least the columns that `usedSql` mentions.
QString futureRows(const SchemaPair &pair, const ObjectName &table, const QString &usedSql);

// Questions about the rows of one table, which work before any of its changes.
class RowChecks
{
public:
    RowChecks(const SchemaPair &pair, ObjectName table);

    RowCheck allRows() const;
    RowCheck valuesIn(const QString &column) const;
    RowCheck nullsIn(const QString &column) const;
    RowCheck failing(const CheckConstraint &check) const;
    RowCheck duplicatesUnder(const Index &index) const;
    RowCheck orphansOf(const ForeignKey &key) const;
    QList<RowCheck> ofConversion(const Column &current, const Column &desired) const;

private:
    QString live() const;
    QString liveColumn(const QString &column) const;
    QString future(const QString &usedSql) const;

    const SchemaPair &m_pair;
    ObjectName m_table;
};

// What follows FROM in a query for the rows of `child` that have no parent.
QString orphanRows(const QString &child, const ForeignKey &key, const QString &parent);

} // namespace Quench::MySql
