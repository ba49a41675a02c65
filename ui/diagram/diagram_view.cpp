#include "ui/diagram/diagram_view.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/common/plain_text.h"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace Quench::Ui {
namespace {

constexpr double greatestZoom = 3;
constexpr double readableZoom = 0.85;

bool holdsText(const DiagramBox &box, const QString &text)
{
    const auto holds = [&text](const QString &whole) {
        return whole.contains(text, Qt::CaseInsensitive);
    };
    return holds(box.name.toText()) || holds(box.description)
           || std::ranges::any_of(box.rows, holds, &DiagramRow::name)
           || std::ranges::any_of(box.hiddenRows, holds);
}

QPointF directionOf(int key)
{
    static const QHash<int, QPointF> directions{{Qt::Key_Left, {-1, 0}},
                                                {Qt::Key_Right, {1, 0}},
                                                {Qt::Key_Up, {0, -1}},
                                                {Qt::Key_Down, {0, 1}}};
    return directions.value(key);
}

} // namespace

QString describeBox(const DiagramBox &box)
{
    const QStringList facts{listText({box.name.toText(), box.category, wordOf(box.mark)}),
                            box.description, box.changes.mid(0, 12).join('\n')};
    return facts.join('\n').replace("\n\n", "\n").trimmed();
}

DiagramView::DiagramView()
{
    setAccessibleName(Tr::tr("Diagram"));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&Theme::instance(), &Theme::changed, this, qOverload<>(&QWidget::update));
}

void DiagramView::setDiagram(Diagram fresh)
{
    const DiagramBox before = selectedBox() ? *selectedBox() : DiagramBox();
    m_diagram = std::move(fresh);
    const auto same = std::ranges::find_if(m_diagram.boxes, [&before](const DiagramBox &box) {
        return box.name == before.name && box.templateFolder == before.templateFolder;
    });
    const bool stays = m_emphasis.selected >= 0 && same != m_diagram.boxes.end();
    search(m_emphasis.search);
    select(stays ? same - m_diagram.boxes.begin() : -1);
    if (m_isFitted)
        fit();
    else
        panBy(stays ? (before.rect.topLeft() - same->rect.topLeft()) * m_zoom : QPointF());
}

void DiagramView::setPlaceholder(const QString &text)
{
    m_placeholder = text;
    update();
}

const DiagramBox *DiagramView::selectedBox() const
{
    return m_emphasis.selected < 0 ? nullptr : &m_diagram.boxes[m_emphasis.selected];
}

void DiagramView::select(qsizetype box)
{
    m_emphasis.selected = box;
    setAccessibleDescription(box < 0 ? QString() : describeBox(*selectedBox()));
    update();
    emit selectionChanged();
}

void DiagramView::search(const QString &text)
{
    m_emphasis.search = text.trimmed();
    m_emphasis.matches.clear();
    if (!m_emphasis.search.isEmpty()) {
        for (const DiagramBox &box : std::as_const(m_diagram.boxes))
            m_emphasis.matches << holdsText(box, m_emphasis.search);
    }
    update();
}

// A table of just that name comes first, then those whose names hold the text.
void DiagramView::goToNextMatch()
{
    QList<qsizetype> order;
    for (qsizetype box = 0; box < m_emphasis.matches.size(); ++box) {
        if (m_emphasis.matches[box])
            order << box;
    }
    if (order.isEmpty())
        return;
    std::ranges::stable_sort(order, {}, [this](qsizetype box) {
        const ObjectName &name = m_diagram.boxes.at(box).name;
        return std::pair(name.name.compare(m_emphasis.search, Qt::CaseInsensitive) != 0,
                         !name.toText().contains(m_emphasis.search, Qt::CaseInsensitive));
    });
    select(order[(order.indexOf(m_emphasis.selected) + 1) % order.size()]);
    zoomBy(std::max(1.0, readableZoom / m_zoom));
    panBy(QRectF(rect()).center() - onScreen(selectedBox()->rect).center());
}

double DiagramView::fittingZoom() const
{
    if (m_diagram.size.isEmpty() || size().isEmpty())
        return 1;
    return std::min({1.0, width() / m_diagram.size.width(), height() / m_diagram.size.height()});
}

void DiagramView::fit()
{
    m_zoom = fittingZoom();
    m_offset = QRectF(rect()).center() - QRectF({}, m_diagram.size * m_zoom).center();
    m_isFitted = true;
    update();
    emit zoomChanged();
}

void DiagramView::zoomBy(double factor)
{
    const QRectF whole = rect();
    const QPointF selected =
        selectedBox() ? onScreen(selectedBox()->rect).center() : QPointF(-1, -1);
    zoomAbout(whole.contains(selected) ? selected : whole.center(), factor);
}

void DiagramView::zoomAbout(const QPointF &point, double factor)
{
    const QPointF fixed = inDiagram(point);
    m_zoom = std::clamp(m_zoom * factor, fittingZoom() / 2, greatestZoom);
    panBy(point - fixed * m_zoom - m_offset);
    emit zoomChanged();
}

