#pragma once

#include "ui/forms/object_editor.h"
#include "ui/forms/value_input.h"

#include <QAbstractTableModel>

namespace Quench::Ui {

// The items of a JSON list or object, a row to each. It reads the document whenever it is asked.
class GridModel : public QAbstractTableModel
{
public:
    GridModel(ObjectEditor &editor, FieldPlace place);

    const FieldPlace &place() const { return m_place; }
    void setPlace(FieldPlace place);
    void refresh(); // Call it once after construction too.

    int rowCount(const QModelIndex &parent = {}) const final;
    int columnCount(const QModelIndex &parent = {}) const final;
    QVariant data(const QModelIndex &index, int role) const final;
    bool setData(const QModelIndex &index, const QVariant &value, int role) final;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const final;
    Qt::ItemFlags flags(const QModelIndex &index) const final;

    virtual int itemCount() const = 0; // Rows after these are only shown.
    virtual JsonPath pathOf(int row) const { return m_place.path() / row; }
    virtual int firstColumnToFill(int /*newRow*/) const { return 0; }
    virtual bool isOrdered() const { return true; }
    virtual bool isDraggable() const { return false; }

    virtual QString textOf(const QModelIndex &index) const = 0;
    virtual ValueInput inputOf(const QModelIndex &index) const = 0;
    virtual void write(const QModelIndex &index, const QString &text, Gesture gesture) = 0;

    // These give the new item's row.
    virtual int addItem() = 0;
    virtual int duplicateItem(int row) = 0;
    void removeItem(int row);
    void moveItem(int from, int to, Gesture gesture = newGesture());

    struct Column
    {
        QString title;
        QString help;
        const Format::Property *flag = nullptr; // Set for a check box.
        bool isEditable = true;
    };

    const QList<Column> &columns() const { return m_columns; }

protected:
    ObjectEditor &editor() const { return m_editor; }
    void addColumn(Column column) { m_columns << std::move(column); }
    void change(const QString &label, const std::function<void(JsonText &)> &edit,
                Gesture gesture = newGesture());

    virtual int shownRowCount() const { return itemCount(); }
    virtual QString shownText(const QModelIndex &index) const { return textOf(index); }
    virtual QIcon iconOf(int /*row*/) const { return {}; }

private:
    QVariant decoration(const QModelIndex &index) const;

    ObjectEditor &m_editor;
    FieldPlace m_place;
    QList<Column> m_columns;
    int m_rows = 0; // As the views were last told.
};

} // namespace Quench::Ui
