#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/catalog_reader.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/dialects/postgresql/tracking_sql.h"

namespace Quench::Postgres {
namespace {

Tracking shapeOf(const Answer &answer)
{
    QHash<QString, QStringList> columns;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        const QString table = fields.text();
        columns[table] << fields.text();
    }
    // A table that is missing will be made with every column.
    const auto has = [&columns](const QString &table, const QString &column) {
        return !columns.contains(table) || columns.value(table).contains(column);
    };
    return {.hasSchema = answer.rowCount() > 0,
            .hasMigrations = columns.contains("CompletedMigrationScripts"),
            .hasOwnership = columns.contains("ProductOwnership"),
            .hasChecksums = columns.contains("QuenchScriptChecksums"),
            .migrationsHaveTemplate = has("CompletedMigrationScripts", "template_name"),
            .migrationsHaveSchema = has("CompletedMigrationScripts", "schema_name"),
            .ownershipHasTemplate = has("ProductOwnership", "template_name"),
            .ownershipHasPreventDrop = has("ProductOwnership", "PreventDrop")};
}

QString migrationsQuery(const Tracking &tracking)
{
    const QString checksum =
        QString(R"((SELECT min(c."Checksum") FROM %1 c )"
                R"(WHERE (c."ScriptPath", c."ProductName", c."QuenchSlot"))"
                R"( = (m."ScriptPath", m."ProductName", m."QuenchSlot")%2))")
            .arg(checksumsTable,
                 tracking.migrationsHaveTemplate ? " AND c.template_name = m.template_name" : "");
    return QString(R"(SELECT m."ScriptPath", m."QuenchSlot", %1, %2 FROM %3 m )"
                   R"(WHERE m."ProductName" = $1%4 ORDER BY 1)")
        .arg(tracking.migrationsHaveTemplate ? "m.template_name" : "''",
             tracking.hasChecksums ? checksum : "''", migrationsTable,
             tracking.migrationsHaveSchema ? " AND m.schema_name = ''" : "");
}

QString ownershipQuery(const Tracking &tracking)
{
    return QString(R"(SELECT "Schema", "TableName", "IndexName", "ProductName", %1, %2 FROM %3)")
        .arg(tracking.ownershipHasTemplate ? "template_name" : "''",
             tracking.ownershipHasPreventDrop ? R"("PreventDrop")" : "false", ownershipTable);
}

QList<AppliedMigration> migrationsOf(const Answer &answer)
{
    QList<AppliedMigration> migrations;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        migrations << AppliedMigration{fields.text(), fields.text(), fields.text(), fields.text()};
    }
    return migrations;
}

QList<Ownership> ownershipOf(const Answer &answer)
{
    QList<Ownership> ownership;
    for (int row = 0; row < answer.rowCount(); ++row) {
        Fields fields = answer.row(row);
        ownership << Ownership{{fields.text(), fields.text()},
                               fields.text(),
                               fields.text(),
                               fields.text(),
                               fields.flag()};
    }
    return ownership;
}

} // namespace

Result<Tracking> readTracking(Wire &wire, const QString &product)
{
    const Result<QList<Answer>> shape = wire.readCatalog({{bundledQuery("tracking_tables")}});
    if (!shape.ok())
        return shape.diagnostics();
    Tracking tracking = shapeOf(shape->first());

    Statements queries;
    if (tracking.hasMigrations)
        queries << Statement{migrationsQuery(tracking), {product.toUtf8()}};
    if (tracking.hasOwnership)
        queries << Statement{ownershipQuery(tracking)};
    Result<QList<Answer>> answers = wire.readCatalog(queries);
    tracking.readable = answers.ok();
    if (Fault::is(answers.diagnostics(), Fault::denied))
        return tracking;
    if (!answers.ok())
        return answers.diagnostics();
    if (tracking.hasMigrations)
        tracking.migrations = migrationsOf(answers->takeFirst());
    if (tracking.hasOwnership)
        tracking.ownership = ownershipOf(answers->takeFirst());
    return tracking;
}

} // namespace Quench::Postgres
