#include "engine/dialects/sqlserver/row_checks.h"

#include "engine/base/tr.h"
#include "engine/dialect/future_columns.h"
#include "engine/dialects/sqlserver/conversion.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

RowCheck countOf(RowCheckEffect effect, const QString &description, const QString &from)
{
    return {effect, description, "SELECT * FROM " + from, {"SELECT COUNT_BIG(*) FROM " + from}};
}

QString futureOf(const CheckedTable &table, const QString &usedSql)
{
    return futureRows(table, usedSql) + " AS " + quoted(table.name.name);
}

QString liveOf(const CheckedTable &table)
{
    return quoted(table.pair.renames().liveName(table.name));
}

QString liveColumn(const CheckedTable &table, const QString &column)
{
    return quoted(table.pair.renames().liveName(table.name, column));
}

QString valueOfNewColumn(const Column &column)
{
    // Drawing on a sequence would be a write. Any distinct numbers serve as well.
    if (column.identity || column.rowVersion
        || column.defaultSql.startsWith(u"NEXT VALUE", Qt::CaseInsensitive))
        return "ROW_NUMBER() OVER (ORDER BY (SELECT NULL))";
    // Only a required column gives its default to the rows that are there.
    QString value = column.defaultSql.isEmpty() || column.nullable ? "NULL" : column.defaultSql;
    value.replace("newsequentialid", "NEWID", Qt::CaseInsensitive); // Only a default may call it.
    const SqlType type = parseType(column.type);
    if (type.family == TypeFamily::Unknown)
        return bracketed(value); // A cast to an alias type is not allowed.
    return "CAST(" + bracketed(value) + " AS " + plainTypeText(type) + ')';
}

bool isConverted(const Column &live, const Column &column)
{
    return (live.type != column.type || live.collation != column.collation)
           && parseType(column.type).family != TypeFamily::Unknown;
}

QString futureValue(const CheckedTable &table, const Table *current, const Column &column)
{
    const Column *live = current ? findNamed(current->columns, column.name) : nullptr;
    if (!live)
        return valueOfNewColumn(column);
    const QString value = liveColumn(table, column.name);
    return isConverted(*live, column) ? Conversion(*live, column).newValue(value) : value;
}

} // namespace

QString futureRows(const CheckedTable &table, const QString &usedSql)
{
    const Table *current = table.pair.currentTable(table.name);
    const QList<Column> needed = futureColumns(table.pair, table.name, usedSql, rules());
    const auto isRecollated = [current](const Column &column) {
        return findNamed(current->columns, column.name)->collation != column.collation;
    };
    if (!table.pair.desiredTable(table.name)
        || (hasAlready(table.pair, table.name, needed)
            && std::ranges::none_of(needed, isRecollated)))
        return liveOf(table);

    QStringList stored;
    QStringList generated{"*"};
    for (const Column &column : needed) {
        const QString alias = " AS " + quoted(column.name);
        if (column.isGenerated())
            generated << bracketed(column.generatedSql) + alias;
        else
            stored << futureValue(table, current, column) + alias;
    }
    QString rows = "(SELECT " + (stored.isEmpty() ? "1 AS [quench_row]" : stored.join(", "))
                   + (current ? " FROM " + liveOf(table) : " WHERE 1 = 0") + ')';
    if (generated.size() == 1)
        return rows;
    return "(SELECT " + generated.join(", ") + " FROM " + rows + " AS " + quoted(table.name.name)
           + ')';
}

RowCheck nullsIn(const CheckedTable &table, const QString &column)
{
    return countOf(RowCheckEffect::Fails, Tr::tr("with NULL in %1").arg(column),
                   futureOf(table, quoted(column)) + " WHERE " + quoted(column) + " IS NULL");
}

RowCheck nullsInHistory(const CheckedTable &table, const ObjectName &history, const QString &column)
{
    const bool isNew = !findNamed(table.pair.currentTable(table.name)->columns, column);
    return countOf(
        RowCheckEffect::Fails, Tr::tr("of %1 with NULL in %2").arg(history.toText(), column),
        quoted(history) + (isNew ? "" : " WHERE " + liveColumn(table, column) + " IS NULL"));
}

