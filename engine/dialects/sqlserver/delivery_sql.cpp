#include "engine/dialects/sqlserver/delivery_sql.h"

#include "engine/base/tr.h"
#include "engine/dialect/cell_encoder.h"
#include "engine/dialect/delivery_faults.h"
#include "engine/dialects/sqlserver/channel.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/row_portions.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/types.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

QString ofTarget(const QString &column)
{
    return "[Target]." + quoted(column);
}

QString ofSource(const QString &column)
{
    return "[Source]." + quoted(column);
}

QString targetOf(const TableLoad &load)
{
    return quoted(load.table) + " AS [Target]";
}

QString sourceOf(const TableLoad &load)
{
    return stagingTable(load) + " AS [Source]";
}

bool hasCodePage(const Column &column)
{
    const SqlType type = valueTypeOf(column);
    return type.family == TypeFamily::String && !type.isUnicode();
}

// In the column's own type, so that its index serves.
QString matchedValue(const Column &column)
{
    const QString value = ofSource(column.name);
    return hasCodePage(column) ? "CAST(" + value + " AS " + plainTypeText(valueTypeOf(column)) + ')'
                               : value;
}

// Equality overlooks case, accents and trailing spaces in text, and the offset of a time. xml,
// text and the spatial types have none.
QString comparable(const QString &value, const Column &column)
{
    const SqlType type = valueTypeOf(column);
    const QString text = "CAST(" + value + " AS nvarchar(max))";
    if (type.family == TypeFamily::String && type.isPadded())
        return "CAST(RTRIM(" + text + ") AS varbinary(max))";
    if (type.family == TypeFamily::String || type.family == TypeFamily::Xml
        || type.family == TypeFamily::Unknown || type.family == TypeFamily::Variant
        || type.name == "datetimeoffset")
        return "CAST(" + text + " AS varbinary(max))";
    if (type.family == TypeFamily::Binary || type.family == TypeFamily::Spatial)
        return QString("CAST(%1 AS varbinary(max)), DATALENGTH(%1)").arg(value);
    return value;
}

// An identity can be inserted, but never updated.
QList<Column> updatedColumns(const TableLoad &load)
{
    QList<Column> columns = load.columns;
    columns.removeIf([&load](const Column &column) {
        const bool wanted = load.updates() || load.deferredColumns.contains(column.name);
        return !wanted || column.identity || findNamed(load.match, column.name);
    });
    return columns;
}

QString doomedSql(const TableLoad &load)
{
    return deletableSql(load) + " AND NOT EXISTS (SELECT 1 FROM " + sourceOf(load) + " WHERE "
           + sameKeySql(load) + ')';
}

QString referenceSql(const ForeignKey &key, const QString &parent)
{
    QStringList conditions;
    for (qsizetype i = 0; i < key.columns.size(); ++i)
        conditions << "child." + quoted(key.columns[i]) + " = " + parent + '.'
                          + quoted(key.relatedColumns.value(i));
    return conditions.join(" AND ");
}

QString mergeSql(const TableLoad &load, const QString &clause)
{
    return QString("MERGE INTO %1\nUSING %2 ON %3\n%4;")
        .arg(targetOf(load), sourceOf(load), sameKeySql(load), clause);
}

QString withCount(const QString &write)
{
    return write.isEmpty() ? write : write + "\nSELECT ROWCOUNT_BIG();";
}

// In a batch of its own, the setting ends even if the statement fails.
QString withIdentityInsert(const TableLoad &load, const QString &write)
{
    if (std::ranges::none_of(load.columns,
                             [](const Column &one) { return one.identity.has_value(); }))
        return write;
    const QString setting = "SET IDENTITY_INSERT " + quoted(load.table);
    return setting + " ON;\n" + write + '\n' + setting + " OFF;";
}

QString insertMerge(const TableLoad &load)
{
    QStringList values;
    for (const Column &column : load.columns)
        values << (load.deferredColumns.contains(column.name) ? "NULL" : ofSource(column.name));
    return mergeSql(load, QString("WHEN NOT MATCHED BY TARGET THEN INSERT (%1)\n    VALUES (%2)")
                              .arg(quotedList(load.columnNames()), values.join(", ")));
}

QString updateMerge(const TableLoad &load)
{
    QStringList assignments;
    for (const Column &column : updatedColumns(load))
        assignments << quoted(column.name) + " = " + ofSource(column.name);
    if (assignments.isEmpty())
        return {};
    return mergeSql(load, "WHEN MATCHED AND " + differsSql(load) + "\nTHEN UPDATE SET "
                              + assignments.join(", "));
}

QString deleteMerge(const TableLoad &load)
{
    const QString filter = load.delivery.filterSql.isEmpty() ? "" : " AND " + deletableSql(load);
    return mergeSql(load, "WHEN NOT MATCHED BY SOURCE" + filter + " THEN DELETE");
}

} // namespace

QString stagingTable(const TableLoad &load)
{
    return "#quench_rows_" + QString::number(load.number + 1);
}

QString createStagingSql(const TableLoad &load)
{
    QStringList columns{"[quench_row] bigint NOT NULL"};
    for (const Column &column : load.columns)
        columns << quoted(column.name) + ' ' + stagedType(column) + collationOf(column) + " NULL";
    return "CREATE TABLE " + stagingTable(load) + " (" + columns.join(", ") + ')';
}

QString sameKeySql(const TableLoad &load)
{
    QStringList conditions;
    for (const MatchColumn &match : load.match) {
        // The server joins on this form as it does on equality, by index or by hash.
        const QString comparison =
            match.nullSafe ? "EXISTS (SELECT %1 INTERSECT SELECT %2)" : "%1 = %2";
        conditions << comparison.arg(ofTarget(match.name),
                                     matchedValue(*findNamed(load.columns, match.name)));
    }
    return conditions.join(" AND ");
}

