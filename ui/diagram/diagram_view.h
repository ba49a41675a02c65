#pragma once

#include "ui/diagram/diagram_painter.h"

#include <QWidget>

namespace Quench::Ui {

// Shows a diagram that is laid out, and lets mouse and keyboard move over it.
class DiagramView : public QWidget
{
    Q_OBJECT

public:
    DiagramView();

    const Diagram &diagram() const { return m_diagram; }
    // The selected table stays selected, and in its place on the screen.
    void setDiagram(Diagram fresh);
    void setPlaceholder(const QString &text);

    const DiagramBox *selectedBox() const; // Or null.
    void select(qsizetype box);            // Negative selects none.

    // Marks the tables whose name, description or columns hold the text.
    void search(const QString &text);
    qsizetype matchCount() const { return m_emphasis.matches.count(true); }
    void goToNextMatch();

    double zoom() const { return m_zoom; }
    void zoomBy(double factor);
    void fit(); // And again when the size changes, until the user moves.
    QRectF onScreen(const QRectF &area) const;

signals:
    void selectionChanged();
    void zoomChanged();
    void activated(const Quench::SourceLocation &location);

protected:
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    QPointF inDiagram(const QPointF &point) const { return (point - m_offset) / m_zoom; }
    qsizetype boxAt(const QPointF &point) const;
    double fittingZoom() const;
    void zoomAbout(const QPointF &point, double factor);
    void panBy(const QPointF &distance);
    void reveal(qsizetype box);
    void selectTowards(const QPointF &direction);

    Diagram m_diagram;
    DiagramEmphasis m_emphasis;
    QString m_placeholder;
    double m_zoom = 1;
    QPointF m_offset; // Where the diagram's corner is in the widget.
    bool m_isFitted = true;
    QPointF m_lastMouse;
    bool m_isDragging = false;
};

// For a tool tip or a screen reader.
QString describeBox(const DiagramBox &box);

} // namespace Quench::Ui
