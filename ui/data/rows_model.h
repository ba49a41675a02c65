#pragma once

#include "engine/package/content_reader.h"

#include <QAbstractTableModel>

namespace Quench::Ui {

struct GridColumn
{
    QString name;
    QString type; // Empty for a key that names no declared column.

    bool operator==(const GridColumn &) const = default;
};

struct GridCell
{
    CellKind kind = CellKind::Null; // Also where the row lacks the key.
    QString text;
};

// Those of the table that the file is delivered to, if there is one.
QList<GridColumn> declaredColumns(const Package &package, const QString &file);

// The rows of a .tabledata file.
class RowsModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    virtual GridCell cellAt(int row, int column) const = 0;
    virtual int lineOf(int row) const = 0;
    virtual bool isLoading() const { return false; }
    const Diagnostics &faults() const { return m_faults; } // Why rows are missing.
    const QList<GridColumn> &columns() const { return m_columns; }
    int rowAtLine(int line) const; // The last that begins on or above it.

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

signals:
    void stateChanged();

protected:
    // Tells views of the least that it can: rows added at the end, or else a new model.
    void setShape(const QList<GridColumn> &newColumns, int rows);
    void setFaults(const Diagnostics &found);

private:
    QList<GridColumn> m_columns;
    int m_rowCount = 0;
    Diagnostics m_faults;
};

} // namespace Quench::Ui
