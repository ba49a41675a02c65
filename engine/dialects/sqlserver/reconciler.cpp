#include "engine/dialects/sqlserver/full_text_column.h"
#include "engine/dialects/sqlserver/normalizer.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/spelling_judge.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

bool sameName(const QString &left, const QString &right)
{
    return left.compare(right, Qt::CaseInsensitive) == 0;
}

// The server decides what type a computed column has and, unless it is persisted, whether it can
// be NULL.
void reconcileComputed(Column &current, const Column &desired)
{
    current.type = desired.type;
    current.collation = desired.collation;
    if (desired.nullable || !desired.generatedStored)
        current.nullable = desired.nullable;
}

void reconcileColumn(Column &current, Column &desired)
{
    if (desired.collation == anyCollation || sameName(desired.collation, current.collation))
        desired.collation = current.collation;
    else if (sameName(desired.collation, current.typeCollation))
        desired.collation.clear();
    // An alias type brings its collation with it.
    if (current.type != current.baseType && sameType(current.type, desired.type))
        current.collation = desired.collation;
    if (current.isGenerated() && desired.isGenerated())
        reconcileComputed(current, desired);
    if (current.rowVersion)
        current.nullable = desired.nullable;
    if (sameWords(current.maskFunction, desired.maskFunction))
        current.maskFunction = desired.maskFunction;
}

// Period columns are implied while the table is temporal, and become ordinary when it stops.
void reconcilePeriod(Table &current, const Table &desired)
{
    for (Column &column : current.columns) {
        if (!current.period) {
            column.inherited = column.inherited || (desired.temporal && isPeriodName(column.name));
        } else if (column.name == current.period->start || column.name == current.period->end) {
            column.inherited = desired.temporal || !current.temporal;
        }
    }
}

// A column's check goes by whatever name the server has for it. One that reads the same is best.
void reconcileColumnChecks(const Table &current, Table &desired)
{
    const auto isOn = [](const CheckConstraint &check, const QString &column) {
        return check.column == column
               || (check.column.isEmpty() && check.unnamed
                   && mentionsAny(rules(), check.expression, {column}));
    };
    QSet<QString> named;
    for (const bool mustReadTheSame : {true, false}) {
        for (CheckConstraint &wanted : desired.checks) {
            for (const CheckConstraint &check : current.checks) {
                if (!wanted.unnamed || named.contains(wanted.name) || !isOn(check, wanted.column)
                    || findNamed(desired.checks, check.name)
                    || (mustReadTheSame && !sameWords(check.expression, wanted.expression)))
                    continue;
                wanted.name = check.name;
                named << check.name;
            }
        }
    }
}

// The order of included columns means nothing.
void reconcileIndexes(QList<Index> &current, const QList<Index> &desired)
{
    for (Index &index : current) {
        const Index *namesake = findNamed(desired, index.name);
        for (const Index &wanted : desired) {
            if ((!namesake || namesake == &wanted)
                && std::ranges::is_permutation(index.includeColumns, wanted.includeColumns,
                                               sameName))
                index.includeColumns = wanted.includeColumns;
        }
    }
}

// The catalog has a language for every column, by its id.
void reconcileLanguages(FullTextIndex &current, const FullTextIndex &desired)
{
    for (QString &sql : current.columns) {
        FullTextColumn column = FullTextColumn::parse(sql);
        for (const QString &wantedSql : desired.columns) {
            const FullTextColumn wanted = FullTextColumn::parse(wantedSql);
            if (sameName(wanted.name, column.name)
                && (wanted.language.isEmpty() || !wanted.language.front().isDigit()))
                column.language = wanted.language;
        }
        sql = column.toSql();
    }
}

void reconcileTable(Table &current, Table &desired)
{
    current.partitioning.reset(); // A package cannot say it, so it is left as it is.
    for (Column &column : desired.columns) {
        if (Column *existing = findNamed(current.columns, column.name))
            reconcileColumn(*existing, column);
    }
    reconcilePeriod(current, desired);
    reconcileColumnChecks(current, desired);
    reconcileIndexes(current.indexes, desired.indexes);
    for (Statistics &statistics : current.statistics) {
        // The server forgets it at the next automatic update.
        if (const Statistics *wanted = findNamed(desired.statistics, statistics.name))
            statistics.sampleSize = wanted->sampleSize;
    }
    if (!current.fullTextIndexes.isEmpty() && !desired.fullTextIndexes.isEmpty())
        reconcileLanguages(current.fullTextIndexes.first(), desired.fullTextIndexes.first());
    // While an index of the user's own holds the rows, the table's compression is that index's.
    const auto holder = std::ranges::find_if(current.indexes, &Index::clustered);
    if (holder != current.indexes.end() && holder->columnStore)
        desired.compression.clear();
}

} // namespace

void reconcile(Schema &current, Schema &desired)
{
    QHash<ObjectName, Table *> existing;
    for (Table &table : current.tables)
        existing.insert(table.name, &table);
    for (Table &table : desired.tables) {
        if (Table *live = existing.value(table.name))
            reconcileTable(*live, table);
    }
    for (StoredView &view : current.storedViews) {
        if (const StoredView *wanted = findNamed(std::as_const(desired.storedViews), view.name))
            reconcileIndexes(view.indexes, wanted->indexes);
    }
}

} // namespace Quench::SqlServer
