#pragma once

#include <QTableView>

namespace Quench::Ui {

class RowsModel;

// Keeps its place and its columns' widths when the rows are read anew.
class RowsView : public QTableView
{
    Q_OBJECT

public:
    explicit RowsView(RowsModel &rows);

    QList<int> selectedRowNumbers() const; // Of each row that has a selected cell; some twice.
    void finishEditing();

public slots:
    void copy(); // With tabs between the cells, as spreadsheets take it.

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void fitColumns();
    void restorePlace();

    RowsModel &m_rows;
    QPoint m_place; // The current column and row before a reset.
    int m_scrolled = 0;
    QHash<QString, int> m_widths;
};

} // namespace Quench::Ui
