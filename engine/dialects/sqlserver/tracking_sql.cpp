#include "engine/dialects/sqlserver/tracking_sql.h"

#include "engine/dialects/sqlserver/property_sql.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

constexpr QStringView preventDropMark = u"PreventDrop";

// What tells a migration's row from all others.
struct MigrationKey
{
    MigrationKey(const QString &product, const AppliedMigration &migration, bool withTemplate)
    {
        add("ScriptPath", migration.path);
        add("ProductName", product);
        add("QuenchSlot", migration.storedSlot);
        if (withTemplate)
            add("template_name", migration.templateName);
    }

    void add(const QString &column, const QString &value)
    {
        columns << quoted(column);
        values << literal(value);
        conditions << columns.last() + " = " + values.last();
    }

    QString insertInto(QStringView table) const
    {
        return QString("INSERT INTO %1 (%2)\nVALUES (%3)")
            .arg(table, columns.join(", "), values.join(", "));
    }

    QString deleteFrom(QStringView table) const
    {
        return QString("DELETE FROM %1\nWHERE %2").arg(table, conditions.join(" AND "));
    }

    QStringList columns;
    QStringList values;
    QStringList conditions;
};

MigrationKey keyInMigrations(const Tracking &tracking, const QString &product,
                             const AppliedMigration &migration)
{
    MigrationKey key(product, migration, tracking.migrationsHaveTemplate);
    if (tracking.migrationsHaveSchema)
        key.add("schema_name", {});
    return key;
}

// The key may ignore case, and then a path that was renamed only in case takes the old one's row.
// Pruning that old path must not take the new row with it.
MigrationKey withExactPath(MigrationKey key)
{
    key.conditions.first() += " COLLATE Latin1_General_BIN2";
    return key;
}

PropertyHolder holderOf(const Ownership &row)
{
    return {row.relation, row.ofView ? "VIEW" : "TABLE", row.index.isEmpty() ? "" : "INDEX",
            row.index};
}

} // namespace

QStringList createTrackingSql(const Tracking &tracking)
{
    QStringList statements;
    if (!tracking.hasSchema)
        statements << "CREATE SCHEMA [SchemaSmith]";
    if (!tracking.hasMigrations)
        statements << bundledQuery("create_migrations").split(";\n", Qt::SkipEmptyParts);
    if (!tracking.hasChecksums)
        statements << bundledQuery("create_checksums").split(";\n", Qt::SkipEmptyParts);
    return statements;
}

QStringList recordMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration)
{
    const MigrationKey key = keyInMigrations(tracking, product, migration);
    QStringList statements{key.deleteFrom(migrationsTable), key.insertInto(migrationsTable)};
    if (!tracking.hasChecksums)
        return statements;
    MigrationKey own(product, migration, true);
    statements << own.deleteFrom(checksumsTable);
    own.add("Checksum", migration.checksum);
    return statements << own.insertInto(checksumsTable);
}

QStringList forgetMigrationSql(const Tracking &tracking, const QString &product,
                               const AppliedMigration &migration)
{
    QStringList statements{
        withExactPath(keyInMigrations(tracking, product, migration)).deleteFrom(migrationsTable)};
    if (tracking.hasChecksums)
        statements << withExactPath({product, migration, tracking.migrationsHaveTemplate})
                          .deleteFrom(checksumsTable);
    return statements;
}

ExtendedProperties ownerMarksOf(const Ownership &row)
{
    const bool isView = row.ofView && row.index.isEmpty();
    ExtendedProperties marks{{isView ? "SchemaSmith_Product" : "ProductName", row.product}};
    if (row.preventDrop)
        marks.insert(preventDropMark.toString(), "true");
    return marks;
}

QString claimSql(const QList<Ownership> &rows)
{
    QStringList statements;
    for (const Ownership &row : rows) {
        const ExtendedProperties marks = ownerMarksOf(row);
        for (const auto &[name, value] : marks.asKeyValueRange())
            statements << setPropertySql(holderOf(row), name, value);
        if (row.index.isEmpty() && !row.ofView && !row.preventDrop)
            statements << dropPropertySql(holderOf(row), preventDropMark.toString());
    }
    return statements.join(";\n");
}

QString releaseSql(const QList<Ownership> &rows)
{
    QStringList statements;
    for (const Ownership &row : rows) {
        for (const QString &name : ownerMarksOf(row).keys())
            statements << dropPropertySql(holderOf(row), name);
    }
    return statements.join(";\n");
}

} // namespace Quench::SqlServer
