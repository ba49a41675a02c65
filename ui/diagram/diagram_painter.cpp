#include "ui/diagram/diagram_painter.h"

#include "engine/report/text_style.h"

#include <QPainter>
#include <QPainterPath>
#include <QRegularExpression>

namespace Quench::Ui {
namespace {

constexpr double leastZoomForLoneTitles = 0.75;
constexpr double leastZoomForEnds = 0.25;
constexpr qsizetype manyLinks = 300;

// Lets a line end between the words of "SalesOrder" or "sales_order".
QString withWordBreaks(QString name)
{
    static const QRegularExpression joint(R"((?<=\p{Ll})(?=\p{Lu})|(?<=_))");
    return name.replace(joint, QChar(0x200b));
}

class DiagramPainter
{
public:
    DiagramPainter(QPainter &painter, const Diagram &diagram, const DiagramStyle &style,
                   double zoom, const DiagramEmphasis &emphasis)
        : m_painter(painter)
        , m_diagram(diagram)
        , m_colors(style.colors)
        , m_emphasis(emphasis)
        , m_zoom(zoom)
        , m_showsPlan(std::ranges::any_of(
              diagram.boxes, [](const DiagramBox &box) { return box.mark != ChangeMark::None; }))
        , m_code(style.code)
        , m_plain(style.plain)
    {
        m_code.setPixelSize(DiagramMetrics::fontSize);
        m_code.setHintingPreference(QFont::PreferNoHinting); // Hinted widths do not scale.
        m_bold = m_code;
        m_bold.setBold(true);
    }

    void paint(const QRectF &visible)
    {
        paintLinks(visible, false);
        paintLinks(visible, true);
        for (qsizetype box = 0; box < m_diagram.boxes.size(); ++box) {
            if (visible.intersects(m_diagram.boxes[box].rect))
                paintBox(box);
        }
    }

private:
    QColor colorFor(ChangeMark mark, const QColor &unmarked) const
    {
        const QList<QColor> byMark{unmarked, m_colors.good, m_colors.caution, m_colors.danger};
        return byMark[int(mark)];
    }

    // Beside a plan's marks, other colours would mislead.
    QColor tintOf(const DiagramBox &box) const
    {
        const bool isPlain = box.stub || m_showsPlan;
        return colorFor(box.mark, isPlain ? m_colors.faint : QColor::fromHsv(box.hue, 190, 205));
    }

    // Qt draws lines of no more than a pixel many times faster.
    QPen penOf(const QColor &color, double pixels) const
    {
        return {color, pixels <= 1 && m_zoom < 1 ? 0 : pixels / std::min(m_zoom, 1.0)};
    }

    void paintLinks(const QRectF &visible, bool ofSelected)
    {
        const bool recede = m_diagram.links.size() > manyLinks || m_emphasis.selected >= 0;
        const QColor usual = mixed(m_colors.window, m_colors.faint, recede ? 0.4F : 0.85F);
        m_painter.setBrush(Qt::NoBrush);
        for (const DiagramLink &link : m_diagram.links) {
            const bool isOfSelected =
                link.child == m_emphasis.selected || link.parent == m_emphasis.selected;
            constexpr double lead = DiagramMetrics::lead;
            const QRectF reach =
                QPolygonF(link.curve).boundingRect().adjusted(-lead, -lead, lead, lead);
            if (isOfSelected != ofSelected || !visible.intersects(reach))
                continue;
            const QColor color = colorFor(link.mark, ofSelected ? m_colors.accent : usual);
            // A thousand wide lines would take a frame or more.
            const bool stands =
                ofSelected
                || (link.mark != ChangeMark::None && m_diagram.links.size() <= manyLinks);
            m_painter.setPen(penOf(color, stands ? 2 : 1));
            paintLink(link);
        }
    }

    void paintLink(const DiagramLink &link)
    {
        QPainterPath path(link.curve.first());
        for (qsizetype point = 1; point + 2 < link.curve.size(); point += 3)
            path.cubicTo(link.curve[point], link.curve[point + 1], link.curve[point + 2]);
        addEnd(path, link.curve.first(), link.parent, false, link.optional);
        addEnd(path, link.curve.last(), link.child, !link.unique, false);
        m_painter.drawPath(path);
        if (link.mark != ChangeMark::None && m_zoom >= leastZoomForColumns) {
            m_painter.setFont(m_bold);
            m_painter.drawText(link.curve.last() + QPointF(-4, -6), signOf(link.mark));
        }
    }

    // Crow's foot notation: a bar for one, three toes for many, and a ring for "or none".
    void addEnd(QPainterPath &path, const QPointF &tip, qsizetype box, bool many,
                bool optional) const
    {
        const QRectF &rect = m_diagram.boxes[box].rect;
        const bool isLeft = tip.x() < rect.center().x();
        const QPointF edge(isLeft ? rect.left() : rect.right(), tip.y());
        const QPointF outwards(isLeft ? -1 : 1, 0);
        const QPointF spread(0, 5);
        path.moveTo(tip);
        path.lineTo(edge);
        if (m_zoom < leastZoomForEnds)
            return;
        path.moveTo((many ? edge : edge + 5 * outwards) - spread);
        if (many)
            path.lineTo(edge + 10 * outwards);
        path.lineTo((many ? edge : edge + 5 * outwards) + spread);
        if (optional)
            path.addEllipse(edge + 11 * outwards, 3, 3);
    }

