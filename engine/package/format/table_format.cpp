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
        {parts("Columns", columnFormat())
             .shown(Tr::tr("Columns"), Tr::tr("A new table has them in this order.")),
         readColumns},
        {parts("Indexes", indexFormat())
             .shown(Tr::tr("Indexes"),
                    Tr::tr("The primary key, unique constraints and other indexes.")),
         eachInto<&T::indexes, readIndex>},
        {parts("ForeignKeys", foreignKeyFormat())
             .shown(
                 Tr::tr("Foreign keys"),
                 Tr::tr("Each makes the values of some columns match a row of a related table.")),
         eachInto<&T::foreignKeys, readForeignKey>},
        {parts("CheckConstraints", checkFormat())
             .shown(Tr::tr("Checks"), Tr::tr("Conditions that every row must meet.")),
         eachInto<&T::checks, readCheck>},
        {parts("Statistics", statisticsFormat())
             .on(pg | ms)
             .shown(Tr::tr("Statistics"),
                    Tr::tr("What the query planner is to know about several columns together.")),
         eachInto<&T::statistics, readStatistics>},
        {parts("ExcludeConstraints", excludeConstraintFormat())
             .on(pg)
             .shown(Tr::tr("Exclusions"), Tr::tr("Each forbids two rows to match under given "
                                                 "operators, as overlapping ranges do.")),
         eachInto<&T::indexes, readExcludeConstraint>},
        {parts("FullTextIndexes", fullTextKeyFormat())
             .on(my)
             .shown(Tr::tr("Full-text"), Tr::tr("Indexes for searching words in text columns.")),
         eachInto<&T::indexes, readFullTextKey>},
        {parts("FullTextIndex", fullTextIndexFormat())
             .on(ms)
             .shown(
                 Tr::tr("Full-text"),
                 Tr::tr("The index for searching words in text columns. A table has one at most.")),
         eachInto<&T::fullTextIndexes, readFullTextIndex>},
        {parts("XmlIndexes", xmlIndexFormat())
             .on(ms)
             .shown(Tr::tr("XML indexes"), Tr::tr("Indexes on XML columns.")),
         eachInto<&T::xmlIndexes, readXmlIndex>},
        {parts("Policies", policyFormat())
             .on(pg)
             .keepEmpty()
             .shown(Tr::tr("Policies"), Tr::tr("Which rows each role may see or change. Once the "
                                               "list exists, any other policy is dropped.")),
         [](T &table, const Field &field) { table.policies = field.items(readPolicy); }},
        {parts("DataDelivery", deliveryFormat())
             .in(Section::Delivery)
             .shown(Tr::tr("Deliveries"), Tr::tr("Rows that the table is to hold. Where there are "
                                                 "several deliveries, each needs a condition.")),
         through<&T::deliveries, readDeliveries>},
        {key("OldName", Kind::Name)
             .safeguard()
             .shown(
                 Tr::tr("Former name"),
                 Tr::tr(
                     "A table of this name is renamed, and keeps its rows. Renaming fills it in.")),
         into<&T::oldName>},
        {flag("PreventDrop")
             .safeguard()
             .in(Section::Drops)
             .shown(Tr::tr("Never drop"),
                    Tr::tr("Keep the table even when it is no longer declared.")),
         into<&T::preventDrop>},
        {flag("UpdateFillFactor")
             .on(pg | ms)
             .shown(Tr::tr("Update fill factor"),
                    Tr::tr("Correct the fill factor of the existing table and its indexes.")),
         into<&T::updateFillFactor>},
    };
}

Rows<TableDraft> conventionRows()
{
    using T = TableDraft;
    return {
        {key("Category")
             .shown(Tr::tr("Category"),
                    Tr::tr("Groups tables in documents, diagrams and overrides.")),
         [](T &table, const Field &field) { table.category = field.text().trimmed(); }},
        {key("Suppress", Kind::TextList)
             .shown(Tr::tr("Suppressed policies"),
                    Tr::tr("Codes of the policies that do not apply to this table, such as "
                           "policy.naming.")),
         [](T &table, const Field &field) { table.suppressed = field.list(); }},
    };
}

