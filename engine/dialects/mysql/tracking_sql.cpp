#include "engine/dialects/mysql/tracking_sql.h"

#include "engine/dialects/mysql/sql_text.h"

namespace Quench::MySql {
namespace {

struct MigrationColumns
{
    QStringList names;
    QStringList values;

    MigrationColumns(const QString &product, const AppliedMigration &migration, bool withTemplate)
        : names{"ScriptPath", "ProductName", "QuenchSlot"}
        , values{migration.path, product, migration.storedSlot}
    {
        if (withTemplate) {
            names << "template_name";
            values << migration.templateName;
        }
    }

    // An older table may compare paths without regard to case.
    QString condition() const
    {
        return QString("(%1) = (%2) AND CAST(CONVERT(ScriptPath USING utf8mb4) AS BINARY) = %3")
            .arg(names.join(", "), literals(values), literal(values.first()));
    }
};

QStringList ownedObject(const Ownership &row)
{
    if (row.index.isEmpty())
        return {"TABLE", row.relation.name};
    return {"INDEX", row.relation.name + '.' + row.index};
}

} // namespace

QStringList createTrackingSql(const Tracking &tracking)
{
    QStringList statements;
    if (!tracking.hasMigrations)
        statements << bundledSql("create_migrations");
    if (!tracking.hasOwnership)
        statements << bundledSql("create_ownership");
    if (!tracking.hasChecksums)
        statements << bundledSql("create_checksums");
    return statements;
}

QStringList recordMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration)
{
    const MigrationColumns row(product, migration, tracking.migrationsHaveTemplate);
    QStringList statements{
        QString("INSERT INTO %1 (%2)\nVALUES (%3) ON DUPLICATE KEY UPDATE QuenchSlot = QuenchSlot")
            .arg(migrationsTable, row.names.join(", "), literals(row.values))};
    if (!tracking.hasChecksums)
        return statements;
    const MigrationColumns key(product, migration, true);
    return statements << QString("REPLACE INTO %1 (%2, Checksum)\nVALUES (%3, %4)")
                             .arg(checksumsTable, key.names.join(", "), literals(key.values),
                                  literal(migration.checksum));
}

QStringList forgetMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration)
{
    const QString condition =
        MigrationColumns(product, migration, tracking.migrationsHaveTemplate).condition();
    const QString deletion = "DELETE FROM %1\nWHERE %2";
    QStringList statements{deletion.arg(migrationsTable, condition)};
    if (tracking.migrationsHaveSchema)
        statements.first() += " AND schema_name = ''";
    if (tracking.hasChecksums)
        statements << deletion.arg(checksumsTable, condition);
    return statements;
}

// SchemaSmith leaves TemplateName blank on this platform.
QString claimSql(const Tracking &tracking, const QList<Ownership> &rows)
{
    QStringList tuples;
    for (const Ownership &row : rows) {
        QString values = literals(ownedObject(row) << row.product << QString());
        if (tracking.ownershipHasPreventDrop)
            values += row.preventDrop ? ", 1" : ", 0";
        tuples << "(DATABASE(), " + values + ')';
    }
    return QString("REPLACE INTO %1 (ObjectSchema, ObjectType, ObjectName, ProductName, "
                   "TemplateName%2) VALUES\n    %3")
        .arg(ownershipTable, tracking.ownershipHasPreventDrop ? ", PreventDrop" : "",
             tuples.join(",\n    "));
}

QString releaseSql(const QList<Ownership> &rows)
{
    QStringList tuples;
    for (const Ownership &row : rows)
        tuples << '(' + literals(ownedObject(row)) + ')';
    return QString("DELETE FROM %1\nWHERE ObjectSchema = DATABASE() AND (ObjectType, ObjectName) "
                   "IN (\n    %2)")
        .arg(ownershipTable, tuples.join(",\n    "));
}

} // namespace Quench::MySql
