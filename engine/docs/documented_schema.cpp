#include "engine/docs/documented_schema.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/docs/table_groups.h"

namespace Quench {
namespace {

// As a quench declares the period.
constexpr auto periodType = "datetime2(7)";

void hideSecrets(Table &table, const TokenSet &tokens)
{
    const auto hide = [&tokens](QString &sql) {
        if (!sql.isEmpty())
            sql = tokens.redact(sql);
    };
    for (Column &column : table.columns) {
        hide(column.defaultSql);
        hide(column.generatedSql);
        hide(column.checkSql);
    }
    for (CheckConstraint &check : table.checks)
        hide(check.expression);
    for (Index &index : table.indexes) {
        hide(index.filterSql);
        for (IndexKey &key : index.keys)
            hide(key.expression);
    }
}

DocumentedTable entryFor(Table table, const Template &part, const TablePatterns &patterns,
                         const ToolColumns &columns)
{
    hideSecrets(table, part.tokens);
    for (const ColumnRole role : {ColumnRole::ValidFrom, ColumnRole::ValidTo}) {
        const QString name = columnInRole(table, role, columns);
        if (table.temporal && findColumnInAnyCase(table, name) == nullptr)
            table.columns << Column{.name = name, .type = periodType};
    }
    DocumentedTable entry{.table = table, .templateFolder = part.folder, .patterns = patterns};
    for (const Column &column : std::as_const(table.columns)) {
        if (const ColumnRole role = roleOf(table, column.name, columns); role != ColumnRole::Domain)
            entry.roles.insert(column.name, role);
    }
    return entry;
}

// The server makes it with the same columns, and none of their rules.
DocumentedTable impliedHistoryOf(const DocumentedTable &source)
{
    DocumentedTable history{.table = {.name = source.patterns.historyTable},
                            .templateFolder = source.templateFolder,
                            .patterns = {.historyOf = source.table.name},
                            .roles = source.roles,
                            .implied = true};
    history.table.category = source.table.category;
    for (const Column &column : source.table.columns) {
        history.table.columns << Column{.name = column.name,
                                        .type = column.type,
                                        .nullable = column.nullable,
                                        .comment = column.comment};
    }
    return history;
}

// Finds a table in the same template, or else in another: several may share a database.
class TableFinder
{
public:
    explicit TableFinder(const DocumentedSchema &schema)
        : m_schema(schema)
    {
        for (qsizetype table = 0; table < schema.tables.size(); ++table)
            add(table);
    }

    void add(qsizetype table)
    {
        m_places[lookupName(m_schema.tables[table].table.name, *m_schema.rules)] << table;
    }

    qsizetype inTemplate(const ObjectName &name, const QString &templateFolder) const
    {
        for (const qsizetype table : m_places.value(lookupName(name, *m_schema.rules))) {
            if (m_schema.tables[table].templateFolder == templateFolder)
                return table;
        }
        return -1;
    }

    qsizetype nearest(const ObjectName &name, const QString &templateFolder) const
    {
        const qsizetype own = inTemplate(name, templateFolder);
        return own >= 0 ? own : m_places.value(lookupName(name, *m_schema.rules)).value(0, -1);
    }

private:
    const DocumentedSchema &m_schema;
    QHash<ObjectName, QList<qsizetype>> m_places;
};

void linkTables(DocumentedSchema &schema)
{
    QList<DocumentedTable> &tables = schema.tables;
    TableFinder finder(schema);
    const qsizetype declared = tables.size();
    for (qsizetype table = 0; table < declared; ++table) {
        const DocumentedTable entry = tables[table];
        for (qsizetype key = 0; key < entry.table.foreignKeys.size(); ++key) {
            const qsizetype parent =
                finder.nearest(entry.table.foreignKeys[key].relatedTable, entry.templateFolder);
            tables[table].parents << parent;
            if (parent >= 0)
                tables[parent].referrers << KeyReference{table, key};
        }
        if (!entry.patterns.temporal)
            continue;
        qsizetype history = finder.inTemplate(entry.patterns.historyTable, entry.templateFolder);
        if (history < 0) {
            history = tables.size();
            tables << impliedHistoryOf(entry);
            finder.add(history);
        }
        tables[table].history = history;
        tables[history].historyOf = table;
    }
}

} // namespace

DocumentedSchema documentSchema(const Package &package)
{
    const PlatformRules &rules = rulesFor(package.product.platform);
    DocumentedSchema schema{.tools = toolsOrDefaults(package, rules), .rules = &rules};
    for (const Template &part : package.templates) {
        const QList<TablePatterns> patterns = detectPatterns(part.schema, schema.tools, rules);
        for (qsizetype table = 0; table < patterns.size(); ++table)
            schema.tables << entryFor(part.schema.tables[table], part, patterns[table],
                                      schema.tools.columns);
        if (!patterns.isEmpty())
            schema.templateFolders << part.folder;
        if (!part.ddlFolders.isEmpty() && !part.ddlIsRead) {
            schema.omissions << warning(
                ddlUnreadCode,
                Tr::tr("The tables in the DDL folders of %1 were not read, and are left out.")
                    .arg(part.folder),
                {.file = part.file});
        }
    }
    linkTables(schema);
    groupTables(schema);
    return schema;
}

SchemaStatistics statisticsOf(const DocumentedSchema &schema)
{
    SchemaStatistics counts;
    for (const DocumentedTable &entry : schema.tables) {
        if (entry.implied)
            continue;
        const TablePatterns &patterns = entry.patterns;
        const bool cascades =
            patterns.softDelete && patterns.hasSoftDeleteChildren
            && patterns.settings.features.softDeleteMode == SoftDeleteMode::Cascade;
        ++counts.tables;
        counts.columns += int(entry.table.columns.size());
        counts.foreignKeys += int(entry.table.foreignKeys.size());
        counts.indexes += int(entry.table.indexes.size());
        counts.temporal += int(patterns.temporal);
        counts.softDelete += int(patterns.softDelete);
        counts.appendOnly += int(patterns.appendOnly);
        counts.polymorphic += int(!patterns.polymorphic.isEmpty());
        counts.parentsWithCascade += int(cascades);
        counts.leaves += int(patterns.softDelete && !patterns.hasSoftDeleteChildren);
    }
    return counts;
}

} // namespace Quench
