#include "engine/docs/diagram/diagram.h"

#include "engine/base/tr.h"
#include "engine/report/text_style.h"

#include <algorithm>
#include <cmath>

namespace Quench {
namespace {

QString shortened(const QString &text, qsizetype longest)
{
    QString line = printable(text).simplified();
    if (line.size() <= longest)
        return line;
    line.truncate(longest - 1);
    if (line.back().isHighSurrogate())
        line.chop(1);
    return line + "…";
}

// East Asian characters take two cells, as do the two halves of an emoji together.
double widthOf(const QString &text)
{
    const auto isWide = [](QChar character) {
        return character.unicode() >= 0x2e80 && !character.isSurrogate();
    };
    return double(text.size() + std::ranges::count_if(text, isWide)) * DiagramMetrics::cell;
}

} // namespace

QString DiagramRow::keyLabel() const
{
    if (primary)
        return foreign ? "PF" : "PK";
    return foreign ? "FK" : "";
}

qsizetype DiagramBox::rowOf(const QString &column) const
{
    const auto found = std::ranges::find(rows, column, &DiagramRow::name);
    return found == rows.end() ? -1 : found - rows.begin();
}

QString titleOf(const DiagramBox &box)
{
    return shortened(box.name.toText(), 56);
}

QString nameOf(const DiagramRow &row)
{
    return shortened(row.name, 36);
}

QString typeOf(const DiagramRow &row)
{
    return shortened(row.type, 18) + (row.nullable ? "?" : "");
}

QString footerOf(const DiagramBox &box)
{
    if (box.hiddenRows.isEmpty() || box.rows.isEmpty())
        return {};
    return Tr::tr("%1 more").arg(box.hiddenRows.size());
}

QString signOf(ChangeMark mark)
{
    static const QStringList signs{"", "+", "~", "−"}; // In ChangeMark's order.
    return signs[int(mark)];
}

QString wordOf(ChangeMark mark)
{
    const QStringList words{"", Tr::tr("new"), Tr::tr("changed"), Tr::tr("dropped")};
    return words[int(mark)];
}

QSizeF sizeOf(const DiagramBox &box)
{
    using namespace DiagramMetrics;
    double width = widthOf(titleOf(box));
    if (box.rows.isEmpty()) // From afar its name is drawn enlarged, on this one line.
        width = std::max(width, 1.7 * widthOf(shortened(box.name.name, 28)));
    if (box.mark != ChangeMark::None)
        width += widthOf(wordOf(box.mark)) + 4 * cell;
    for (const DiagramRow &line : box.rows)
        width = std::max(width, keyWidth + widthOf(nameOf(line) + typeOf(line)) + 2 * cell);
    const qsizetype lines = box.rows.size() + (footerOf(box).isEmpty() ? 0 : 1);
    return {std::ceil(std::max(width, 12 * cell)) + 2 * padding, double(header + lines * row)};
}

double heightOf(const DiagramBox &box, const QString &column)
{
    using namespace DiagramMetrics;
    const qsizetype line = box.rowOf(column);
    return line < 0 ? header / 2.0 : header + (double(line) + 0.5) * row;
}

} // namespace Quench
