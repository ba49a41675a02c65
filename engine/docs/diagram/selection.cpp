#include "engine/docs/diagram/selection.h"

#include "engine/docs/table_facts.h"

#include <QHash>
#include <QSet>

#include <algorithm>

namespace Quench {
namespace {

DiagramBox boxFor(const DocumentedTable &entry, qsizetype number)
{
    const Table &table = entry.table;
    DiagramBox box{.name = table.name,
                   .table = number,
                   .templateFolder = entry.templateFolder,
                   .category = table.category,
                   .description = table.comment.value_or(QString()),
                   .location = table.declared.location};
    const QStringList primaryKey = primaryKeyOf(table);
    for (const Column &column : table.columns) {
        const bool foreign = foreignKeyWith(table, column.name) >= 0;
        box.rows << DiagramRow{.name = column.name,
                               .type = column.type,
                               .primary = primaryKey.contains(column.name),
                               .foreign = foreign,
                               .linked = foreign,
                               .nullable = column.nullable,
                               .generated = column.isGenerated(),
                               .infrastructure = entry.roles.contains(column.name),
                               .location = column.declared.location};
    }
    return box;
}

DiagramLink linkFor(const Table &table, const ForeignKey &key)
{
    const auto isNullable = [&table](const QString &name) {
        const Column *column = findNamed(table.columns, name);
        return column != nullptr && column->nullable;
    };
    return {.name = key.name,
            .childColumn = key.columns.value(0),
            .parentColumn = key.relatedColumns.value(0),
            .optional = std::ranges::any_of(key.columns, isNullable),
            .unique = areUnique(table, key.columns)};
}

void markLinked(DiagramBox &box, const QStringList &columns)
{
    for (DiagramRow &row : box.rows)
        row.linked = row.linked || columns.contains(row.name);
}

void keepRows(DiagramBox &box, const std::function<bool(const DiagramRow &)> &wanted)
{
    for (const DiagramRow &row : std::exchange(box.rows, {})) {
        if (wanted(row))
            box.rows << row;
        else
            box.hiddenRows << row.name;
    }
}

DiagramBox stubOf(DiagramBox box)
{
    box.stub = true;
    keepRows(box,
             [](const DiagramRow &row) { return row.primary || (row.linked && !row.foreign); });
    box.hiddenRows.clear();
    return box;
}

// Steps of the golden angle keep any number of hues apart. The first is blue.
void giveHues(Diagram &diagram)
{
    QHash<QString, int> hues;
    for (DiagramBox &box : diagram.boxes) {
        const QString group =
            box.category.isEmpty() ? box.name.schema : box.category.toCaseFolded();
        box.hue = hues.value(group, int((213 + hues.size() * 137) % 360));
        hues.insert(group, box.hue);
    }
}

bool isShownAt(DiagramDetail detail, const DiagramRow &row)
{
    const bool marked = row.mark != ChangeMark::None;
    switch (detail) {
    case DiagramDetail::DomainColumns:
        return !row.infrastructure || row.primary || marked;
    case DiagramDetail::Keys:
        return row.primary || row.linked || marked;
    case DiagramDetail::Names:
        return false;
    case DiagramDetail::AllColumns:
        break;
    }
    return true;
}

} // namespace

DiagramDetail fullestDetail(const DocumentationSettings &settings)
{
    return settings.erDiagramDomainColumnsOnly ? DiagramDetail::DomainColumns
                                               : DiagramDetail::AllColumns;
}

Diagram diagramOf(const DocumentedSchema &schema)
{
    Diagram diagram;
    for (const DocumentedTable &entry : schema.tables)
        diagram.boxes << boxFor(entry, diagram.boxes.size());
    for (qsizetype parent = 0; parent < schema.tables.size(); ++parent) {
        for (const KeyReference &reference : schema.tables[parent].referrers) {
            const Table &child = schema.tables[reference.table].table;
            const ForeignKey &key = child.foreignKeys[reference.key];
            DiagramLink link = linkFor(child, key);
            link.child = reference.table;
            link.parent = parent;
            diagram.links << link;
            markLinked(diagram.boxes[parent], key.relatedColumns);
        }
    }
    giveHues(diagram);
    return diagram;
}

BoxNumbers boxesWhere(const Diagram &diagram, const std::function<bool(const DiagramBox &)> &wanted)
{
    BoxNumbers found;
    for (qsizetype box = 0; box < diagram.boxes.size(); ++box) {
        if (wanted(diagram.boxes[box]))
            found << box;
    }
    return found;
}

BoxNumbers neighbourhoodOf(const Diagram &diagram, qsizetype box, int steps)
{
    QSet<qsizetype> reached{box};
    for (int step = 0; step < steps; ++step) {
        const QSet<qsizetype> before = reached;
        for (const DiagramLink &link : diagram.links) {
            if (before.contains(link.child) || before.contains(link.parent))
                reached << link.child << link.parent;
        }
    }
    BoxNumbers found = reached.values();
    std::ranges::sort(found);
    return found;
}

Diagram partOf(const Diagram &whole, const BoxNumbers &chosen, Stubs stubs)
{
    Diagram part;
    BoxNumbers places(whole.boxes.size(), -1);
    for (const qsizetype box : chosen) {
        places[box] = part.boxes.size();
        part.boxes << whole.boxes[box];
    }
    for (const DiagramLink &link : whole.links) {
        if (places[link.child] < 0 || places[link.child] >= chosen.size())
            continue;
        if (places[link.parent] < 0) {
            if (stubs == Stubs::None)
                continue;
            places[link.parent] = part.boxes.size();
            part.boxes << stubOf(whole.boxes[link.parent]);
        }
        part.links << link;
        part.links.last().child = places[link.child];
        part.links.last().parent = places[link.parent];
    }
    return part;
}

Diagram withDetail(Diagram diagram, DiagramDetail detail)
{
    for (DiagramBox &box : diagram.boxes)
        keepRows(box, [detail](const DiagramRow &row) { return isShownAt(detail, row); });
    return diagram;
}

} // namespace Quench