// Some of the diagram always stays in sight.
void DiagramView::panBy(const QPointF &distance)
{
    const QSizeF shown = m_diagram.size.expandedTo({0, 0}) * m_zoom;
    const QPointF wanted = m_offset + distance;
    m_offset = {std::clamp(wanted.x(), 0.1 * width() - shown.width(), 0.9 * width()),
                std::clamp(wanted.y(), 0.1 * height() - shown.height(), 0.9 * height())};
    m_isFitted = false;
    update();
}

QRectF DiagramView::onScreen(const QRectF &area) const
{
    return {area.topLeft() * m_zoom + m_offset, area.size() * m_zoom};
}

qsizetype DiagramView::boxAt(const QPointF &point) const
{
    for (qsizetype box = 0; box < m_diagram.boxes.size(); ++box) {
        if (m_diagram.boxes[box].rect.contains(inDiagram(point)))
            return box;
    }
    return -1;
}

void DiagramView::reveal(qsizetype box)
{
    select(box);
    const QRectF area = onScreen(selectedBox()->rect);
    if (!QRectF(rect()).contains(area))
        panBy(QRectF(rect()).center() - area.center());
}

// The nearest box on that side, where one that lies more beside than ahead seems far.
void DiagramView::selectTowards(const QPointF &direction)
{
    const DiagramBox *current = selectedBox();
    const QPointF from = current ? current->rect.center() : inDiagram(QRectF(rect()).center());
    qsizetype nearest = -1;
    double least = 0;
    for (qsizetype box = 0; box < m_diagram.boxes.size(); ++box) {
        const QPointF way = m_diagram.boxes.at(box).rect.center() - from;
        const double ahead = QPointF::dotProduct(way, direction);
        const double aside = (way - ahead * direction).manhattanLength();
        const double cost =
            current ? ahead + 2 * aside * aside / std::max(ahead, 1.0) : way.manhattanLength();
        if ((ahead > 1 || !current) && (nearest < 0 || cost < least)) {
            nearest = box;
            least = cost;
        }
    }
    if (nearest >= 0)
        reveal(nearest);
}

bool DiagramView::event(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const qsizetype box = boxAt(help->pos());
    QToolTip::showText(help->globalPos(),
                       box < 0 ? QString() : plainToolTip(describeBox(m_diagram.boxes.at(box))),
                       this);
    return true;
}

void DiagramView::paintEvent(QPaintEvent * /*event*/)
{
    const DiagramStyle look;
    QPainter painter(this);
    painter.fillRect(rect(), look.colors.window);
    if (m_diagram.boxes.isEmpty()) {
        painter.setPen(look.colors.faint);
        painter.drawText(rect(), int(Qt::AlignCenter) | Qt::TextWordWrap, m_placeholder);
        return;
    }
    painter.translate(m_offset);
    painter.scale(m_zoom, m_zoom);
    paintDiagram(painter, m_diagram, look, {inDiagram({}), QSizeF(size()) / m_zoom}, m_zoom,
                 m_emphasis);
}

void DiagramView::resizeEvent(QResizeEvent * /*event*/)
{
    if (m_isFitted)
        fit();
}

// A touchpad's scrolling moves the diagram, and a wheel zooms.
void DiagramView::wheelEvent(QWheelEvent *event)
{
    if (event->phase() != Qt::NoScrollPhase && !event->modifiers().testFlag(Qt::ControlModifier))
        panBy(event->pixelDelta());
    else
        zoomAbout(event->position(), std::pow(1.2, event->angleDelta().y() / 120.0));
}

void DiagramView::mousePressEvent(QMouseEvent *event)
{
    m_lastMouse = event->position();
    if (event->button() == Qt::RightButton)
        select(boxAt(event->position()));
}

void DiagramView::mouseMoveEvent(QMouseEvent *event)
{
    const QPointF moved = event->position() - m_lastMouse;
    if (!m_isDragging && moved.manhattanLength() < QApplication::startDragDistance())
        return;
    m_isDragging = true;
    m_lastMouse = event->position();
    setCursor(Qt::ClosedHandCursor);
    panBy(moved);
}

void DiagramView::mouseReleaseEvent(QMouseEvent *event)
{
    unsetCursor();
    if (!std::exchange(m_isDragging, false) && event->button() == Qt::LeftButton)
        select(boxAt(event->position()));
}

void DiagramView::mouseDoubleClickEvent(QMouseEvent *event)
{
    select(boxAt(event->position()));
    const DiagramBox *box = selectedBox();
    if (!box)
        return;
    const double below =
        inDiagram(event->position()).y() - box->rect.top() - DiagramMetrics::header;
    const auto row = qsizetype(std::floor(below / DiagramMetrics::row));
    const SourceLocation ofRow = box->rows.value(row).location;
    const bool atRow = m_zoom >= leastZoomForColumns && !ofRow.file.isEmpty();
    emit activated(atRow ? ofRow : box->location);
}

void DiagramView::keyPressEvent(QKeyEvent *event)
{
    constexpr double stride = 80;
    const QPointF direction = directionOf(event->key());
    if (!direction.isNull() && event->modifiers().testFlag(Qt::ShiftModifier))
        panBy(-stride * direction);
    else if (!direction.isNull())
        selectTowards(direction);
    else
        QWidget::keyPressEvent(event);
}

} // namespace Quench::Ui
