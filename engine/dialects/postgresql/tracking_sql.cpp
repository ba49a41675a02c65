#include "engine/dialects/postgresql/tracking_sql.h"

#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

QStringList bundledStatements(const QString &name)
{
    return bundledQuery(name).split(";\n", Qt::SkipEmptyParts);
}

QString literals(const QStringList &texts)
{
    QStringList values;
    for (const QString &text : texts)
        values << literal(text);
    return values.join(", ");
}

// The columns and values that tell a migration's row from all others.
std::pair<QString, QString> migrationKey(const QString &product, const AppliedMigration &migration,
                                         bool withTemplate)
{
    QString columns = R"("ScriptPath", "ProductName", "QuenchSlot")";
    QStringList values{migration.path, product, migration.storedSlot};
    if (withTemplate) {
        columns += ", template_name";
        values << migration.templateName;
    }
    return {columns, literals(values)};
}

} // namespace

QStringList createTrackingSql(const Tracking &tracking)
{
    QStringList statements;
    if (!tracking.hasSchema)
        statements << R"(CREATE SCHEMA "SchemaSmith")";
    if (!tracking.hasMigrations)
        statements << bundledStatements("create_migrations");
    if (!tracking.hasOwnership)
        statements << bundledStatements("create_ownership");
    if (!tracking.hasChecksums)
        statements << bundledStatements("create_checksums");
    return statements;
}

QStringList recordMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration)
{
    const auto [columns, values] =
        migrationKey(product, migration, tracking.migrationsHaveTemplate);
    QStringList statements{QString("INSERT INTO %1 (%2)\nVALUES (%3) ON CONFLICT DO NOTHING")
                               .arg(migrationsTable, columns, values)};
    if (!tracking.hasChecksums)
        return statements;
    const auto [keyColumns, keyValues] = migrationKey(product, migration, true);
    statements << QString("INSERT INTO %1 (%2, \"Checksum\")\nVALUES (%3, %4)\n"
                          "ON CONFLICT (%2) DO UPDATE SET \"Checksum\" = excluded.\"Checksum\"")
                      .arg(checksumsTable, keyColumns, keyValues, literal(migration.checksum));
    return statements;
}

QStringList forgetMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration)
{
    const auto [columns, values] =
        migrationKey(product, migration, tracking.migrationsHaveTemplate);
    const QString deletion = "DELETE FROM %1\nWHERE (%2) = (%3)";
    QStringList statements{deletion.arg(migrationsTable, columns, values)};
    if (tracking.migrationsHaveSchema)
        statements.first() += " AND schema_name = ''";
    if (tracking.hasChecksums)
        statements << deletion.arg(checksumsTable, columns, values);
    return statements;
}

QString claimSql(const Tracking &tracking, const QList<Ownership> &rows)
{
    QString columns = R"("Schema", "TableName", "IndexName", "ProductName")";
    if (tracking.ownershipHasTemplate)
        columns += ", template_name";
    if (tracking.ownershipHasPreventDrop)
        columns += R"(, "PreventDrop")";
    QStringList tuples;
    for (const Ownership &row : rows) {
        QStringList values{literal(row.relation.schema), literal(row.relation.name),
                           row.index.isEmpty() ? "NULL" : literal(row.index), literal(row.product)};
        if (tracking.ownershipHasTemplate)
            values << literal(row.templateName);
        if (tracking.ownershipHasPreventDrop)
            values << (row.preventDrop ? "true" : "false");
        tuples << '(' + values.join(", ") + ')';
    }
    return QString("INSERT INTO %1 (%2) VALUES\n    %3")
        .arg(ownershipTable, columns, tuples.join(",\n    "));
}

QString releaseSql(const QList<Ownership> &rows)
{
    QStringList tuples;
    for (const Ownership &row : rows)
        tuples << '(' + literals({row.relation.schema, row.relation.name, row.index}) + ')';
    return QString("DELETE FROM %1\n"
                   "WHERE (\"Schema\", \"TableName\", coalesce(\"IndexName\", '')) IN (VALUES\n"
                   "    %2)")
        .arg(ownershipTable, tuples.join(",\n    "));
}

} // namespace Quench::Postgres