    void paintBox(qsizetype number)
    {
        const DiagramBox &box = m_diagram.boxes[number];
        const bool isSelected = number == m_emphasis.selected;
        const bool matches = m_emphasis.matches.value(number, false);
        m_painter.setOpacity(matches || isSelected || m_emphasis.matches.isEmpty() ? 1 : 0.35);
        const QColor tint = tintOf(box);
        const QColor wash = mixed(m_colors.base, tint, 0.2F);
        if (m_zoom >= (box.rows.isEmpty() ? leastZoomForLoneTitles : leastZoomForColumns)) {
            m_painter.fillRect(box.rect, m_colors.base);
            paintHeader(box, wash);
            paintRows(box);
        } else {
            m_painter.fillRect(box.rect, wash);
            paintName(box);
        }
        const bool stands = isSelected || matches;
        const QColor border = colorFor(box.mark, mixed(m_colors.base, tint, 0.7F));
        const int width = stands || box.mark != ChangeMark::None ? 2 : 1;
        QPen pen = penOf(stands ? m_colors.accent : border, isSelected ? 3 : width);
        if (box.stub || box.mark == ChangeMark::Dropped)
            pen.setStyle(Qt::DashLine);
        m_painter.setPen(pen);
        m_painter.drawRect(box.rect);
        m_painter.setOpacity(1);
    }

    void write(const QRectF &line, Qt::Alignment side, const QColor &color, const QString &text)
    {
        constexpr int padding = DiagramMetrics::padding;
        if (text.isEmpty())
            return;
        m_painter.setPen(color);
        m_painter.drawText(line.adjusted(padding, 0, -padding, 0),
                           int(side | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
                           text);
    }

    void paintHeader(const DiagramBox &box, const QColor &wash)
    {
        const QRectF line(box.rect.topLeft(), QSizeF(box.rect.width(), DiagramMetrics::header));
        m_painter.fillRect(line, wash);
        m_painter.setFont(m_bold);
        write(line, Qt::AlignLeft, m_colors.text, titleOf(box));
        if (box.mark != ChangeMark::None)
            write(line, Qt::AlignRight, tintOf(box), signOf(box.mark) + ' ' + wordOf(box.mark));
    }

    void paintRows(const DiagramBox &box)
    {
        QRectF line(box.rect.left(), box.rect.top() + DiagramMetrics::header, box.rect.width(),
                    DiagramMetrics::row);
        for (const DiagramRow &row : box.rows) {
            paintRow(row, line);
            line.translate(0, DiagramMetrics::row);
        }
        m_painter.setFont(m_code);
        write(line.translated(DiagramMetrics::keyWidth, 0), Qt::AlignLeft, m_colors.faint,
              footerOf(box));
    }

    void paintRow(const DiagramRow &row, const QRectF &line)
    {
        const bool marked = row.mark != ChangeMark::None;
        const bool found = !m_emphasis.search.isEmpty()
                           && row.name.contains(m_emphasis.search, Qt::CaseInsensitive);
        const QColor tone = colorFor(row.mark, m_colors.accent);
        if (marked || found)
            m_painter.fillRect(line, mixed(m_colors.base, tone, 0.16F));
        m_painter.setFont(row.primary || marked ? m_bold : m_code);
        write(line, Qt::AlignLeft, tone, marked ? signOf(row.mark) : row.keyLabel());
        write(line.translated(DiagramMetrics::keyWidth, 0), Qt::AlignLeft,
              row.infrastructure ? m_colors.faint : m_colors.text, nameOf(row));
        m_painter.setFont(m_code);
        write(line, Qt::AlignRight, m_colors.faint, typeOf(row));
    }

    // In the screen's pixels, so that it is sharp, and as large as its box allows.
    void paintName(const DiagramBox &box)
    {
        constexpr double narrowest = 26;
        constexpr int smallest = 7;
        const QTransform scene = m_painter.worldTransform();
        const QRectF room = scene.mapRect(box.rect).adjusted(1, -1, -1, 1);
        const bool hasRoom = room.width() >= narrowest;
        if (room.height() < smallest || (!hasRoom && box.mark == ChangeMark::None))
            return;
        const QString name = hasRoom ? printable(box.name.name).simplified() : QString();
        const QString text = (signOf(box.mark) + ' ' + name).trimmed();
        const int lines = std::clamp(int(room.height() / 11), 1, 3);
        const double perLine =
            lines == 1 ? double(text.size()) : std::max(9.0, 1.4 * double(text.size()) / lines);
        const double fitting =
            std::min(room.width() / (0.62 * perLine), room.height() / (1.2 * lines));
        m_plain.setPixelSize(std::clamp(int(fitting), smallest, 13));
        m_painter.setFont(m_plain);
        m_painter.setPen(m_colors.text);
        m_painter.setWorldTransform({});
        if (lines > 1) {
            m_painter.drawText(room, int(Qt::AlignCenter) | Qt::TextWordWrap, withWordBreaks(text));
        } else {
            const QString cut =
                m_painter.fontMetrics().elidedText(text, Qt::ElideRight, int(room.width()));
            m_painter.drawText(room, int(Qt::AlignCenter) | Qt::TextDontClip, cut);
        }
        m_painter.setWorldTransform(scene);
    }

    QPainter &m_painter;
    const Diagram &m_diagram;
    const ThemeColors &m_colors;
    const DiagramEmphasis &m_emphasis;
    double m_zoom;
    bool m_showsPlan;
    QFont m_code;
    QFont m_bold;
    QFont m_plain;
};

} // namespace

void paintDiagram(QPainter &painter, const Diagram &diagram, const DiagramStyle &style,
                  const QRectF &visible, double zoom, const DiagramEmphasis &emphasis)
{
    painter.setRenderHint(QPainter::Antialiasing);
    DiagramPainter(painter, diagram, style, zoom, emphasis).paint(visible);
}

} // namespace Quench::Ui