// EXCEPT takes NULL to equal NULL.
QString differsSql(const TableLoad &load)
{
    QStringList target;
    QStringList source;
    for (const Column &column : updatedColumns(load)) {
        target << comparable(ofTarget(column.name), column);
        source << comparable(ofSource(column.name), column);
    }
    if (target.isEmpty())
        return "1 = 0";
    return "EXISTS (SELECT " + target.join(", ") + "\n    EXCEPT SELECT " + source.join(", ") + ')';
}

QString deletableSql(const TableLoad &load)
{
    return load.delivery.filterSql.isEmpty() ? "1 = 1" : bracketed(load.delivery.filterSql);
}

QString sourceFaultsSql(const TableLoad &load, const QString &source)
{
    QStringList keyTexts{"N''"};
    for (const QString &name : load.matchNames())
        keyTexts << "CAST(" + quoted(name) + " AS nvarchar(200)) COLLATE DATABASE_DEFAULT"
                 << "N', '";
    keyTexts.removeLast();
    const QString repeated =
        QString("(SELECT TOP (1) CONCAT(%1) FROM %2 GROUP BY %3 HAVING COUNT(*) > 1)")
            .arg(keyTexts.join(", "), source, quotedList(load.matchNames()));

    // The server would put a question mark, or a look-alike, for what the code page lacks.
    QString lossy;
    for (const Column &column : load.columns) {
        if (hasCodePage(column))
            lossy += QString(" WHEN CAST(CAST(CAST(%1 AS varchar(max)) AS nvarchar(max)) AS "
                             "varbinary(max)) <> CAST(%1 AS varbinary(max)) THEN %2")
                         .arg(quoted(column.name), literal(column.name));
    }
    if (lossy.isEmpty())
        return repeated + ", NULL, NULL";
    const QString firstLossy = " FROM (SELECT [quench_row], CASE" + lossy + " END AS name FROM "
                               + source
                               + ") AS lossy WHERE name IS NOT NULL ORDER BY [quench_row])";
    return repeated + ", (SELECT TOP (1) [quench_row]" + firstLossy + ", (SELECT TOP (1) name"
           + firstLossy;
}

Status sourceFault(const TableLoad &load, const PackageFiles &files, const Row &cells)
{
    Fields fields(cells);
    if (const std::optional<QString> key = fields.optionalText())
        return duplicateKeyError(load, '(' + *key + ')');
    const qint64 row = fields.number();
    if (row == 0)
        return {};
    return valueError(load.delivery.contentFile, locateRow(files, load, row), fields.text(),
                      Tr::tr("it has a character that the column's collation cannot hold"));
}

QString fillSql(const TableLoad &load)
{
    const QString insert =
        QString("INSERT INTO %1 (%2)\nSELECT %2 FROM %3 ORDER BY [quench_row];")
            .arg(quoted(load.table), quotedList(load.columnNames()), stagingTable(load));
    return withIdentityInsert(load, withCount(insert));
}

QString insertSql(const TableLoad &load)
{
    return withIdentityInsert(load, withCount(insertMerge(load)));
}

QString updateSql(const TableLoad &load)
{
    return withCount(updateMerge(load));
}

QString deleteSql(const TableLoad &load)
{
    return withCount(load.deletes() ? deleteMerge(load) : QString());
}

QString deleteUnreferencedSql(const TableLoad &load)
{
    QString sql = "DELETE [Target] FROM " + targetOf(load) + "\nWHERE " + doomedSql(load);
    for (const InboundKey &inbound : load.inboundKeys)
        sql += "\n  AND NOT EXISTS (SELECT 1 FROM " + quoted(inbound.table) + " AS child WHERE "
               + referenceSql(inbound.key, "[Target]") + ')';
    return withCount(sql + ';');
}

QString unstageExistingSql(const TableLoad &load)
{
    return withCount("DELETE [Source] FROM " + sourceOf(load) + " WHERE EXISTS (SELECT 1 FROM "
                     + targetOf(load) + " WHERE " + sameKeySql(load) + ");");
}

QString countDifferentSql(const TableLoad &load)
{
    return QString("SELECT COUNT_BIG(*) FROM %1 JOIN %2 ON %3 WHERE %4")
        .arg(targetOf(load), sourceOf(load), sameKeySql(load), differsSql(load));
}

QString cascadeVictimsSql(const DeliveryGroup &group, const TableLoad &load,
                          const InboundKey &inbound)
{
    QString staying = quoted(inbound.table);
    for (const TableLoad &other : group.loads) {
        if (other.table == inbound.table && other.deletes())
            staying = "(SELECT * FROM " + targetOf(other) + " WHERE CASE WHEN " + doomedSql(other)
                      + " THEN 1 ELSE 0 END = 0)";
    }
    return QString(
               "SELECT COUNT_BIG(*) FROM %1 AS child JOIN (SELECT * FROM %2 WHERE %3) AS parent "
               "ON %4")
        .arg(staying, targetOf(load), doomedSql(load), referenceSql(inbound.key, "parent"));
}

QStringList previewSql(const TableLoad &load, int pass)
{
    const bool isLastPass = pass == 2 || load.deferredColumns.isEmpty();
    QStringList statements;
    if (pass == 1)
        statements << createStagingSql(load);
    if (isLastPass)
        statements << updateMerge(load);
    if (pass == 1)
        statements << withIdentityInsert(load, insertMerge(load));
    if (isLastPass && load.deletes())
        statements << deleteMerge(load);
    statements.removeAll(QString());
    return statements;
}

} // namespace Quench::SqlServer