RowCheck rowsFailing(const CheckedTable &table, const CheckConstraint &check)
{
    return countOf(RowCheckEffect::Fails, Tr::tr("failing the check %1").arg(check.name),
                   futureOf(table, check.expression) + " WHERE NOT " + bracketed(check.expression));
}

// To a unique index here, one NULL equals another.
RowCheck duplicatesUnder(const CheckedTable &table, const Index &index)
{
    QStringList columns;
    for (const IndexKey &key : index.keys)
        columns << key.column;
    const QString keys = quotedList(columns);
    const QString groups =
        " FROM " + futureOf(table, keys + ' ' + index.filterSql)
        + (index.filterSql.isEmpty() ? QString() : " WHERE " + bracketed(index.filterSql))
        + " GROUP BY " + keys + " HAVING COUNT_BIG(*) > 1";
    return {RowCheckEffect::Fails,
            Tr::tr("with a duplicate key under %1").arg(index.name),
            "SELECT " + keys + ", COUNT_BIG(*)" + groups,
            {"SELECT COALESCE(SUM(n), 0) FROM (SELECT COUNT_BIG(*) AS n" + groups + ") AS g"}};
}

RowCheck orphansOf(const CheckedTable &table, const ForeignKey &key)
{
    QStringList filled;
    QStringList matches;
    for (qsizetype i = 0; i < key.columns.size(); ++i) {
        filled << "child." + quoted(key.columns[i]) + " IS NOT NULL";
        matches << "parent." + quoted(key.relatedColumns.value(i)) + " = child."
                       + quoted(key.columns[i]);
    }
    const QString from =
        QString("%1 AS child WHERE %2 AND NOT EXISTS (SELECT 1 FROM %3 AS parent WHERE %4)")
            .arg(futureRows(table, quotedList(key.columns)), filled.join(" AND "),
                 futureRows({table.pair, key.relatedTable}, quotedList(key.relatedColumns)),
                 matches.join(" AND "));
    return countOf(RowCheckEffect::Fails,
                   Tr::tr("without a parent in %1").arg(key.relatedTable.toText()), from);
}

RowCheck allRows(const CheckedTable &table)
{
    return countOf(RowCheckEffect::Informs, Tr::tr("in the table"), liveOf(table));
}

RowCheck valuesIn(const CheckedTable &table, const QString &column)
{
    return countOf(RowCheckEffect::Informs, Tr::tr("with a value in %1").arg(column),
                   liveOf(table) + " WHERE " + liveColumn(table, column) + " IS NOT NULL");
}

QList<RowCheck> conversionChecks(const CheckedTable &table, const Column &current,
                                 const Column &desired, const ObjectName &history)
{
    const Conversion conversion(current, desired);
    if (conversion.keepsEveryValue())
        return {};
    const bool ofHistory = !history.name.isEmpty();
    const QString value = liveColumn(table, desired.name);
    const QString from = (ofHistory ? quoted(history) : liveOf(table)) + " WHERE ";
    const QString whose = ofHistory ? Tr::tr("of %1 whose %2").arg(history.toText(), desired.name)
                                    : Tr::tr("whose %1").arg(desired.name);
    // Nothing can be cast to an alias type, so every value might change.
    if (valueTypeOf(desired).family == TypeFamily::Unknown)
        return {countOf(RowCheckEffect::LosesData,
                        Tr::tr("%1 may change as %2").arg(whose, desired.type),
                        from + value + " IS NOT NULL")};
    return {countOf(RowCheckEffect::Fails, Tr::tr("%1 does not fit %2").arg(whose, desired.type),
                    from + conversion.doesNotFit(value)),
            countOf(RowCheckEffect::LosesData,
                    Tr::tr("%1 would change as %2").arg(whose, desired.type),
                    from + conversion.comesOutDifferent(value))};
}

} // namespace Quench::SqlServer