Rows<TableDraft> postgresTableRows()
{
    using T = TableDraft;
    return {
        {key("FillFactor", Kind::Integer)
             .on(pg)
             .between(0, 100)
             .shown(Tr::tr("Fill factor"), Tr::tr("How full its pages are written, in percent.")),
         into<&T::fillFactor>},
        {key("AccessMethod", Kind::Name)
             .on(pg)
             .byDefault("heap")
             .shown(Tr::tr("Access method"), Tr::tr("How the table is stored.")),
         intoLowerCase<&T::accessMethod>},
        {choice("PersistenceType", "Logged|Unlogged|Permanent")
             .on(pg)
             .byDefault("Logged")
             .offering(2)
             .shown(Tr::tr("Persistence"), Tr::tr("An unlogged table is faster to write, but is "
                                                  "emptied by a crash and is not replicated.")),
         readPersistence},
        {flag("RowLevelSecurity")
             .on(pg)
             .safeguard()
             .shown(Tr::tr("Row security"),
                    Tr::tr("Roles reach only the rows that a policy allows.")),
         into<&T::rowSecurity>},
        {flag("ForceRowLevelSecurity")
             .on(pg)
             .safeguard()
             .shown(Tr::tr("Force row security"), Tr::tr("Policies bind the table's owner too.")),
         into<&T::forceRowSecurity>},
        {object("Partitioning", partitioningFormat())
             .on(pg)
             .safeguard()
             .shown(Tr::tr("Partitioning"),
                    Tr::tr("Splits the table's rows among partitions by a key.")),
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
        {key("Engine", Kind::Name)
             .on(my)
             .byDefault("InnoDB")
             .suggesting("InnoDB|MyISAM|MEMORY|Aria")
             .shown(Tr::tr("Engine"), Tr::tr("The storage engine.")),
         into<&T::engine>},
        {choice("RowFormat", "Default|Dynamic|Compact|Compressed|Redundant|Fixed|Page")
             .on(my)
             .shown(Tr::tr("Row format"), Tr::tr("How rows are stored.")),
         into<&T::rowFormat>},
        {key("CharacterSet", Kind::Name)
             .on(my)
             .suggesting("utf8mb4|latin1|ascii|binary")
             .shown(Tr::tr("Character set"), Tr::tr("The default for its text columns.")),
         into<&T::characterSet>},
        {key("Collation", Kind::Name)
             .on(my)
             .shown(Tr::tr("Collation"),
                    Tr::tr("How its text columns sort and compare by default.")),
         into<&T::collation>},
        {key("AutoIncrementValue", Kind::Integer)
             .on(my)
             .shown(Tr::tr("Next number"),
                    Tr::tr("The least value that the auto-increment column gives next.")),
         readAutoIncrementValue},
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
             .byDefault("NONE")
             .shown(Tr::tr("Compression"), Tr::tr("How the table's data is compressed.")),
         into<&T::compression>},
        {flag("IsTemporal")
             .on(ms)
             .safeguard()
             .shown(Tr::tr("Temporal"),
                    Tr::tr("Keeps former versions of the rows in a history table.")),
         into<&T::temporal>},
        {flag("EnableCDC")
             .on(ms)
             .inherited()
             .shown(Tr::tr("Change data capture"),
                    Tr::tr("Records changes to the rows. Left out, the table's setting is kept.")),
         into<&T::enableCdc>},
        {flag("EnableCDCAllColumns")
             .on(ms)
             .shown(Tr::tr("Capture all columns"),
                    Tr::tr("Otherwise only the columns that ask for it are captured.")),
         into<&T::enableCdcAllColumns>},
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
        objectNameRows<TableDraft>(),  tablePartRows(),           deliveryRows<TableDraft>(),
        postgresTableRows(),           mySqlTableRows(),          sqlServerTableRows(),
        dropRows<TableDraft>(),        commentRows<TableDraft>(), conventionRows(),
        declarationRows<TableDraft>(),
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
