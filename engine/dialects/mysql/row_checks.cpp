#include "engine/dialects/mysql/row_checks.h"

#include "engine/base/tr.h"
#include "engine/dialect/future_columns.h"
#include "engine/dialects/mysql/conversion.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/diff/sql_names.h"

namespace Quench::MySql {
namespace {

RowCheck countOf(RowCheckEffect effect, const QString &description, const QString &from)
{
    return {effect, description, "SELECT * FROM " + from, {"SELECT COUNT(*) FROM " + from}};
}

// What a column's value comes from, where that is not the column itself.
QString formulaOf(const Column &column, const Column *live)
{
    if (column.isGenerated())
        return '(' + column.generatedSql + ')';
    if (live)
        return {};
    if (column.identity)
        return "ROW_NUMBER() OVER ()";
    return column.defaultSql.isEmpty() ? "NULL" : column.defaultSql;
}

QString storedValue(const SchemaPair &pair, const ObjectName &table, const Column &live,
                    const Column &column)
{
    const QString value = quoted(pair.renames().liveName(table, column.name));
    return live.type == column.type && live.collation == column.collation ? value
                                                                          : castTo(column, value);
}

} // namespace

QString futureRows(const SchemaPair &pair, const ObjectName &table, const QString &usedSql)
{
    const Table *current = pair.currentTable(table);
    const Table *desired = pair.desiredTable(table);
    QString live = quoted(pair.renames().liveName(table));
    if (!desired)
        return live;
    const QList<Column> columns = declaredAndLiveColumns(*desired, current);
    const auto liveOf = [current](const Column &column) {
        return current ? findNamed(current->columns, column.name) : nullptr;
    };
    // A formula may use the formulas before it, so each gets a layer of its own.
    QString used = usedSql;
    QStringList layers;
    for (qsizetype i = columns.size() - 1; i >= 0; --i) {
        const Column &column = columns[i];
        const QString formula = formulaOf(column, liveOf(column));
        if (formula.isEmpty() || !mentionsAny(rules(), used.toLower(), {column.name.toLower()}))
            continue;
        layers.prepend(castTo(column, formula) + " AS " + quoted(column.name));
        used += ' ' + formula;
    }
    QStringList stored;
    bool changes = !current || !layers.isEmpty();
    for (const Column &column : columns) {
        if (!formulaOf(column, liveOf(column)).isEmpty())
            continue;
        const QString value = storedValue(pair, table, *liveOf(column), column);
        changes = changes || value != quoted(column.name);
        stored << (value == quoted(column.name) ? value : value + " AS " + quoted(column.name));
    }
    if (!changes)
        return live;
    QString rows = "(SELECT " + (stored.isEmpty() ? "1" : stored.join(", "))
                   + (current ? " FROM " + live + ')' : " LIMIT 0)");
    for (const QString &layer : std::as_const(layers))
        rows = "(SELECT future.*, " + layer + " FROM " + rows + " AS future)";
    return rows;
}

RowChecks::RowChecks(const SchemaPair &pair, ObjectName table)
    : m_pair(pair)
    , m_table(std::move(table))
{
}

QString RowChecks::live() const
{
    return quoted(m_pair.renames().liveName(m_table));
}

QString RowChecks::liveColumn(const QString &column) const
{
    return quoted(m_pair.renames().liveName(m_table, column));
}

QString RowChecks::future(const QString &usedSql) const
{
    return futureRows(m_pair, m_table, usedSql) + " AS " + quoted(m_table.name);
}

RowCheck RowChecks::allRows() const
{
    return countOf(RowCheckEffect::Informs, Tr::tr("in the table"), live());
}

RowCheck RowChecks::valuesIn(const QString &column) const
{
    return countOf(RowCheckEffect::Informs, Tr::tr("with a value in %1").arg(column),
                   live() + " WHERE " + liveColumn(column) + " IS NOT NULL");
}

// IS NULL would also be true of a zero date.
RowCheck RowChecks::nullsIn(const QString &column) const
{
    return countOf(RowCheckEffect::Fails, Tr::tr("with NULL in %1").arg(column),
                   future(quoted(column)) + " WHERE " + quoted(column) + " <=> NULL");
}

RowCheck RowChecks::failing(const CheckConstraint &check) const
{
    return countOf(RowCheckEffect::Fails, Tr::tr("failing the check %1").arg(check.name),
                   future(check.expression) + " WHERE NOT (" + check.expression + ')');
}

RowCheck RowChecks::duplicatesUnder(const Index &index) const
{
    QStringList values;
    QStringList filled;
    for (const IndexKey &key : index.keys) {
        QString value = key.column.isEmpty() ? '(' + key.expression + ')' : quoted(key.column);
        if (key.prefixLength > 0)
            value = "LEFT(" + value + ", " + QString::number(key.prefixLength) + ')';
        values << value;
        filled << value + " IS NOT NULL";
    }
    const QString keys = values.join(", ");
    const QString groups = " FROM " + future(keys) + " WHERE " + filled.join(" AND ") + " GROUP BY "
                           + keys + " HAVING COUNT(*) > 1";
    return {RowCheckEffect::Fails,
            Tr::tr("with a duplicate key under %1").arg(index.name),
            "SELECT " + keys + ", COUNT(*)" + groups,
            {"SELECT COALESCE(SUM(n), 0) FROM (SELECT COUNT(*) AS n" + groups + ") AS g"}};
}

RowCheck RowChecks::orphansOf(const ForeignKey &key) const
{
    return countOf(
        RowCheckEffect::Fails, Tr::tr("without a parent in %1").arg(key.relatedTable.toText()),
        orphanRows(futureRows(m_pair, m_table, quotedList(key.columns)), key,
                   futureRows(m_pair, key.relatedTable, quotedList(key.relatedColumns))));
}

QList<RowCheck> RowChecks::ofConversion(const Column &current, const Column &desired) const
{
    const Conversion conversion(current, desired);
    if (conversion.keepsEveryValue())
        return {};
    const QString value = liveColumn(desired.name);
    const QString filled = live() + " WHERE " + value + " IS NOT NULL AND (";
    const QString misfit = conversion.doesNotFit(value);
    QString different = conversion.comesOutDifferent(value);
    QList<RowCheck> checks;
    if (!misfit.isEmpty())
        checks << countOf(
            RowCheckEffect::Fails,
            Tr::tr("whose %1 does not fit %2")
                .arg(desired.name, current.collation == desired.collation
                                       ? desired.type
                                       : (desired.type + ' ' + desired.collation).trimmed()),
            filled + misfit + ')');
    if (different.isEmpty())
        return checks;
    if (!misfit.isEmpty())
        different += ") AND NOT (" + misfit;
    return checks << countOf(RowCheckEffect::LosesData,
                             Tr::tr("whose %1 would change as %2").arg(desired.name, desired.type),
                             filled + different + ')');
}

QString orphanRows(const QString &child, const ForeignKey &key, const QString &parent)
{
    QStringList filled;
    QStringList matches;
    for (qsizetype i = 0; i < key.columns.size(); ++i) {
        filled << "child." + quoted(key.columns[i]) + " IS NOT NULL";
        matches << "parent." + quoted(key.relatedColumns.value(i)) + " = child."
                       + quoted(key.columns[i]);
    }
    return QString("%1 AS child WHERE %2 AND NOT EXISTS (SELECT 1 FROM %3 AS parent WHERE %4)")
        .arg(child, filled.join(" AND "), parent, matches.join(" AND "));
}

} // namespace Quench::MySql
