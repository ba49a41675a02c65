#include "engine/dialects/mysql/definitions.h"

#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

QString commentClause(const std::optional<QString> &comment)
{
    return comment && !comment->isEmpty() ? " COMMENT " + literal(*comment) : QString();
}

// MySQL takes only an expression as the default of a long type.
QString defaultClause(const Column &column)
{
    if (column.defaultSql.isEmpty())
        return {};
    const SqlType type = parseType(column.type);
    const bool isLong =
        type.isLong() || type.family == TypeFamily::Json || type.family == TypeFamily::Spatial;
    const bool needsBrackets = isLong && !column.defaultSql.startsWith('(');
    return " DEFAULT " + (needsBrackets ? '(' + column.defaultSql + ')' : column.defaultSql);
}

QString indexKeySql(const IndexKey &key)
{
    QString sql = key.column.isEmpty() ? '(' + key.expression + ')' : quoted(key.column);
    if (key.prefixLength > 0)
        sql += '(' + QString::number(key.prefixLength) + ')';
    return key.descending ? sql + " DESC" : sql;
}

QString actionClause(const QString &event, KeyAction action)
{
    if (action == KeyAction::Cascade)
        return event + "CASCADE";
    return action == KeyAction::SetNull ? event + "SET NULL" : QString();
}

QString tableOptions(const Table &table)
{
    QString sql;
    if (!table.engine.isEmpty())
        sql += " ENGINE=" + quoted(table.engine);
    if (!table.collation.isEmpty() || !table.characterSet.isEmpty())
        sql += ' ' + collationOption(table);
    if (!table.rowFormat.isEmpty())
        sql += " ROW_FORMAT=" + table.rowFormat.toUpper();
    if (table.autoIncrementValue)
        sql += " AUTO_INCREMENT=" + QString::number(*table.autoIncrementValue);
    return sql + commentClause(table.comment);
}

} // namespace

QString columnDefinition(const Column &column, const QString &impliedCollation)
{
    QString sql = quoted(column.name) + ' ' + column.type;
    if (column.collation.isEmpty() && !column.characterSet.isEmpty())
        sql += " CHARACTER SET " + quoted(column.characterSet);
    else if (!column.collation.isEmpty() && column.collation != impliedCollation)
        sql += " COLLATE " + quoted(column.collation);
    if (column.isGenerated())
        sql += " GENERATED ALWAYS AS (" + column.generatedSql
               + (column.generatedStored ? ") STORED" : ") VIRTUAL");
    if (!column.nullable)
        sql += " NOT NULL";
    else if (!column.isGenerated())
        sql += " NULL";
    sql += defaultClause(column);
    if (!column.onUpdateSql.isEmpty())
        sql += " ON UPDATE " + column.onUpdateSql;
    if (column.identity)
        sql += " AUTO_INCREMENT";
    sql += column.unspokenSql + commentClause(column.comment);
    return column.checkSql.isEmpty() ? sql : sql + " CHECK (" + column.checkSql + ')';
}

QString indexDefinition(const Index &index, const Flavour &flavour)
{
    QString sql = "INDEX " + quoted(index.name);
    if (index.kind == IndexKind::PrimaryKey)
        sql = "PRIMARY KEY";
    else if (index.isUnique())
        sql.prepend("UNIQUE ");
    else if (!index.method.isEmpty() && index.method != u"hash")
        sql.prepend(index.method.toUpper() + ' ');
    QStringList keys;
    for (const IndexKey &key : index.keys)
        keys << indexKeySql(key);
    sql += " (" + keys.join(", ") + ')';
    if (index.method == u"hash")
        sql += " USING HASH";
    if (!index.parser.isEmpty())
        sql += " WITH PARSER " + quoted(index.parser);
    sql += commentClause(index.comment);
    return index.visible ? sql : sql + ' ' + visibilityWord(index, flavour);
}

QString foreignKeyDefinition(const ForeignKey &key)
{
    return QString("CONSTRAINT %1 FOREIGN KEY (%2) REFERENCES %3 (%4)")
               .arg(quoted(key.name), quotedList(key.columns), quoted(key.relatedTable),
                    quotedList(key.relatedColumns))
           + actionClause(" ON DELETE ", key.onDelete) + actionClause(" ON UPDATE ", key.onUpdate);
}

QString checkDefinition(const CheckConstraint &check)
{
    return "CONSTRAINT " + quoted(check.name) + " CHECK (" + check.expression
           + (check.validated ? ")" : ") NOT ENFORCED");
}

QString collationOption(const Table &table)
{
    if (table.collation.isEmpty())
        return "DEFAULT CHARSET=" + quoted(table.characterSet);
    return "DEFAULT CHARSET=" + quoted(characterSetOf(table.collation))
           + " COLLATE=" + quoted(table.collation);
}

QString visibilityWord(const Index &index, const Flavour &flavour)
{
    if (flavour.mariaDb)
        return index.visible ? "NOT IGNORED" : "IGNORED";
    return index.visible ? "VISIBLE" : "INVISIBLE";
}

QString tableDefinition(const Table &table, const Flavour &flavour)
{
    QStringList lines;
    for (const Column &column : table.columns)
        lines << columnDefinition(column, table.collation);
    for (const Index &index : table.indexes)
        lines << indexDefinition(index, flavour);
    for (const CheckConstraint &check : table.checks)
        lines << checkDefinition(check);
    return quoted(table.name) + " (\n    " + lines.join(",\n    ") + "\n)" + tableOptions(table);
}

} // namespace Quench::MySql
