#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/catalog_reader.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/tracking_sql.h"

namespace Quench::SqlServer {
namespace {

Tracking trackingTablesIn(Fields row)
{
    Tracking tracking{.hasOwnership = true, .ownershipHasTemplate = false};
    tracking.hasSchema = row.flag();
    tracking.hasMigrations = row.flag();
    tracking.hasChecksums = row.flag();
    if (tracking.hasMigrations) {
        tracking.migrationsHaveTemplate = row.flag();
        tracking.migrationsHaveSchema = row.flag();
    }
    return tracking;
}

Ownership ownershipIn(Fields row)
{
    Ownership owned{.relation = row.objectName(), .index = row.text(), .product = row.text()};
    owned.preventDrop = row.text().compare(u"true", Qt::CaseInsensitive) == 0;
    owned.ofView = row.text() == "V";
    return owned;
}

QString migrationsSql(const Tracking &tracking, const QString &product)
{
    const QString ofProduct = " WHERE [ProductName] = " + literal(product);
    QString sql =
        QString("SELECT [ScriptPath], [QuenchSlot], %1 FROM %2")
            .arg(tracking.migrationsHaveTemplate ? "[template_name]" : "N''", migrationsTable)
        + ofProduct + (tracking.migrationsHaveSchema ? " AND [schema_name] = N''" : "");
    if (tracking.hasChecksums)
        sql += QString(";\nSELECT [ScriptPath], [QuenchSlot], [template_name], [Checksum] FROM %1")
                   .arg(checksumsTable)
               + ofProduct;
    return sql;
}

// Joined here, since the two tables may differ in collation.
QList<AppliedMigration> migrationsIn(const Rows &applied, const Rows &checksums, bool byTemplate)
{
    const auto keyOf = [byTemplate](const AppliedMigration &row) {
        return QStringList{row.path, row.storedSlot, byTemplate ? row.templateName : QString()};
    };
    const auto migrationIn = [](Fields row) {
        return AppliedMigration{row.text(), row.text(), row.text(), row.text()};
    };
    QHash<QStringList, QString> known;
    for (const Row &row : checksums) {
        const AppliedMigration ours = migrationIn(Fields(row));
        known.insert(keyOf(ours), ours.checksum);
    }
    QList<AppliedMigration> migrations;
    for (const Row &row : applied) {
        migrations << migrationIn(Fields(row));
        migrations.last().checksum = known.value(keyOf(migrations.last()));
    }
    return migrations;
}

} // namespace

Result<Tracking> readTrackingRows(Wire &wire, const QString &product)
{
    const Result<QList<Rows>> shape =
        wire.run(bundledQuery("tracking_tables") + bundledQuery("ownership"));
    if (!shape.ok())
        return shape.diagnostics();
    Tracking tracking = trackingTablesIn(Fields(shape->value(0).value(0)));
    for (const Row &row : shape->value(1))
        tracking.ownership << ownershipIn(Fields(row));
    if (!tracking.hasMigrations)
        return tracking;

    const Result<QList<Rows>> rows = wire.run(migrationsSql(tracking, product));
    if (rows.ok())
        tracking.migrations =
            migrationsIn(rows->value(0), rows->value(1), tracking.migrationsHaveTemplate);
    else if (Fault::is(rows.diagnostics(), Fault::denied))
        tracking.readable = false;
    else
        return rows.diagnostics();
    return tracking;
}

} // namespace Quench::SqlServer
