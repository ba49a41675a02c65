#include "engine/dialects/mysql/delivery_sql.h"

#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

QString ofTarget(const QString &column)
{
    return "Target." + quoted(column);
}

QString ofSource(const Column &column, Source source)
{
    const QString value = "Source." + quoted(column.name);
    return source == Source::Text ? castTo(column, value) : value;
}

// A collation would take other text for the same.
QString sameValueSql(const Column &column, Source source)
{
    const SqlType type = parseType(column.type);
    const auto compare = [&](const std::function<QString(const QString &)> &form) {
        return form(ofTarget(column.name)) + " <=> " + form(ofSource(column, Source::Staged));
    };
    if (type.hasCollation())
        return compare(exactText);
    if (type.family == TypeFamily::Json)
        return compare(
            [](const QString &value) { return exactText("JSON_EXTRACT(" + value + ", '$')"); });
    if (type.family == TypeFamily::Spatial)
        return compare([](const QString &value) { return "CAST(" + value + " AS BINARY)"; });
    if (type.family == TypeFamily::Float)
        return compare([&column](const QString &value) { return castTo(column, value); });
    return ofTarget(column.name) + " <=> " + ofSource(column, source);
}

QString targetWithSource(const TableLoad &load)
{
    return quoted(load.table) + " AS Target JOIN " + stagingTable(load) + " AS Source ON "
           + sameKeySql(load);
}

QString updateOf(const TableLoad &load, const QList<Column> &columns, const QString &limitation)
{
    if (columns.isEmpty())
        return {};
    QStringList assignments;
    for (const Column &column : columns)
        assignments << ofTarget(column.name) + " = " + ofSource(column, Source::Staged);
    return QString("UPDATE %1\nSET %2\nWHERE %3%4")
        .arg(targetWithSource(load), assignments.join(", "), limitation, differsSql(columns));
}

// Text that matches may still differ in case or accents.
QList<Column> comparedColumns(const TableLoad &load)
{
    QList<Column> columns = load.columns;
    columns.removeIf([&load](const Column &column) {
        return findNamed(load.match, column.name)
               && parseType(column.type).family != TypeFamily::Text;
    });
    return columns;
}

QString isAbsentSql(const TableLoad &load)
{
    return "NOT EXISTS (SELECT 1 FROM " + quoted(load.table) + " AS Target WHERE "
           + sameKeySql(load) + ')';
}

QString isUnlistedSql(const TableLoad &load)
{
    return deletableSql(load) + " AND NOT EXISTS (SELECT 1 FROM " + stagingTable(load)
           + " AS Source WHERE " + sameKeySql(load) + ')';
}

QString refersSql(const ForeignKey &key, const QString &child, const QString &parent)
{
    QStringList matches;
    for (qsizetype i = 0; i < key.columns.size(); ++i)
        matches << child + '.' + quoted(key.columns[i]) + " = " + parent + '.'
                       + quoted(key.relatedColumns.value(i));
    return matches.join(" AND ");
}

QString stagingKey(const TableLoad &load)
{
    // An index holds 768 characters.
    const qint64 longest = 750 / std::max<qsizetype>(load.match.size(), 4);
    QStringList keys;
    for (const MatchColumn &match : load.match) {
        const SqlType type = parseType(findNamed(load.columns, match.name)->type);
        if (type.family != TypeFamily::Json && type.family != TypeFamily::Spatial)
            keys << quoted(match.name)
                        + (type.capacity() > longest ? QString("(%1)").arg(longest) : QString());
    }
    return keys.isEmpty() ? QString() : ", INDEX (" + keys.join(", ") + ')';
}

} // namespace

QString stagingTable(const TableLoad &load)
{
    return "quench_staging_" + QString::number(load.number);
}

