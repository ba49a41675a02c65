#include "engine/package/format/table_format.h"

#include "engine/base/tr.h"
#include "engine/package/format/delivery_format.h"
#include "engine/package/format/shared_rows.h"
#include "engine/package/format/sql_fragments.h"

namespace Quench::Format {
namespace {

struct TableDraft : Table, DeliveryKeys
{
};

void readColumns(TableDraft &table, const Field &field)
{
    table.columns = field.items(readColumn);
    field.context().columns = table.columns;
}

void readPersistence(TableDraft &table, const Field &field)
{
    table.unlogged = field.text() == "Unlogged";
}

void readAutoIncrementValue(TableDraft &table, const Field &field)
{
    bool ok = false;
    const quint64 value = field.text().toULongLong(&ok);
    if (field.expect(ok, Tr::tr("a whole number, 0 or more")) && value > 0)
        table.autoIncrementValue = value;
}

Rows<TableDraft> tablePartRows()
{
    using T = TableDraft;
    const auto parts = [](std::string_view name, const ObjectFormat &format) {
        return objects(name, format).safeguard();
    };
    return {
        {parts("Columns", columnFormat()), readColumns},
        {parts("Indexes", indexFormat()), eachInto<&T::indexes, readIndex>},
        {parts("ForeignKeys", foreignKeyFormat()), eachInto<&T::foreignKeys, readForeignKey>},
        {parts("CheckConstraints", checkFormat()), eachInto<&T::checks, readCheck>},
        {parts("Statistics", statisticsFormat()).on(pg | ms),
         eachInto<&T::statistics, readStatistics>},
        {parts("ExcludeConstraints", excludeConstraintFormat()).on(pg),
         eachInto<&T::indexes, readExcludeConstraint>},
        {parts("FullTextIndexes", fullTextKeyFormat()).on(my),
         eachInto<&T::indexes, readFullTextKey>},
        {parts("FullTextIndex", fullTextIndexFormat()).on(ms),
         eachInto<&T::fullTextIndexes, readFullTextIndex>},
        {parts("XmlIndexes", xmlIndexFormat()).on(ms), eachInto<&T::xmlIndexes, readXmlIndex>},
        {parts("Policies", policyFormat()).on(pg).keepEmpty(),
         [](T &table, const Field &field) { table.policies = field.items(readPolicy); }},
        {parts("DataDelivery", deliveryFormat()), through<&T::deliveries, readDeliveries>},
        {key("OldName", Kind::Name).safeguard(), into<&T::oldName>},
        {flag("PreventDrop").safeguard(), into<&T::preventDrop>},
        {flag("UpdateFillFactor").on(pg | ms), into<&T::updateFillFactor>},
    };
}

Rows<TableDraft> postgresTableRows()
{
    using T = TableDraft;
    return {
        {key("FillFactor", Kind::Integer).on(pg).between(0, 100), into<&T::fillFactor>},
        {key("AccessMethod", Kind::Name).on(pg).byDefault("heap"), intoLowerCase<&T::accessMethod>},
        {choice("PersistenceType", "Logged|Unlogged|Permanent").on(pg).byDefault("Logged"),
         readPersistence},
        {flag("RowLevelSecurity").on(pg).safeguard(), into<&T::rowSecurity>},
        {flag("ForceRowLevelSecurity").on(pg).safeguard(), into<&T::forceRowSecurity>},
        {object("Partitioning", partitioningFormat()).on(pg).safeguard(),
         through<&T::partitioning, readPartitioning>},
        {unsupported("ReplicaIdentity").on(pg).byDefault("DEFAULT")},
        {unsupported("ReplicaIdentityIndex").on(pg)},
        {unsupported("Tablespace").on(pg | my)},
    };
}

Rows<TableDraft> mySqlTableRows()
{
    using T = TableDraft;
    return {
        {key("Engine", Kind::Name).on(my).byDefault("InnoDB"), into<&T::engine>},
        {choice("RowFormat", "Default|Dynamic|Compact|Compressed|Redundant|Fixed|Page").on(my),
         into<&T::rowFormat>},
        {key("CharacterSet", Kind::Name).on(my), into<&T::characterSet>},
        {key("Collation", Kind::Name).on(my), into<&T::collation>},
        {key("AutoIncrementValue", Kind::Integer).on(my), readAutoIncrementValue},
        {unsupported("Partitioning").on(my).safeguard()},
        {unsupported("DataDirectory").on(my)},
        {unsupported("Compression").on(my).byDefault("None")},
        {unsupported("KeyBlockSize").on(my)},
        {unsupported("Encryption").on(my).byDefault("N").safeguard()},
        {unsupported("Encrypted").on(my).safeguard()},
        {unsupported("EncryptionKeyId").on(my)},
        {unsupported("IsSystemVersioned").on(my).safeguard()},
        {unsupported("Periods").on(my).safeguard()},
        {unsupported("PageCompressed").on(my)},
        {unsupported("PageCompressionLevel").on(my)},
    };
}

Rows<TableDraft> sqlServerTableRows()
{
    using T = TableDraft;
    Rows<T> rows{
        {choice("CompressionType", "NONE|ROW|PAGE|MIXED|COLUMNSTORE|COLUMNSTORE_ARCHIVE")
             .on(ms)
             .byDefault("NONE"),
         into<&T::compression>},
        {flag("IsTemporal").on(ms).safeguard(), into<&T::temporal>},
        {flag("EnableCDC").on(ms), into<&T::enableCdc>},
        {flag("EnableCDCAllColumns").on(ms), into<&T::enableCdcAllColumns>},
        {unsupported("Durability").on(ms).byDefault("SCHEMA_AND_DATA")},
        {unsupported("FileGroup").on(ms).byDefault("PRIMARY")},
    };
    for (const char *name :
         {"TextImageFileGroup", "FileStreamFileGroup", "PartitionColumn", "XmlCompression",
          "EnableChangeTracking", "TrackColumnsUpdated", "CdcSupportsNetChanges", "CdcFilegroup",
          "CdcIndexName", "HistoryRetentionPeriod", "LedgerView"})
        rows.push_back({unsupported(name).on(ms)});
    for (const char *name :
         {"PartitionScheme", "MemoryOptimized", "GraphType", "Ledger", "HistoryTableSchema",
          "HistoryTableName", "SpatialIndexes", "JsonIndexes", "EdgeConstraints"})
        rows.push_back({unsupported(name).on(ms).byDefault("None|Off").safeguard()});
    return rows;
}

const Shape<TableDraft> &tableShape()
{
    static const Shape<TableDraft> shape{
        objectNameRows<TableDraft>(), tablePartRows(),           deliveryRows<TableDraft>(),
        postgresTableRows(),          mySqlTableRows(),          sqlServerTableRows(),
        dropRows<TableDraft>(),       commentRows<TableDraft>(), declarationRows<TableDraft>(),
    };
    return shape;
}

void nameColumnChecks(Table &table, ReadContext &context)
{
    for (Column &column : table.columns) {
        if (column.checkSql.isEmpty())
            continue;
        const QString name = "CK_" + table.name.name + '_' + column.name;
        table.checks << CheckConstraint{.name = name,
                                        .expression = std::exchange(column.checkSql, {}),
                                        .declared = column.declared};
        if (const QString message = describeLongName(name, context.rules); !message.isEmpty()) {
            Diagnostic problem = error("schema.name", message, column.declared.location);
            problem.hint = Tr::tr("Move the check to CheckConstraints, under a shorter name.");
            context.problems << problem;
        }
    }
}

void finishTable(TableDraft &table, const Field &object)
{
    ReadContext &context = object.context();
    context.columns.clear(); // It shares the table's list, which is about to change.
    if (!context.rules.facts().unnamedColumnChecks)
        nameColumnChecks(table, context);
    if (const auto flat = finishDelivery(table)) {
        if (!table.deliveries.isEmpty())
            object.refuse(Tr::tr("The table has both a ContentFile and a DataDelivery. Keep one."));
        table.deliveries << *flat;
    }
    if (!table.partitioning)
        return;
    for (Partition &partition : table.partitioning->partitions) {
        if (partition.name.schema.isEmpty())
            partition.name.schema = table.name.schema;
    }
}

} // namespace

const ObjectFormat &tableFormat()
{
    return tableShape();
}

Table readTable(const Field &object)
{
    return tableShape().read(object, inDefaultSchema<TableDraft>(object), finishTable);
}

} // namespace Quench::Format
