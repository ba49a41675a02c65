#include "engine/dialects/postgresql/future_rows.h"

#include "engine/dialects/postgresql/conversion.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench::Postgres {
namespace {

QList<Column> columnsInUse(const Table &table, const QString &sql)
{
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    QList<Column> used;
    for (const Column &column : table.columns) {
        const auto names = [&](const Lexeme &lexeme) { return spells(lexeme, column.name); };
        if (std::ranges::any_of(lexemes, names))
            used << column;
    }
    return used;
}

QList<Column> neededColumns(const Table &table, QString sql)
{
    for (const Column &column : columnsInUse(table, sql))
        sql += ' ' + column.generatedSql;
    for (const Index &index : table.indexes) {
        if (index.kind != IndexKind::PrimaryKey)
            continue;
        for (const IndexKey &key : index.keys)
            sql += ' ' + quoted(key.column);
    }
    return columnsInUse(table, sql);
}

// A switch may keep them.
Table withUndeclaredColumns(Table desired, const Table *current)
{
    if (!current)
        return desired;
    for (const Column &column : current->columns) {
        if (!findNamed(std::as_const(desired.columns), column.name))
            desired.columns << column;
    }
    return desired;
}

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

bool staysAsItIs(const SchemaPair &pair, const Table &current, const Column &column)
{
    const Column *live = findNamed(current.columns, column.name);
    return live && live->type == column.type && live->generatedSql == column.generatedSql
           && pair.renames().liveName(current.name, column.name) == column.name;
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
    const Table *desired = pair.desiredTable(table);
    const QList<Column> needed =
        desired ? neededColumns(withUndeclaredColumns(*desired, current), usedSql)
                : QList<Column>();
    const auto stays = [&](const Column &column) { return staysAsItIs(pair, *current, column); };
    if (!desired || (current && std::ranges::all_of(needed, stays)))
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
