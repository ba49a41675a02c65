#include "engine/docs/diagram/layout.h"

#include "engine/docs/diagram/graphviz.h"

#include <algorithm>
#include <cmath>

namespace Quench {
namespace {

// Beyond these, layers make a strip too long to read, and their cost grows steeply.
constexpr qsizetype mostBoxesInLayers = 120;
constexpr qsizetype mostLinksInLayers = 240;
constexpr double boxGap = 24;
constexpr double columnGap = 110;

void measureBoxes(Diagram &diagram)
{
    for (DiagramBox &box : diagram.boxes)
        box.rect = QRectF({}, sizeOf(box));
    for (DiagramLink &link : diagram.links)
        link.curve.clear();
}

Diagnostics placeLinkedBoxes(Diagram &diagram, QList<bool> &placed, const std::stop_token &stop)
{
    const qsizetype count = placed.count(true);
    if (count == 0)
        return {};
    const bool suitsLayers =
        count <= mostBoxesInLayers && diagram.links.size() <= mostLinksInLayers;
    if (suitsLayers && !stop.stop_requested()
        && placeWithGraphviz(diagram, GraphvizEngine::Layers, stop).ok())
        return {};
    Diagnostics failures;
    if (!stop.stop_requested())
        failures = placeWithGraphviz(diagram, GraphvizEngine::Springs, stop).diagnostics();
    if (stop.stop_requested() || !failures.isEmpty())
        placed.fill(false);
    for (Diagnostic &failure : failures)
        failure.severity = Severity::Warning;
    return failures;
}

// In rows below the others. Graphviz would take seconds to pack a thousand lone tables.
void shelveTheRest(Diagram &diagram, const QList<bool> &placed)
{
    constexpr double aspect = 1.6;
    constexpr double across = boxGap + 2 * DiagramMetrics::lead;
    QRectF taken;
    double area = 0;
    for (qsizetype box = 0; box < placed.size(); ++box) {
        const QRectF &rect = diagram.boxes[box].rect;
        if (placed[box])
            taken |= rect;
        area += (rect.width() + across) * (rect.height() + boxGap);
    }
    const double right = taken.left() + std::max(taken.width(), std::sqrt(area * aspect));
    QPointF next(taken.left(), taken.bottom() + 2 * boxGap);
    double bottom = next.y();
    for (qsizetype box = 0; box < placed.size(); ++box) {
        if (placed[box])
            continue;
        QRectF &rect = diagram.boxes[box].rect;
        if (next.x() > taken.left() && next.x() + rect.width() > right)
            next = {taken.left(), bottom + boxGap};
        rect.moveTopLeft(next);
        next.rx() += rect.width() + across;
        bottom = std::max(bottom, rect.bottom());
    }
}

// Between the facing sides, or in a loop on the right where one box is above the other.
QList<QPointF> directCurve(const DiagramBox &parent, const DiagramBox &child,
                           const DiagramLink &link)
{
    constexpr double lead = DiagramMetrics::lead;
    const bool childIsRight = child.rect.left() >= parent.rect.right() + 2 * lead;
    const bool childIsLeft = child.rect.right() <= parent.rect.left() - 2 * lead;
    const QPointF start(childIsLeft ? parent.rect.left() - lead : parent.rect.right() + lead,
                        parent.rect.top() + heightOf(parent, link.parentColumn));
    const QPointF end(childIsRight ? child.rect.left() - lead : child.rect.right() + lead,
                      child.rect.top() + heightOf(child, link.childColumn));
    if (!childIsLeft && !childIsRight) {
        const double turn = std::max(start.x(), end.x()) + lead;
        return {start, {turn, start.y()}, {turn, end.y()}, end};
    }
    const QPointF pull(std::clamp((end.x() - start.x()) / 2, -columnGap, columnGap), 0);
    return {start, start + pull, end - pull, end};
}

void finishLayout(Diagram &diagram)
{
    QRectF bounds;
    for (const DiagramBox &box : std::as_const(diagram.boxes))
        bounds |= box.rect;
    for (DiagramLink &link : diagram.links) {
        if (link.curve.isEmpty())
            link.curve = directCurve(diagram.boxes[link.parent], diagram.boxes[link.child], link);
        for (const QPointF &point : std::as_const(link.curve))
            bounds |= QRectF(point, QSizeF(1, 1));
    }
    constexpr double margin = DiagramMetrics::margin;
    bounds.adjust(-margin, -margin, margin, margin);
    for (DiagramBox &box : diagram.boxes)
        box.rect.translate(-bounds.topLeft());
    for (DiagramLink &link : diagram.links) {
        for (QPointF &point : link.curve)
            point -= bounds.topLeft();
    }
    diagram.size = bounds.size();
}

// One above the other, with their middle at height 0.
void stackBoxes(const QList<QRectF *> &rects)
{
    double top = boxGap / 2;
    for (const QRectF *rect : rects)
        top -= (rect->height() + boxGap) / 2;
    for (QRectF *rect : rects) {
        rect->moveTop(top);
        top += rect->height() + boxGap;
    }
}

} // namespace

Diagnostics layOut(Diagram &diagram, const std::stop_token &stop)
{
    measureBoxes(diagram);
    QList<bool> placed = linkedBoxesOf(diagram);
    Diagnostics warnings = placeLinkedBoxes(diagram, placed, stop);
    shelveTheRest(diagram, placed);
    finishLayout(diagram);
    return warnings;
}

Diagnostics layOutToFit(Diagram &diagram, DiagramDetail fullest, const QSizeF &room,
                        const std::stop_token &stop)
{
    // A detail is taken if the diagram is shown at this zoom or more. Names are drawn enlarged.
    const QList<std::pair<DiagramDetail, double>> attempts{
        {fullest, 0.65}, {DiagramDetail::Keys, 0.3}, {DiagramDetail::Names, 0.25}};
    for (const auto &[detail, leastZoom] : attempts) {
        if (diagram.boxes.size() > mostBoxesInLayers)
            break;
        Diagram attempt = withDetail(diagram, detail);
        Diagnostics warnings = layOut(attempt, stop);
        const QSizeF least = attempt.size * leastZoom;
        if (!warnings.isEmpty() || least.boundedTo(room) == least) {
            diagram = attempt;
            return warnings;
        }
    }
    diagram = withDetail(diagram, DiagramDetail::Keys);
    return layOut(diagram, stop);
}

void layOutAround(Diagram &diagram, qsizetype centre)
{
    measureBoxes(diagram);
    QList<bool> isParent(diagram.boxes.size(), false);
    for (const DiagramLink &link : std::as_const(diagram.links))
        isParent[link.parent] = isParent[link.parent] || link.child == centre;

    QRectF &middle = diagram.boxes[centre].rect;
    QList<QRectF *> left;
    QList<QRectF *> right;
    for (qsizetype box = 0; box < diagram.boxes.size(); ++box) {
        if (box == centre)
            continue;
        QRectF &rect = diagram.boxes[box].rect;
        rect.moveLeft(isParent[box] ? -columnGap - rect.width() : middle.right() + columnGap);
        (isParent[box] ? left : right) << &rect;
    }
    stackBoxes(left);
    stackBoxes({&middle});
    stackBoxes(right);
    finishLayout(diagram);
}

} // namespace Quench
