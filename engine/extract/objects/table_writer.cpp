#include "engine/extract/objects/object_writer.h"
#include "engine/package/format/table_format.h"

namespace Quench {
namespace {

const Format::ObjectFormat &formatOfItems(const Format::ObjectFormat &holder, const char *key,
                                          const JsonContext &context)
{
    return *holder.find(key, context.rules.platform())->members;
}

QString unlessUsualCompression(const QString &compression)
{
    return compression == u"NONE" || compression == u"COLUMNSTORE" ? QString() : compression;
}

void writeIndexBody(ObjectWriter &json, const Index &index)
{
    json.names("IncludeColumns", index.includeColumns);
    json.text("FilterExpression", index.filterSql);
    json.flag("Deferrable", index.deferrable);
    json.flag("InitiallyDeferred", index.initiallyDeferred);
}

JsonLiteral excludedKeyJson(const IndexKey &key, const JsonContext &context)
{
    ObjectWriter json(formatOfItems(Format::excludeConstraintFormat(), "ExcludeColumns", context),
                      context);
    json.keys("Column", {key});
    json.text("Operator", key.excludeOperator);
    return json.finish();
}

JsonLiteral exclusionJson(const Index &index, const JsonContext &context)
{
    ObjectWriter json(Format::excludeConstraintFormat(), context);
    json.text("Name", index.name);
    json.text("AccessMethod", index.method);
    json.list("ExcludeColumns", index.keys, excludedKeyJson);
    writeIndexBody(json, index);
    json.remarks(index.comment, index.properties);
    return json.finish();
}

JsonLiteral fullTextKeyJson(const Index &index, const JsonContext &context)
{
    ObjectWriter json(Format::fullTextKeyFormat(), context);
    json.text("Name", index.name);
    json.keys("Columns", index.keys);
    json.text("Parser", index.parser);
    json.remarks(index.comment, index.properties);
    return json.finish();
}

JsonLiteral fullTextIndexJson(const FullTextIndex &index, const JsonContext &context)
{
    ObjectWriter json(Format::fullTextIndexFormat(), context);
    json.text("FullTextCatalog", index.catalog);
    json.text("KeyIndex", index.keyIndex);
    json.text("Columns", index.columns.join(", "));
    json.text("ChangeTracking", index.changeTracking, "AUTO");
    json.text("StopList", index.stopList, "SYSTEM");
    return json.finish();
}

JsonLiteral xmlIndexJson(const XmlIndex &index, const JsonContext &context)
{
    ObjectWriter json(Format::xmlIndexFormat(), context);
    json.text("Name", index.name);
    json.text("Column", index.column);
    json.flag("IsPrimary", index.primary);
    json.text("PrimaryIndex", index.primaryIndex);
    json.text("SecondaryIndexType", index.secondaryType);
    json.remarks(index.comment, index.properties);
    return json.finish();
}

JsonLiteral foreignKeyJson(const ForeignKey &key, const JsonContext &context)
{
    static const QStringList actions{{}, "RESTRICT", "CASCADE", "SET NULL", "SET DEFAULT"};
    static const QStringList matches{{}, "FULL", "PARTIAL"};
    ObjectWriter json(Format::foreignKeyFormat(), context);
    json.text("Name", key.name);
    json.names("Columns", key.columns);
    json.text("RelatedTableSchema", key.relatedTable.schema);
    json.text("RelatedTable", key.relatedTable.name);
    json.names("RelatedColumns", key.relatedColumns);
    json.text("DeleteAction", actions.at(int(key.onDelete)));
    json.text("UpdateAction", actions.at(int(key.onUpdate)));
    json.text("MatchType", matches.at(int(key.match)));
    json.flag("Deferrable", key.deferrable);
    json.flag("InitiallyDeferred", key.initiallyDeferred);
    json.flag("Validated", key.validated, true);
    json.remarks(key.comment, key.properties);
    return json.finish();
}

JsonLiteral statisticsJson(const Statistics &statistics, const JsonContext &context)
{
    ObjectWriter json(Format::statisticsFormat(), context);
    json.objectName({statistics.schema, statistics.name});
    json.keys("StatisticsColumns", statistics.keys);
    json.keys("Columns", statistics.keys);
    json.text("Kind", statistics.kinds.join(", ").toUpper());
    json.text("FilterExpression", statistics.filterSql);
    return json.finish();
}

JsonLiteral policyJson(const RowPolicy &policy, const JsonContext &context)
{
    ObjectWriter json(Format::policyFormat(), context);
    json.text("Name", policy.name);
    json.text("Permissive", policy.permissive ? "" : "RESTRICTIVE");
    json.text("Command", policy.command, "ALL");
    json.names("Roles", policy.roles);
    json.text("UsingExpression", policy.usingSql);
    json.text("WithCheckExpression", policy.withCheckSql);
    return json.finish();
}

JsonLiteral partitionJson(const Partition &partition, const JsonContext &context)
{
    ObjectWriter json(formatOfItems(Format::partitioningFormat(), "Partitions", context), context);
    json.objectName(partition.name);
    json.text("Values", partition.boundsSql);
    return json.finish();
}

JsonLiteral partitioningJson(const Partitioning &partitioning, const JsonContext &context)
{
    static const QStringList methods{"RANGE", "LIST", "HASH"};
    ObjectWriter json(Format::partitioningFormat(), context);
    json.text("Method", methods.at(int(partitioning.method)));
    json.keys("Expression", partitioning.keys);
    json.list("Partitions", partitioning.partitions, partitionJson);
    return json.finish();
}

void writeIndexes(ObjectWriter &json, const Table &table)
{
    QList<Index> plain;
    QList<Index> exclusions;
    QList<Index> fullText;
    for (const Index &index : table.indexes) {
        if (index.kind == IndexKind::Exclude)
            exclusions << index;
        else if (index.method == u"fulltext")
            fullText << index;
        else
            plain.insert(index.kind == IndexKind::PrimaryKey ? 0 : plain.size(), index);
    }
    json.list("Indexes", plain, indexJson);
    json.list("ExcludeConstraints", exclusions, exclusionJson);
    json.list("FullTextIndexes", fullText, fullTextKeyJson);
    json.list("XmlIndexes", table.xmlIndexes, xmlIndexJson);
    if (!table.fullTextIndexes.isEmpty())
        json.literal("FullTextIndex",
                     fullTextIndexJson(table.fullTextIndexes.first(), json.context()));
}

void writeTableOptions(ObjectWriter &json, const Table &table)
{
    json.number("FillFactor", table.fillFactor, 0);
    json.text("AccessMethod", table.accessMethod, "heap");
    json.text("PersistenceType", table.unlogged ? "Unlogged" : "");
    json.flag("RowLevelSecurity", table.rowSecurity);
    json.flag("ForceRowLevelSecurity", table.forceRowSecurity);
    json.text("Engine", table.engine, "innodb");
    json.text("RowFormat", table.rowFormat.left(1).toUpper() + table.rowFormat.mid(1));
    json.text("Collation", table.collation);
    if (table.autoIncrementValue)
        json.literal("AutoIncrementValue",
                     JsonLiteral::number(QString::number(*table.autoIncrementValue)));
    json.text("CompressionType", unlessUsualCompression(table.compression));
    json.flag("IsTemporal", table.temporal);
    json.flag("EnableCDC", table.enableCdc.value_or(false));
    json.flag("EnableCDCAllColumns", table.enableCdcAllColumns);
}

} // namespace

JsonLiteral indexJson(const Index &index, const JsonContext &context)
{
    ObjectWriter json(Format::indexFormat(), context);
    json.text("Name", index.name);
    json.flag("PrimaryKey", index.kind == IndexKind::PrimaryKey);
    json.flag("UniqueConstraint", index.kind == IndexKind::UniqueConstraint);
    json.flag("Unique", index.kind == IndexKind::Unique);
    json.keys("IndexColumns", index.keys);
    json.text("AccessMethod", index.method, "btree");
    json.text("IndexType", index.method.toUpper(), "BTREE");
    writeIndexBody(json, index);
    json.flag("Clustered", index.clustered);
    json.number("FillFactor", index.fillFactor, 0);
    json.flag("NullsNotDistinct", index.nullsNotDistinct);
    json.flag("Visible", index.visible, true);
    json.flag("ColumnStore", index.columnStore);
    json.text("CompressionType", unlessUsualCompression(index.compression));
    json.remarks(index.comment, index.properties);
    return json.finish();
}

JsonLiteral checkJson(const CheckConstraint &check, const JsonContext &context)
{
    ObjectWriter json(Format::checkFormat(), context);
    json.text("Name", check.name);
    json.text("Expression", check.expression);
    json.flag("Validated", check.validated, true);
    json.remarks(check.comment, check.properties);
    return json.finish();
}

JsonLiteral objectJson(const Table &table, const JsonContext &context,
                       const JsonLiteral::Members &delivery)
{
    ObjectWriter json(Format::tableFormat(), context);
    json.objectName(table.name);
    json.remarks(table.comment, table.properties);
    json.text("Category", table.category);
    if (!table.suppressed.isEmpty())
        json.literal("Suppress", JsonLiteral::strings(table.suppressed));
    writeTableOptions(json, table);
    json.list("Columns", table.columns, columnJson);
    writeIndexes(json, table);
    json.list("ForeignKeys", table.foreignKeys, foreignKeyJson);
    json.list("CheckConstraints", table.checks, checkJson);
    json.list("Statistics", table.statistics, statisticsJson);
    json.list("Policies", table.policies.value_or(QList<RowPolicy>()), policyJson);
    if (table.partitioning)
        json.literal("Partitioning", partitioningJson(*table.partitioning, context));
    if (!delivery.isEmpty())
        json.literal("DataDelivery", JsonLiteral::object(delivery));
    return json.finish();
}

} // namespace Quench
