#include "engine/dialects/postgresql/future_rows.h"

#include "engine/dialect/future_columns.h"
#include "engine/dialects/postgresql/conversion.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

QString valueOfNewColumn(const Column &column)
{
    // Drawing on the sequence would be a write. Any distinct numbers serve as well.
    if (column.identity || column.serial || column.defaultSql.startsWith(u"nextval("))
        return "CAST(row_number() OVER () AS " + column.type + ')';
    const QString value = column.defaultSql.isEmpty() ? "NULL" : '(' + column.defaultSql + ')';
    return "CAST(" + value + " AS " + column.type + ')';
}

QString futureValue(const SchemaPair &pair, const Table *current, const Column &column)
{
    const Column *live = current ? findNamed(current->columns, column.name) : nullptr;
    if (!live)
        return valueOfNewColumn(column);
    const QString value = quoted(pair.renames().liveName(current->name, column.name));
    return live->type == column.type ? value : Conversion(*live, column).newValue(value);
}

} // namespace

QString tableReference(const ObjectName &name, bool partitioned, Descendants descendants)
{
    const bool only = descendants == Descendants::Excluded && !partitioned;
    return only ? "ONLY " + quoted(name) : quoted(name);
}

QString liveRows(const SchemaPair &pair, const ObjectName &table, Descendants descendants)
{
    const Table *current = pair.currentTable(table);
    const bool needsOnly = current && current->hasDescendants;
    return tableReference(pair.renames().liveName(table), current && current->partitioning,
                          needsOnly ? descendants : Descendants::Included);
}

QString futureRows(const SchemaPair &pair, const ObjectName &table, const QString &usedSql,
                   Descendants descendants)
{
    const Table *current = pair.currentTable(table);
    const QList<Column> needed = futureColumns(pair, table, usedSql, rules());
    if (!pair.desiredTable(table) || hasAlready(pair, table, needed))
        return liveRows(pair, table, descendants);

    QStringList stored;
    QStringList generated{"*"};
    for (const Column &column : needed) {
        const QString alias = " AS " + quoted(column.name);
        if (column.isGenerated())
            generated << "CAST((" + column.generatedSql + ") AS " + column.type + ')' + alias;
        else
            stored << futureValue(pair, current, column) + alias;
    }
    const QString source = current ? " FROM " + liveRows(pair, table, descendants) : " WHERE false";
    QString rows = "(SELECT " + stored.join(", ") + source + ')';
    if (generated.size() == 1)
        return rows;
    return "(SELECT " + generated.join(", ") + " FROM " + rows + " AS " + quoted(table.name) + ')';
}

} // namespace Quench::Postgres