QString createStagingSql(const TableLoad &load)
{
    return QString("CREATE TEMPORARY TABLE %1 (quench_new bool NOT NULL DEFAULT FALSE%2) "
                   "ENGINE=InnoDB\nSELECT %3 FROM %4 LIMIT 0")
        .arg(stagingTable(load), stagingKey(load), quotedList(load.columnNames()),
             quoted(load.table));
}

QString insertValuesSql(const TableLoad &load, const QString &table)
{
    return "INSERT INTO " + table + " (" + quotedList(load.columnNames()) + ") VALUES ";
}

QString duplicateKeySql(const TableLoad &load)
{
    QStringList shown;
    for (const MatchColumn &match : load.match)
        shown << "QUOTE(" + quoted(match.name) + ')';
    return QString("SELECT CONCAT_WS(', ', %1) FROM %2 GROUP BY %3 HAVING COUNT(*) > 1 LIMIT 1")
        .arg(shown.join(", "), stagingTable(load), quotedList(load.matchNames()));
}

QString timeZoneSql(const TableLoad &load)
{
    return "SET time_zone = "
           + (load.delivery.timeZone.isEmpty() ? "DEFAULT" : literal(load.delivery.timeZone));
}

QString sameKeySql(const TableLoad &load, Source source)
{
    QStringList conditions;
    for (const MatchColumn &match : load.match)
        conditions << ofTarget(match.name) + (match.nullSafe ? " <=> " : " = ")
                          + ofSource(*findNamed(load.columns, match.name), source);
    return conditions.join(" AND ");
}

QString differsSql(const QList<Column> &columns, Source source)
{
    QStringList conditions;
    for (const Column &column : columns)
        conditions << sameValueSql(column, source);
    return conditions.isEmpty() ? QString() : "NOT (" + conditions.join(" AND ") + ')';
}

QString deletableSql(const TableLoad &load)
{
    return load.delivery.filterSql.isEmpty() ? "TRUE" : '(' + load.delivery.filterSql + ')';
}

QList<Column> updatedColumns(const TableLoad &load)
{
    return load.updates() ? comparedColumns(load) : QList<Column>();
}

// Of a plain Insert, only the new rows have to be like the file's.
QString countDifferentSql(const TableLoad &load)
{
    const QString differs = differsSql(comparedColumns(load));
    if (differs.isEmpty())
        return {};
    return "SELECT COUNT(*) FROM " + targetWithSource(load) + " WHERE "
           + (load.updates() ? "" : "Source.quench_new AND ") + differs;
}

QString unstageExistingSql(const TableLoad &load)
{
    return "DELETE Source FROM " + targetWithSource(load);
}

// Setting every column keeps ON UPDATE from stamping one of them.
QString updateSql(const TableLoad &load)
{
    return updateOf(load,
                    load.updates() || !load.deferredColumns.isEmpty() ? comparedColumns(load)
                                                                      : QList<Column>(),
                    {});
}

QString insertSql(const TableLoad &load)
{
    QStringList values;
    for (const Column &column : load.columns)
        values << (load.deferredColumns.contains(column.name) ? "NULL"
                                                              : ofSource(column, Source::Staged));
    return QString("INSERT INTO %1 (%2)\nSELECT %3 FROM %4 AS Source\nWHERE %5")
        .arg(quoted(load.table), quotedList(load.columnNames()), values.join(", "),
             stagingTable(load), isAbsentSql(load));
}

// The staging table has the ON UPDATE of its model, which spares a column that is set.
QString markNewRowsSql(const TableLoad &load)
{
    QStringList assignments{"quench_new = " + isAbsentSql(load)};
    for (const Column &column : load.columns) {
        if (!column.onUpdateSql.isEmpty())
            assignments << quoted(column.name) + " = " + quoted(column.name);
    }
    return "UPDATE " + stagingTable(load) + " AS Source SET " + assignments.join(", ");
}

QString correctNewRowsSql(const TableLoad &load)
{
    QList<Column> columns = comparedColumns(load);
    columns.removeIf(
        [&load](const Column &column) { return load.deferredColumns.contains(column.name); });
    return updateOf(load, columns, "Source.quench_new AND ");
}

