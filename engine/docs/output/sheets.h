#pragma once

#include "engine/docs/documented_schema.h"

// What the documents say, apart from how. SCHEMA.md and the site both show these.
namespace Quench {

enum class SpanStyle { Plain, Code, Strong };

struct SheetSpan
{
    QString text;
    SpanStyle style = SpanStyle::Plain;
    QString anchor; // Set for a link.
};

using Phrase = QList<SheetSpan>;

struct Grid
{
    QString title;
    QStringList headings;
    QList<QList<Phrase>> rows; // One with a single cell is a heading for those below it.
};

struct TableSheet
{
    QString title;
    QString description;
    QList<Phrase> facts;
    QList<Grid> grids; // The first has the columns. None is empty.
};

TableSheet sheetOf(const DocumentedSchema &schema, qsizetype table);

// The table's name, as a link if it has a section.
SheetSpan linkTo(const DocumentedTable &entry);

QString summaryOf(const DocumentedSchema &schema); // "PostgreSQL, 14 tables"
Grid statisticsGrid(const DocumentedSchema &schema);
Grid historyGrid(const DocumentedSchema &schema); // Has rows only in the mode Compact.
Grid contentsGrid(const DocumentedSchema &schema);
Grid groupGrid(const DocumentedSchema &schema, const TableGroup &group);

QString tableCountText(qsizetype tables);

// Stands in each file that we write.
inline constexpr auto generatorName = "Quench Studio";

} // namespace Quench
