#include "engine/dialects/sqlserver/normalizer.h"

#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/full_text_column.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/types.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

constexpr int fullPages = 100;

void normalizeColumn(Column &column)
{
    const SqlType type = parseType(column.type);
    column.type = type.text;
    column.rowVersion = type.family == TypeFamily::RowVersion;
    column.defaultSql = unwrapped(column.defaultSql);
    column.generatedSql = unwrapped(column.generatedSql);
    if (column.collation.compare(anyCollation, Qt::CaseInsensitive) == 0)
        column.collation = anyCollation.toString();
    if (type.family != TypeFamily::String
        || column.collation.compare(u"DATABASE_DEFAULT", Qt::CaseInsensitive) == 0)
        column.collation.clear();
    if (column.identity) {
        column.identity->start = column.identity->start.value_or(1);
        column.identity->increment = column.identity->increment.value_or(1);
    }
    if (column.encryptionType.isEmpty())
        column.encryptionKey.clear();
}

// MIXED leaves it alone, which is what empty means from here on.
QString compressionOf(const QString &declared, bool columnStore)
{
    if (declared == "MIXED")
        return {};
    if (columnStore)
        return declared == "COLUMNSTORE_ARCHIVE" ? declared : "COLUMNSTORE";
    return declared == "ROW" || declared == "PAGE" ? declared : "NONE";
}

void normalizeIndex(Index &index, const QString &ofTable)
{
    const bool inherits = index.clustered && index.compression.isEmpty();
    index.compression = compressionOf(inherits ? ofTable : index.compression, index.columnStore);
    index.filterSql = unwrapped(index.filterSql);
    if (index.fillFactor == fullPages || index.columnStore)
        index.fillFactor = 0;
    if (!index.columnStore)
        return;
    for (const IndexKey &key : std::exchange(index.keys, {}))
        index.includeColumns << key.column;
    index.includeColumns.removeDuplicates();
    if (index.clustered)
        index.includeColumns.clear();
}

void normalizeFullText(FullTextIndex &index)
{
    for (QString &column : index.columns)
        column = FullTextColumn::parse(column).toSql();
    if (index.changeTracking.isEmpty())
        index.changeTracking = "AUTO";
    if (index.stopList.isEmpty())
        index.stopList = "SYSTEM";
}

void normalizeConstraints(Table &table)
{
    for (Column &column : table.columns) {
        if (!column.checkSql.isEmpty())
            table.checks << CheckConstraint{.name = Tr::tr("on %1").arg(column.name),
                                            .expression = std::exchange(column.checkSql, {}),
                                            .declared = column.declared,
                                            .column = column.name,
                                            .unnamed = true};
    }
    for (CheckConstraint &check : table.checks)
        check.expression = unwrapped(check.expression);
    for (ForeignKey &key : table.foreignKeys) {
        for (KeyAction *action : {&key.onDelete, &key.onUpdate})
            *action = *action == KeyAction::Restrict ? KeyAction::NoAction : *action;
    }
}

void normalizeTable(Table &table)
{
    if (table.temporal)
        table.columns.removeIf([](const Column &column) { return isPeriodName(column.name); });
    std::ranges::for_each(table.columns, normalizeColumn);
    normalizeConstraints(table);
    for (Index &index : table.indexes)
        normalizeIndex(index, table.compression);
    const bool isHeap = std::ranges::none_of(table.indexes, &Index::clustered);
    table.compression = isHeap ? compressionOf(table.compression, false) : QString();
    for (Statistics &statistics : table.statistics)
        statistics.filterSql = unwrapped(statistics.filterSql);
    for (XmlIndex &index : table.xmlIndexes) {
        if (index.primary)
            index.primaryIndex = index.secondaryType = QString();
    }
    std::ranges::for_each(table.fullTextIndexes, normalizeFullText);
}

} // namespace

bool isPeriodName(const QString &column)
{
    return column.compare(periodStart, Qt::CaseInsensitive) == 0
           || column.compare(periodEnd, Qt::CaseInsensitive) == 0;
}

Schema normalized(Schema schema)
{
    std::ranges::for_each(schema.tables, normalizeTable);
    for (StoredView &view : schema.storedViews) {
        for (Index &index : view.indexes)
            normalizeIndex(index, {});
        std::ranges::stable_sort(view.indexes, std::greater(), &Index::clustered);
    }
    return schema;
}

} // namespace Quench::SqlServer
