#include "engine/docs/table_groups.h"

#include "engine/base/tr.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <map>

namespace Quench {
namespace {

// In the order of the document: the categories of the settings, other categories, then schemas.
struct GroupKey
{
    qsizetype part = 0;
    qsizetype rank = 0;
    QString foldedName;

    bool operator<(const GroupKey &other) const
    {
        return std::tie(part, rank, foldedName)
               < std::tie(other.part, other.rank, other.foldedName);
    }
};

// In lower case, as GitHub makes the ids of a page so.
QString newAnchor(const QString &words, QSet<QString> &taken)
{
    static const QRegularExpression others(R"([^\p{Ll}\p{Lo}0-9_]+)");
    QString stem = words.toLower().replace(others, "-");
    if (stem.endsWith('-'))
        stem.chop(1);
    QString anchor = stem;
    for (int number = 2; taken.contains(anchor); ++number)
        anchor = stem + '-' + QString::number(number);
    taken << anchor;
    return anchor;
}

std::pair<GroupKey, TableGroup> groupFor(const DocumentedTable &entry,
                                         const DocumentedSchema &schema)
{
    const QList<ToolCategory> &known = schema.tools.categories;
    const qsizetype part = schema.templateFolders.indexOf(entry.templateFolder);
    const QString category = entry.table.category;
    const QString schemaName = entry.table.name.schema;
    if (category.isEmpty())
        return {{part, known.size() + 1, schemaName}, {.title = schemaName}};
    const auto found = std::ranges::find_if(known, [&category](const ToolCategory &candidate) {
        return candidate.name.compare(category, Qt::CaseInsensitive) == 0;
    });
    const GroupKey key{part, found - known.begin(), category.toCaseFolded()};
    if (found == known.end())
        return {key, {.title = category}};
    return {key, {.title = found->name, .description = found->description}};
}

// A schema's name says nothing where it is the only one.
QString fullTitleOf(const GroupKey &key, const std::map<GroupKey, TableGroup> &groups,
                    const DocumentedSchema &schema)
{
    const auto siblings = std::ranges::count_if(
        groups, [&key](const auto &other) { return other.first.part == key.part; });
    const auto namesakes = std::ranges::count_if(groups, [&key](const auto &other) {
        return other.first.part == key.part && other.first.rank == key.rank;
    });
    QString title = groups.at(key).title;
    if (key.rank > schema.tools.categories.size() && namesakes == 1)
        title = siblings == 1 ? Tr::tr("Tables") : Tr::tr("Other tables");
    if (schema.templateFolders.size() == 1)
        return title;
    return schema.templateFolders[key.part] + ": " + title;
}

} // namespace

void groupTables(DocumentedSchema &schema)
{
    const bool showsHistory = schema.tools.documentation.historyTables == HistoryTables::Full;
    std::map<GroupKey, TableGroup> groups;
    for (qsizetype table = 0; table < schema.tables.size(); ++table) {
        if (showsHistory || !schema.tables[table].patterns.isHistory()) {
            const auto [key, group] = groupFor(schema.tables[table], schema);
            groups.try_emplace(key, group).first->second.tables << table;
        }
    }
    QSet<QString> taken;
    for (const auto &[key, unnamed] : groups) {
        TableGroup group = unnamed;
        group.title = fullTitleOf(key, groups, schema);
        group.anchor = newAnchor("group " + group.title, taken);
        std::ranges::stable_sort(group.tables, {}, [&schema](qsizetype table) {
            return schema.tables.at(table).table.name.toText().toCaseFolded();
        });
        for (const qsizetype table : std::as_const(group.tables)) {
            DocumentedTable &entry = schema.tables[table];
            const QString part =
                schema.templateFolders.size() > 1 ? entry.templateFolder : QString();
            entry.anchor = newAnchor("table " + part + ' ' + entry.table.name.toText(), taken);
        }
        schema.groups << group;
    }
}

} // namespace Quench
