#pragma once

#include "ui/data/rows_model.h"

namespace Quench {
struct JsonValue;
}

namespace Quench::Ui {

class Document;

// The rows of a document. Each edit is one step to undo, and changes only the text that it must.
class DocumentRows : public RowsModel
{
    Q_OBJECT

public:
    explicit DocumentRows(Document &document);

    void setDeclaredColumns(const QList<GridColumn> &declared);
    bool isEditable() const;

    void addRow(int place); // Every value of it is NULL.
    void deleteRows(QList<int> rows);
    void setNull(const QModelIndexList &cells);

    GridCell cellAt(int row, int column) const override;
    int lineOf(int row) const override;
    Qt::ItemFlags flags(const QModelIndex &index) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

signals:
    void refused(const QString &reason);

private:
    void refresh();
    const JsonValue *rowAt(int row) const;
    const JsonValue *valueAt(int row, int column) const;
    CellKind kindFor(int row, int column) const;

    Document &m_document;
    QList<GridColumn> m_declared;
    QHash<QByteArray, int> m_columnOfKey;
};

// Whether the text is a list of objects.
bool holdsRows(const Document &document);

} // namespace Quench::Ui
