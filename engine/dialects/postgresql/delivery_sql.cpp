#include "engine/dialects/postgresql/delivery_sql.h"

#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

QString ofTarget(const QString &column)
{
    return "\"Target\"." + quoted(column);
}

QString ofSource(const QString &column)
{
    return "\"Source\"." + quoted(column);
}

QString sourceOf(const TableLoad &load)
{
    return stagingTable(load) + " AS \"Source\"";
}

// An identity that is GENERATED ALWAYS can be inserted, but never updated.
QStringList updatedColumns(const TableLoad &load)
{
    QStringList names;
    for (const Column &column : load.columns) {
        const bool fixed = column.identity && column.identity->kind == IdentityKind::Always;
        const bool wanted = load.updates() || load.deferredColumns.contains(column.name);
        if (wanted && !fixed && !findNamed(load.match, column.name))
            names << column.name;
    }
    return names;
}

QString doomedSql(const TableLoad &load)
{
    const QString absent =
        "NOT EXISTS (SELECT FROM " + sourceOf(load) + " WHERE " + sameKeySql(load) + ')';
    return load.delivery.filterSql.isEmpty() ? absent : deletableSql(load) + " AND " + absent;
}

QString referenceSql(const ForeignKey &key, const QString &child, const QString &parent)
{
    QStringList conditions;
    for (qsizetype i = 0; i < key.columns.size(); ++i)
        conditions << child + '.' + quoted(key.columns[i]) + " = " + parent + '.'
                          + quoted(key.relatedColumns.value(i));
    return conditions.join(" AND ");
}

} // namespace

Descendants descendantsOf(const TableLoad &load)
{
    return load.delivery.updateDescendants ? Descendants::Included : Descendants::Excluded;
}

QString targetOf(const TableLoad &load)
{
    return tableReference(load.table, load.partitioned, descendantsOf(load)) + " AS \"Target\"";
}

QString stagingTable(const TableLoad &load)
{
    return "pg_temp.quench_rows_" + QString::number(load.number + 1);
}

// Arrays compare NULL as equal to NULL and, unlike IS NOT DISTINCT FROM, can be joined by hash.
QString sameKeySql(const TableLoad &load)
{
    QStringList conditions;
    for (const MatchColumn &column : load.match) {
        const QString comparison = column.nullSafe ? "ARRAY[%1] = ARRAY[%2]" : "%1 = %2";
        conditions << comparison.arg(ofTarget(column.name), ofSource(column.name));
    }
    return conditions.join(" AND ");
}

// By text: json, xml and point have no equality, and that of numeric or citext overlooks changes.
QString differsSql(const TableLoad &load)
{
    QStringList conditions;
    for (const QString &column : updatedColumns(load))
        conditions << ofTarget(column) + "::text COLLATE \"C\" IS DISTINCT FROM " + ofSource(column)
                          + "::text";
    return conditions.isEmpty() ? QString() : '(' + conditions.join("\n    OR ") + ')';
}

QString deletableSql(const TableLoad &load)
{
    return load.delivery.filterSql.isEmpty() ? "true" : '(' + load.delivery.filterSql + ')';
}

QString duplicateKeySql(const TableLoad &load, const QString &rows)
{
    return QString("SELECT ROW(%1)::text FROM %2 GROUP BY %1 HAVING count(*) > 1 LIMIT 1")
        .arg(quotedList(load.matchNames()), rows);
}

QString createStagingSql(const TableLoad &load)
{
    return QString("CREATE TEMPORARY TABLE %1 AS SELECT %2 FROM %3 WITH NO DATA")
        .arg(stagingTable(load), quotedList(load.columnNames()), quoted(load.table));
}

QString copySql(const TableLoad &load, const QString &table)
{
    return "COPY " + table + " (" + quotedList(load.columnNames()) + ") FROM STDIN";
}

QString insertSql(const TableLoad &load)
{
    QStringList values;
    for (const Column &column : load.columns)
        values << (load.deferredColumns.contains(column.name) ? "NULL" : ofSource(column.name));
    return QString("INSERT INTO %1 (%2) OVERRIDING SYSTEM VALUE\nSELECT %3\nFROM %4\n"
                   "WHERE NOT EXISTS (SELECT FROM %5 WHERE %6)")
        .arg(quoted(load.table), quotedList(load.columnNames()), values.join(", "), sourceOf(load),
             targetOf(load), sameKeySql(load));
}

QString updateSql(const TableLoad &load)
{
    QStringList assignments;
    for (const QString &column : updatedColumns(load))
        assignments << quoted(column) + " = " + ofSource(column);
    if (assignments.isEmpty())
        return {};
    return QString("UPDATE %1\nSET %2\nFROM %3\nWHERE %4 AND %5")
        .arg(targetOf(load), assignments.join(", "), sourceOf(load), sameKeySql(load),
             differsSql(load));
}

QString deleteSql(const TableLoad &load)
{
    return "DELETE FROM " + targetOf(load) + "\nWHERE " + doomedSql(load);
}

QString deleteUnreferencedSql(const TableLoad &load)
{
    QString sql = deleteSql(load);
    for (const InboundKey &inbound : load.inboundKeys)
        sql += "\n  AND NOT EXISTS (SELECT FROM " + quoted(inbound.table) + " AS child WHERE "
               + referenceSql(inbound.key, "child", "\"Target\"") + ')';
    return sql;
}

QString countDifferentSql(const TableLoad &load)
{
    const QString differs = differsSql(load);
    return QString("SELECT count(*) FROM %1 JOIN %2 ON %3 WHERE %4")
        .arg(targetOf(load), sourceOf(load), sameKeySql(load),
             differs.isEmpty() ? "false" : differs);
}

QString unstageExistingSql(const TableLoad &load)
{
    return "DELETE FROM " + sourceOf(load) + " USING " + targetOf(load) + " WHERE "
           + sameKeySql(load);
}

QString cascadeVictimsSql(const DeliveryGroup &group, const TableLoad &load,
                          const InboundKey &inbound)
{
    QString staying = quoted(inbound.table);
    for (const TableLoad &other : group.loads) {
        if (other.table == inbound.table && other.deletes())
            staying = "(SELECT * FROM " + targetOf(other) + " WHERE (" + doomedSql(other)
                      + ") IS NOT TRUE)";
    }
    return QString(
               "SELECT count(*) FROM %1 AS child JOIN (SELECT * FROM %2 WHERE %3) AS parent ON %4")
        .arg(staying, targetOf(load), doomedSql(load),
             referenceSql(inbound.key, "child", "parent"));
}

QString togetherSql(const QStringList &writes)
{
    QStringList parts;
    QStringList counts;
    for (qsizetype i = 0; i < writes.size(); ++i) {
        const QString name = "quench_write_" + QString::number(i + 1);
        parts << name + " AS (" + writes[i] + " RETURNING 1)";
        counts << "(SELECT count(*) FROM " + name + ')';
    }
    return "WITH " + parts.join(",\n") + "\nSELECT " + counts.join(", ");
}

QStringList previewSql(const TableLoad &load, int pass)
{
    const bool twoPasses = !load.deferredColumns.isEmpty();
    QStringList statements;
    if (pass == 1)
        statements << createStagingSql(load) << copySql(load, stagingTable(load));
    if (pass == 2 || !twoPasses)
        statements << updateSql(load);
    if (pass == 1)
        statements << insertSql(load);
    if (load.deletes() && (pass == 2 || !twoPasses))
        statements << deleteSql(load);
    statements.removeAll(QString());
    return statements;
}

} // namespace Quench::Postgres
