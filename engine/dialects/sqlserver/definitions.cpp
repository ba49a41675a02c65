#include "engine/dialects/sqlserver/definitions.h"

#include "engine/dialects/sqlserver/sql_text.h"

#include <QRegularExpression>

namespace Quench::SqlServer {
namespace {

QString keyList(const QList<IndexKey> &keys)
{
    QStringList items;
    for (const IndexKey &key : keys)
        items << quoted(key.column) + (key.descending ? " DESC" : "");
    return '(' + items.join(", ") + ')';
}

QString whereSql(const QString &filter)
{
    return filter.isEmpty() ? QString() : " WHERE " + bracketed(filter);
}

QString indexTail(const Index &index, QStringList options)
{
    if (index.fillFactor > 0)
        options << "FILLFACTOR = " + QString::number(index.fillFactor);
    if (!QStringList{"", "NONE", "MIXED", "COLUMNSTORE"}.contains(index.compression))
        options << "DATA_COMPRESSION = " + index.compression;
    for (const QString &option : index.storageOptions) {
        if (!option.startsWith(u"IGNORE_DUP_KEY")
            || (index.isUnique() && index.filterSql.isEmpty()))
            options << option;
    }
    return (options.isEmpty() ? QString() : " WITH (" + options.join(", ") + ')')
           + (index.tablespace.isEmpty() ? QString() : " ON " + index.tablespace);
}

QString keyActionSql(const QString &event, KeyAction action)
{
    switch (action) {
    case KeyAction::Cascade:
        return " ON " + event + " CASCADE";
    case KeyAction::SetNull:
        return " ON " + event + " SET NULL";
    case KeyAction::SetDefault:
        return " ON " + event + " SET DEFAULT";
    case KeyAction::NoAction:
    case KeyAction::Restrict:
        break;
    }
    return {};
}

} // namespace

QString bracketed(const QString &expression)
{
    return '(' + expression + (expression.contains(u"--") ? "\n)" : ")");
}

// COLLATE takes no quoted name, so one that would need quotes is left for the server to refuse.
QString typeWithCollation(const Column &column)
{
    static const QRegularExpression word(R"(\A\w+\z)");
    if (column.collation.isEmpty() || column.collation == "IGNORE")
        return column.type;
    return column.type + " COLLATE "
           + (word.match(column.collation).hasMatch() ? column.collation
                                                      : quoted(column.collation));
}

QString encryptionSql(const Column &column)
{
    const QString algorithm = column.encryptionAlgorithm.isEmpty() ? "AEAD_AES_256_CBC_HMAC_SHA_256"
                                                                   : column.encryptionAlgorithm;
    return QString("ENCRYPTED WITH (COLUMN_ENCRYPTION_KEY = %1, ENCRYPTION_TYPE = %2, "
                   "ALGORITHM = %3)")
        .arg(quoted(column.encryptionKey), column.encryptionType, literal(algorithm).sliced(1));
}

QString maskSql(const Column &column)
{
    return "MASKED WITH (FUNCTION = " + literal(column.maskFunction).sliced(1) + ')';
}

QString defaultConstraintSql(const Column &column, const QString &constraintName)
{
    return (constraintName.isEmpty() ? QString() : "CONSTRAINT " + quoted(constraintName) + ' ')
           + "DEFAULT " + bracketed(column.defaultSql);
}

QString columnDefinition(const Column &column)
{
    QStringList words{quoted(column.name)};
    if (column.isGenerated()) {
        words << "AS" << bracketed(column.generatedSql);
        if (column.generatedStored)
            words << (column.nullable ? "PERSISTED" : "PERSISTED NOT NULL");
        return words.join(' ');
    }
    words << typeWithCollation(column);
    if (column.sparse)
        words << "SPARSE";
    if (!column.maskFunction.isEmpty())
        words << maskSql(column);
    if (!column.encryptionType.isEmpty())
        words << encryptionSql(column);
    if (const std::optional<Identity> &identity = column.identity)
        words << QString("IDENTITY(%1, %2)")
                     .arg(identity->start.value_or(1))
                     .arg(identity->increment.value_or(1));
    if (column.identity && column.notForReplication)
        words << "NOT FOR REPLICATION";
    if (column.rowGuid)
        words << "ROWGUIDCOL";
    words << (column.nullable ? "NULL" : "NOT NULL");
    if (!column.defaultSql.isEmpty())
        words << defaultConstraintSql(column);
    return words.join(' ');
}

QString indexDefinition(const ObjectName &relation, const Index &index, const QStringList &options)
{
    const QString layout = index.clustered ? "CLUSTERED" : "NONCLUSTERED";
    if (index.isConstraint())
        return QString("ALTER TABLE %1 ADD CONSTRAINT %2 %3 %4 %5%6")
            .arg(quoted(relation), quoted(index.name),
                 index.kind == IndexKind::PrimaryKey ? "PRIMARY KEY" : "UNIQUE", layout,
                 keyList(index.keys), indexTail(index, options));

    QString sql =
        QString("CREATE %1%2%3 INDEX %4 ON %5")
            .arg(index.isUnique() ? "UNIQUE " : "", layout, index.columnStore ? " COLUMNSTORE" : "",
                 quoted(index.name), quoted(relation));
    if (!index.columnStore)
        sql += ' ' + keyList(index.keys);
    if (!index.includeColumns.isEmpty())
        sql += (index.columnStore ? " (" : " INCLUDE (") + quotedList(index.includeColumns) + ')';
    return sql + whereSql(index.filterSql) + indexTail(index, options);
}

QStringList createIndexSql(const PropertyHolder &relation, const Index &index,
                           const QStringList &options)
{
    QStringList statements{indexDefinition(relation.object, index, options)};
    statements << addPropertiesSql(relation.withPart("INDEX", index.name), index);
    if (index.isConstraint())
        statements << addPropertiesSql(relation.withPart("CONSTRAINT", index.name),
                                       index.constraintProperties);
    if (!index.valid)
        statements << "ALTER INDEX " + quoted(index.name) + " ON " + quoted(relation.object)
                          + " DISABLE";
    return statements;
}

QString xmlIndexDefinition(const ObjectName &table, const XmlIndex &index)
{
    QString sql = QString("CREATE %1XML INDEX %2 ON %3 (%4)")
                      .arg(index.primary ? "PRIMARY " : "", quoted(index.name), quoted(table),
                           quoted(index.column));
    if (index.primary)
        return sql;
    return sql + " USING XML INDEX " + quoted(index.primaryIndex) + " FOR " + index.secondaryType;
}

QString fullTextDefinition(const ObjectName &table, const FullTextIndex &index)
{
    const QString keyword = index.stopList.toUpper();
    return QString("CREATE FULLTEXT INDEX ON %1 (%2) KEY INDEX %3 ON %4 "
                   "WITH (CHANGE_TRACKING = %5, STOPLIST = %6)")
        .arg(quoted(table), index.columns.join(", "), quoted(index.keyIndex), quoted(index.catalog),
             index.changeTracking,
             keyword == "SYSTEM" || keyword == "OFF" ? keyword : quoted(index.stopList));
}

QString statisticsDefinition(const ObjectName &table, const Statistics &statistics)
{
    QStringList columns;
    for (const IndexKey &key : statistics.keys)
        columns << key.column;
    QString sql = QString("CREATE STATISTICS %1 ON %2 (%3)%4")
                      .arg(quoted(statistics.name), quoted(table), quotedList(columns),
                           whereSql(statistics.filterSql));
    if (statistics.sampleSize == 0)
        return sql;
    return sql + " WITH SAMPLE " + QString::number(statistics.sampleSize) + " PERCENT";
}

QString foreignKeyDefinition(const ForeignKey &key)
{
    return QString("FOREIGN KEY (%1) REFERENCES %2 (%3)")
               .arg(quotedList(key.columns), quoted(key.relatedTable),
                    quotedList(key.relatedColumns))
           + keyActionSql("DELETE", key.onDelete) + keyActionSql("UPDATE", key.onUpdate)
           + (key.notForReplication ? " NOT FOR REPLICATION" : "");
}

QString checkDefinition(const CheckConstraint &check)
{
    return (check.notForReplication ? "CHECK NOT FOR REPLICATION " : "CHECK ")
           + bracketed(check.expression);
}

} // namespace Quench::SqlServer