QString countAbsentSql(const TableLoad &load)
{
    return "SELECT COUNT(*) FROM " + stagingTable(load) + " AS Source WHERE " + isAbsentSql(load);
}

QString updateVictimsSql(const TableLoad &load, const InboundKey &inbound)
{
    QList<Column> referenced = updatedColumns(load);
    referenced.removeIf([&inbound](const Column &column) {
        return !inbound.key.relatedColumns.contains(column.name);
    });
    if (referenced.isEmpty())
        return {};
    return QString("SELECT COUNT(*) FROM %1 JOIN %2 AS Child ON %3 WHERE %4")
        .arg(targetWithSource(load), quoted(inbound.table),
             refersSql(inbound.key, "Child", "Target"), differsSql(referenced));
}

QString deleteSql(const TableLoad &load)
{
    return "DELETE Target FROM " + quoted(load.table) + " AS Target\nWHERE " + isUnlistedSql(load);
}

// A subquery may not read the table that is deleted from, but a join may.
QString deleteUnreferencedSql(const TableLoad &load)
{
    QString from = quoted(load.table) + " AS Target";
    QString where = isUnlistedSql(load);
    for (qsizetype i = 0; i < load.inboundKeys.size(); ++i) {
        const auto &[table, key, inPlace] = load.inboundKeys[i];
        const QString child = "Child" + QString::number(i);
        QStringList links;
        ForeignKey renamed = key;
        for (qsizetype part = 0; part < key.columns.size(); ++part) {
            renamed.columns[part] = "quench_link" + QString::number(part);
            links << quoted(key.columns[part]) + " AS " + renamed.columns[part];
        }
        from +=
            QString("\nLEFT JOIN (SELECT DISTINCT %1 FROM %2) AS %3 ON %4")
                .arg(links.join(", "), quoted(table), child, refersSql(renamed, child, "Target"));
        where += " AND " + child + ".quench_link0 IS NULL";
    }
    return "DELETE Target FROM " + from + "\nWHERE " + where;
}

// Children that are themselves to go do not count. MySQL opens a temporary table only once in a
// query, so those of the load's own table are looked up in a copy, numbered after the last load.
QString cascadeVictimsSql(const DeliveryGroup &group, const TableLoad &load,
                          const InboundKey &inbound)
{
    const QString columns = quotedList(inbound.key.columns);
    QString staying = "TRUE";
    for (const TableLoad &other : group.loads) {
        if (other.table != inbound.table || !other.deletes())
            continue;
        TableLoad copy = other;
        copy.number =
            other.number == load.number ? static_cast<int>(group.loads.size()) : other.number;
        staying += " AND (" + isUnlistedSql(copy) + ") IS NOT TRUE";
    }
    return QString("SELECT COUNT(*) FROM (SELECT %1 FROM %2 AS Target WHERE %3) AS Child\n"
                   "JOIN (SELECT %4 FROM %5 AS Target WHERE %6) AS Parent ON %7")
        .arg(columns, quoted(inbound.table), staying, quotedList(inbound.key.relatedColumns),
             quoted(load.table), isUnlistedSql(load), refersSql(inbound.key, "Child", "Parent"));
}

QStringList previewSql(const TableLoad &load, int pass)
{
    if (pass == 2)
        return {updateSql(load)};
    QStringList statements{createStagingSql(load),
                           insertValuesSql(load, stagingTable(load)) + "(…)"};
    if (load.deferredColumns.isEmpty())
        statements << updateSql(load);
    if (load.firesTriggers)
        statements << markNewRowsSql(load) << insertSql(load) << correctNewRowsSql(load);
    else
        statements << insertSql(load);
    if (load.deletes())
        statements << deleteSql(load);
    statements.removeAll(QString());
    return statements;
}

} // namespace Quench::MySql
