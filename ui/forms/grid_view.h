#pragma once

#include "ui/document/document.h"

#include <QTableView>

namespace Quench::Ui {

class GridModel;

// A grid whose cells write to the document as the user types. Escape takes a cell's typing back.
class GridView : public QTableView
{
    Q_OBJECT

public:
    explicit GridView(GridModel &model);

    void setPlaceholder(const QString &text) { m_placeholder = text; }
    void editCell(const QModelIndex &index);
    // For a change that the open cell did not make, such as an undo.
    void closeStaleEditor();

signals:
    void addWanted();
    void removeWanted();
    void moveWanted(int rows);

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    class CellDelegate;

    void shareWidth();

    GridModel &m_model;
    CellDelegate *m_delegate;
    QString m_placeholder;
    int m_draggedRow = -1; // Where it was when the button went down.
    Gesture m_drag{};
};

} // namespace Quench::Ui
