#include "engine/docs/output/metadata.h"

#include "engine/docs/output/sheets.h"
#include "engine/docs/table_facts.h"
#include "engine/package/tools/tools_format.h"
#include "engine/report/json_output.h"

#include <QJsonArray>

#include <algorithm>

namespace Quench {
namespace {

constexpr auto metadataVersion = "1.0.0";

QJsonValue textOrNull(const QString &text)
{
    return text.isEmpty() ? QJsonValue() : QJsonValue(text);
}

QJsonValue numberOrNull(const std::optional<int> &number)
{
    return number ? QJsonValue(*number) : QJsonValue();
}

QJsonValue referenceOf(const Table &table, const QString &column)
{
    const qsizetype place = foreignKeyWith(table, column);
    if (place < 0)
        return {};
    const ForeignKey &key = table.foreignKeys[place];
    return QJsonObject{
        {"schema", textOrNull(key.relatedTable.schema)},
        {"table", key.relatedTable.name},
        {"column", textOrNull(key.relatedColumns.value(key.columns.indexOf(column)))}};
}

QJsonObject columnMetadata(const DocumentedTable &entry, const Column &column)
{
    const Table &table = entry.table;
    const TypeParts type = partsOfType(column.type);
    const auto isInComposite = [&column](const ForeignKey &key) {
        return key.columns.size() > 1 && key.columns.contains(column.name);
    };
    const auto isInLink = [&column](const PolymorphicLink &link) {
        return link.typeColumn == column.name || link.idColumn == column.name;
    };
    return {{"name", column.name},
            {"description", textOrNull(column.comment.value_or(QString()))},
            {"type", column.type},
            {"maxLength", numberOrNull(type.maxLength)},
            {"precision", numberOrNull(type.precision)},
            {"scale", numberOrNull(type.scale)},
            {"isMaxLength", type.isMaxLength},
            {"nullable", column.nullable},
            {"defaultValue", textOrNull(column.defaultSql)},
            {"computedExpression", textOrNull(column.generatedSql)},
            {"isIdentity", column.identity.has_value()},
            {"isPrimaryKey", primaryKeyOf(table).contains(column.name)},
            {"isUnique", areUnique(table, {column.name})},
            {"isInfrastructure", entry.roles.contains(column.name)},
            {"isPolymorphicForeignKey", std::ranges::any_of(entry.patterns.polymorphic, isInLink)},
            {"isCompositeFK", std::ranges::any_of(table.foreignKeys, isInComposite)},
            {"foreignKey", referenceOf(table, column.name)}};
}

QJsonArray indexesOfKinds(const Table &table, const QList<IndexKind> &kinds)
{
    QJsonArray list;
    for (const Index &index : table.indexes) {
        if (!kinds.contains(index.kind))
            continue;
        list << QJsonObject{{"name", textOrNull(index.name)},
                            {"columns", QJsonArray::fromStringList(keyTextsOf(index))},
                            {"includedColumns", QJsonArray::fromStringList(index.includeColumns)},
                            {"filter", textOrNull(index.filterSql)},
                            {"isUnique", index.isUnique()}};
    }
    return list;
}

QJsonObject constraintMetadata(const Table &table)
{
    QJsonArray keys;
    for (const ForeignKey &key : table.foreignKeys) {
        keys << QJsonObject{{"name", textOrNull(key.name)},
                            {"columns", QJsonArray::fromStringList(key.columns)},
                            {"referencedSchema", textOrNull(key.relatedTable.schema)},
                            {"referencedTable", key.relatedTable.name},
                            {"referencedColumns", QJsonArray::fromStringList(key.relatedColumns)},
                            {"onDelete", actionWords(key.onDelete)},
                            {"onUpdate", actionWords(key.onUpdate)}};
    }
    QJsonArray checks;
    for (const CheckConstraint &check : allChecksOf(table))
        checks << QJsonObject{{"name", textOrNull(check.name)}, {"expression", check.expression}};
    const QJsonArray primary = indexesOfKinds(table, {IndexKind::PrimaryKey});
    return {{"primaryKey", primary.isEmpty() ? QJsonValue() : primary.first()},
            {"foreignKeys", keys},
            {"uniqueConstraints", indexesOfKinds(table, {IndexKind::UniqueConstraint})},
            {"excludeConstraints", indexesOfKinds(table, {IndexKind::Exclude})},
            {"checkConstraints", checks}};
}

QJsonObject tableMetadata(const DocumentedTable &entry, const PlatformRules &rules)
{
    const Table &table = entry.table;
    const TablePatterns &patterns = entry.patterns;
    QJsonArray columns;
    for (const Column &column : table.columns)
        columns << columnMetadata(entry, column);
    QJsonArray links;
    for (const PolymorphicLink &link : patterns.polymorphic) {
        links << QJsonObject{{"typeColumn", link.typeColumn},
                             {"idColumn", link.idColumn},
                             {"allowedTypes", QJsonArray::fromStringList(link.allowedTypes)}};
    }
    const QString history = rules.quoteName(patterns.historyTable.schema) + '.'
                            + rules.quoteName(patterns.historyTable.name);
    return {{"name", table.name.name},
            {"schema", textOrNull(table.name.schema)},
            {"template", entry.templateFolder},
            {"variant", textOrNull(table.declared.variant)},
            {"category", textOrNull(table.category)},
            {"description", textOrNull(table.comment.value_or(QString()))},
            {"hasTemporalVersioning", patterns.temporal},
            {"hasActiveColumn", patterns.hasActiveColumn},
            {"hasSoftDelete", patterns.softDelete},
            {"isAppendOnly", patterns.appendOnly},
            {"isPolymorphic", !links.isEmpty()},
            {"isHistoryTable", patterns.isHistory()},
            {"polymorphicKeys", links},
            {"primaryKey", textOrNull(primaryKeyOf(table).join(", "))},
            {"historyTable", patterns.temporal ? QJsonValue(history) : QJsonValue()},
            {"columns", columns},
            {"constraints", constraintMetadata(table)},
            {"indexes", indexesOfKinds(table, {IndexKind::Plain, IndexKind::Unique})}};
}

QJsonObject statisticsMetadata(const SchemaStatistics &counts)
{
    return {{"totalTables", counts.tables},
            {"totalColumns", counts.columns},
            {"totalForeignKeys", counts.foreignKeys},
            {"temporalTables", counts.temporal},
            {"softDeleteTables", counts.softDelete},
            {"appendOnlyTables", counts.appendOnly},
            {"polymorphicTables", counts.polymorphic},
            {"parentTablesWithCascade", counts.parentsWithCascade},
            {"leafTables", counts.leaves}};
}

} // namespace

QJsonObject schemaToMetadata(const DocumentedSchema &schema)
{
    const SchemaTools &tools = schema.tools;
    const Platform platform = schema.rules->platform();
    QJsonArray tables;
    for (const DocumentedTable &entry : schema.tables) {
        if (!entry.implied)
            tables << tableMetadata(entry, *schema.rules);
    }
    QJsonObject categories;
    for (const ToolCategory &category : tools.categories)
        categories.insert(category.name, category.description);
    const bool hasVersion =
        Format::schemaToolsFormat().find("sqlServerVersion", platform)->isOn(platform);
    return {{"$schema", QString("./") + metadataSchemaName},
            {"version", metadataVersion},
            {"generatedBy", generatorName},
            {"database", tools.database},
            {"platform", platformId(platform)},
            {"defaultSchema", textOrNull(tools.defaultSchema)},
            {"sqlServerVersion", hasVersion ? QJsonValue(tools.sqlServerVersion) : QJsonValue()},
            {"categories", categories},
            {"tables", tables},
            {"statistics", statisticsMetadata(statisticsOf(schema))}};
}

} // namespace Quench
