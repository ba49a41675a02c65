#include "engine/docs/output/sheets.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"

namespace Quench {

SheetSpan linkTo(const DocumentedTable &entry)
{
    return {.text = entry.table.name.toText(), .anchor = entry.anchor};
}

QString tableCountText(qsizetype tables)
{
    return counted(tables, Tr::tr("%1 table"), Tr::tr("%1 tables"));
}

QString summaryOf(const DocumentedSchema &schema)
{
    return listText({schema.rules->displayName(), tableCountText(statisticsOf(schema).tables)});
}

Grid statisticsGrid(const DocumentedSchema &schema)
{
    Grid grid{Tr::tr("Statistics"), {Tr::tr("Measure"), Tr::tr("Count")}};
    if (!schema.tools.documentation.includeStatistics)
        return grid;
    const SchemaStatistics counts = statisticsOf(schema);
    const QList<std::pair<QString, int>> measures{
        {Tr::tr("Tables"), counts.tables},
        {Tr::tr("Columns"), counts.columns},
        {Tr::tr("Foreign keys"), counts.foreignKeys},
        {Tr::tr("Indexes and keys"), counts.indexes},
        {Tr::tr("Temporal tables"), counts.temporal},
        {Tr::tr("Soft-delete tables"), counts.softDelete},
        {Tr::tr("Append-only tables"), counts.appendOnly},
        {Tr::tr("Polymorphic tables"), counts.polymorphic},
        {Tr::tr("Parents with a cascade"), counts.parentsWithCascade},
        {Tr::tr("Soft-delete leaves"), counts.leaves}};
    for (const auto &[measure, count] : measures) {
        if (count > 0 || grid.rows.isEmpty())
            grid.rows.append({Phrase{{measure}}, Phrase{{groupedNumber(count)}}});
    }
    return grid;
}

Grid historyGrid(const DocumentedSchema &schema)
{
    Grid grid{Tr::tr("History Tables"),
              {Tr::tr("History table"), Tr::tr("Keeps the history of"), Tr::tr("Columns")}};
    if (schema.tools.documentation.historyTables != HistoryTables::Compact)
        return grid;
    for (const DocumentedTable &entry : schema.tables) {
        if (entry.historyOf >= 0) {
            grid.rows.append({Phrase{linkTo(entry)}, Phrase{linkTo(schema.tables[entry.historyOf])},
                              Phrase{{groupedNumber(entry.table.columns.size())}}});
        }
    }
    return grid;
}

Grid contentsGrid(const DocumentedSchema &schema)
{
    Grid grid{Tr::tr("Contents"), {Tr::tr("Group"), Tr::tr("Tables"), Tr::tr("Description")}};
    for (const TableGroup &group : schema.groups) {
        grid.rows.append({Phrase{{.text = group.title, .anchor = group.anchor}},
                          Phrase{{groupedNumber(group.tables.size())}},
                          Phrase{{group.description}}});
    }
    return grid;
}

Grid groupGrid(const DocumentedSchema &schema, const TableGroup &group)
{
    Grid grid{{}, {Tr::tr("Table"), Tr::tr("Columns"), Tr::tr("Description")}};
    for (const qsizetype table : group.tables) {
        const DocumentedTable &entry = schema.tables[table];
        grid.rows.append({Phrase{linkTo(entry)},
                          Phrase{{groupedNumber(entry.table.columns.size())}},
                          Phrase{{entry.table.comment.value_or(QString()).section('\n', 0, 0)}}});
    }
    return grid;
}

} // namespace Quench
