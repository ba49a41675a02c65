#pragma once

#include "engine/base/diagnostic.h"

#include <QTimer>
#include <QWidget>

class QBoxLayout;
class QLabel;
class QLineEdit;

namespace Quench::Ui {

class Banner;
class RowsModel;
class RowsView;

// A grid of rows, below a bar that counts them and finds text in them.
class RowsPanel : public QWidget
{
public:
    explicit RowsPanel(RowsModel &rows);

    RowsView &view() { return *m_view; }
    Banner &banner() { return *m_banner; }
    void addTool(QAction *action); // In the bar and the grid's context menu.
    void goToLine(int line);       // Once it has been read.
    void startFind();

private:
    void showState();
    void findNext();
    void continueFinding();

    RowsModel &m_rows;
    int m_wantedLine = 0;
    qint64 m_nextCell = 0; // Counted row by row.
    qint64 m_cellsToTry = 0;
    QTimer m_nextSlice;
    QBoxLayout *m_tools;
    QLabel *m_count;
    QLineEdit *m_find;
    Banner *m_banner;
    RowsView *m_view;
};

} // namespace Quench::Ui
