#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/catalog_reader.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/tracking_sql.h"

#include <QSet>

#include <mysqld_error.h>

namespace Quench::MySql {
namespace {

// A table that is missing will be made with every column.
bool hasColumn(const Result<Rows> &columns, const QString &name)
{
    return !columns.ok() || std::ranges::any_of(*columns, [&name](const Row &row) {
        return textAt(row, 0).compare(name, Qt::CaseInsensitive) == 0;
    });
}

bool isMissing(const Result<Rows> &columns)
{
    return !columns.ok() && columns.diagnostics().first().serverCode.toInt() == ER_NO_SUCH_TABLE;
}

QList<AppliedMigration> migrationsOf(const Rows &rows, const Rows &checksumRows, bool withTemplate)
{
    const auto keyOf = [withTemplate](const Row &row) {
        return QStringList{textAt(row, 0), textAt(row, 1),
                           withTemplate ? textAt(row, 2) : QString()};
    };
    QHash<QStringList, QString> checksums;
    for (const Row &row : checksumRows)
        checksums.insert(keyOf(row), textAt(row, 3));
    QList<AppliedMigration> migrations;
    for (const Row &row : rows)
        migrations << AppliedMigration{textAt(row, 0), textAt(row, 1), textAt(row, 2),
                                       checksums.value(keyOf(row))};
    return migrations;
}

// An index is stored as "table.index", and either name may hold a dot.
qsizetype endOfTableName(const QString &name, const QSet<QString> &tables)
{
    qsizetype dot = name.lastIndexOf('.');
    while (dot > 0 && !tables.contains(name.left(dot)))
        dot = name.lastIndexOf('.', dot - 1);
    return dot > 0 ? dot : name.indexOf('.');
}

QList<Ownership> ownershipOf(const Rows &rows)
{
    QSet<QString> tables;
    for (const Row &row : rows) {
        if (textAt(row, 0) == u"TABLE")
            tables << textAt(row, 1);
    }
    QList<Ownership> ownership;
    for (const Row &row : rows) {
        const QString name = textAt(row, 1);
        const qsizetype dot =
            textAt(row, 0) == u"TABLE" ? name.size() : endOfTableName(name, tables);
        if (dot > 0)
            ownership << Ownership{{QString(), name.left(dot)},
                                   name.mid(dot + 1),
                                   textAt(row, 2),
                                   textAt(row, 3),
                                   textAt(row, 4) != u"0"};
    }
    return ownership;
}

QList<Probe> trackingQueries(const Tracking &tracking, const QString &product)
{
    const QString ofProduct = " WHERE ProductName = " + literal(product);
    const QString migrations =
        QString("SELECT ScriptPath, QuenchSlot, %1 FROM %2")
            .arg(tracking.migrationsHaveTemplate ? "template_name" : "''", migrationsTable)
        + ofProduct + (tracking.migrationsHaveSchema ? " AND schema_name = ''" : "");
    const QString checksums =
        QString("SELECT ScriptPath, QuenchSlot, template_name, Checksum FROM ") + checksumsTable
        + ofProduct;
    const QString ownership =
        QString("SELECT ObjectType, ObjectName, ProductName, TemplateName, %1 FROM %2 "
                "WHERE ObjectSchema = DATABASE() AND ObjectType IN ('TABLE', 'INDEX')")
            .arg(tracking.ownershipHasPreventDrop ? "PreventDrop" : "0", ownershipTable);
    const QString nothing = "DO 0";
    return {{tracking.hasMigrations ? migrations : nothing},
            {tracking.hasOwnership ? ownership : nothing},
            {tracking.hasChecksums ? checksums : nothing}};
}

} // namespace

// SHOW tells a table that is missing from one that the role may not see.
Result<Tracking> readTracking(Wire &wire, const QString &product)
{
    const QString show = "SHOW COLUMNS FROM ";
    const QList<Result<Rows>> shapes =
        wire.probe({{show + migrationsTable}, {show + ownershipTable}, {show + checksumsTable}});
    Tracking tracking{.hasSchema = true,
                      .hasMigrations = !isMissing(shapes[0]),
                      .hasOwnership = !isMissing(shapes[1]),
                      .hasChecksums = !isMissing(shapes[2]),
                      .migrationsHaveTemplate = hasColumn(shapes[0], "template_name"),
                      .migrationsHaveSchema = hasColumn(shapes[0], "schema_name"),
                      .ownershipHasPreventDrop = hasColumn(shapes[1], "PreventDrop")};
    const QList<Result<Rows>> answers = wire.probe(trackingQueries(tracking, product));
    for (const Result<Rows> &answer : answers) {
        tracking.readable = answer.ok();
        if (Fault::is(answer.diagnostics(), Fault::denied))
            return tracking;
        if (!answer.ok())
            return answer.diagnostics();
    }
    tracking.migrations = migrationsOf(*answers[0], *answers[2], tracking.migrationsHaveTemplate);
    tracking.ownership = ownershipOf(*answers[1]);
    return tracking;
}

} // namespace Quench::MySql
