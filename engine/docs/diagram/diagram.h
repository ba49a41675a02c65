#pragma once

#include "engine/base/diagnostic.h"
#include "engine/model/object_name.h"

#include <QRectF>
#include <QStringList>

namespace Quench {

// What a plan does to a table, a column or a key.
enum class ChangeMark { None, Added, Changed, Dropped };

struct DiagramRow
{
    QString name;
    QString type;
    bool primary = false;
    bool foreign = false;
    bool linked = false; // A key starts or ends at it.
    bool nullable = false;
    bool generated = false;
    bool infrastructure = false;
    ChangeMark mark = ChangeMark::None;
    SourceLocation location;

    QString keyLabel() const; // "PK", "FK", "PF" for both, or empty.
};

struct DiagramBox
{
    ObjectName name;
    qsizetype table = -1; // In DocumentedSchema::tables. Negative for one that a plan drops.
    QString templateFolder;
    QString category;
    int hue = 0; // In degrees. Each category, or else each schema, has its own.
    QString description;
    SourceLocation location;
    QList<DiagramRow> rows;
    QStringList hiddenRows; // Their names.
    bool stub = false;      // Shown only because another table refers to it.
    ChangeMark mark = ChangeMark::None;
    QStringList changes; // The plan's own words.
    QRectF rect;         // Set by a layout.

    qsizetype rowOf(const QString &column) const; // Negative if it is not shown.
};

struct DiagramLink
{
    QString name;
    qsizetype child = 0; // In Diagram::boxes.
    qsizetype parent = 0;
    QString childColumn; // The first of the key's.
    QString parentColumn;
    bool optional = false; // A child may have no parent.
    bool unique = false;   // A parent has at most one child.
    ChangeMark mark = ChangeMark::None;
    // Set by a layout: a start and three points for each Bézier curve, from parent to child. Each
    // end is DiagramMetrics::lead away from its box.
    QList<QPointF> curve;
};

// Tables and the keys between them. The window, the site and Mermaid all draw this.
struct Diagram
{
    QList<DiagramBox> boxes;
    QList<DiagramLink> links;
    QSizeF size; // Set by a layout.
};

// In pixels at full size. Text is in a fixed-width font, so that no font is needed to measure it.
namespace DiagramMetrics {
inline constexpr int fontSize = 12;
inline constexpr double cell = 7.25; // The width of a character.
inline constexpr int header = 26;
inline constexpr int row = 18;
inline constexpr int padding = 8;
inline constexpr int keyWidth = 22;
inline constexpr int lead = 16;
inline constexpr int margin = 24;
} // namespace DiagramMetrics

// As they are drawn: printable, on one line, and shortened if long.
QString titleOf(const DiagramBox &box);
QString nameOf(const DiagramRow &row);
QString typeOf(const DiagramRow &row);
QString footerOf(const DiagramBox &box); // "3 more", or empty.

QString signOf(ChangeMark mark); // "+", "~" or "−"
QString wordOf(ChangeMark mark); // "new", "changed" or "dropped"

QSizeF sizeOf(const DiagramBox &box);
// From the top of the box to the middle of the column's row, or else of the header.
double heightOf(const DiagramBox &box, const QString &column);

} // namespace Quench
