#include "engine/dialect/future_columns.h"

#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

QList<Column> columnsInUse(QList<Column> columns, const QString &sql, const PlatformRules &rules)
{
    columns.removeIf([&](const Column &column) { return !mentionsAny(rules, sql, {column.name}); });
    return columns;
}

} // namespace

QList<Column> declaredAndLiveColumns(const Table &desired, const Table *current)
{
    QList<Column> columns = desired.columns;
    for (const Column &column : current ? current->columns : QList<Column>()) {
        if (!findNamed(desired.columns, column.name))
            columns << column;
    }
    return columns;
}

QList<Column> futureColumns(const SchemaPair &pair, const ObjectName &table, const QString &usedSql,
                            const PlatformRules &rules)
{
    const Table *desired = pair.desiredTable(table);
    if (!desired)
        return {};
    const QList<Column> columns = declaredAndLiveColumns(*desired, pair.currentTable(table));
    QString sql = usedSql;
    for (const Column &column : columnsInUse(columns, usedSql, rules))
        sql += ' ' + column.generatedSql;
    for (const Index &index : desired->indexes) {
        if (index.kind != IndexKind::PrimaryKey)
            continue;
        for (const IndexKey &key : index.keys)
            sql += ' ' + rules.quoteName(key.column);
    }
    return columnsInUse(columns, sql, rules);
}

bool hasAlready(const SchemaPair &pair, const ObjectName &table, const QList<Column> &columns)
{
    const Table *current = pair.currentTable(table);
    return current && std::ranges::all_of(columns, [&](const Column &column) {
               const Column *live = findNamed(current->columns, column.name);
               return live && live->type == column.type && live->generatedSql == column.generatedSql
                      && pair.renames().liveName(table, column.name) == column.name;
           });
}

} // namespace Quench
