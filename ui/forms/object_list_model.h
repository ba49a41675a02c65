#pragma once

#include "ui/forms/grid_model.h"

namespace Quench::Ui {

// A list of objects, with a column for each of their main properties.
class ObjectListModel : public GridModel
{
public:
    ObjectListModel(ObjectEditor &editor, const FieldPlace &place);

    QList<FieldPlace> fieldsBesideColumns() const; // Of the first item.
    FieldPlace placeOf(const QModelIndex &index) const;

    int itemCount() const override;
    int firstColumnToFill(int newRow) const override;
    QString textOf(const QModelIndex &index) const override;
    ValueInput inputOf(const QModelIndex &index) const override;
    void write(const QModelIndex &index, const QString &text, Gesture gesture) override;
    int addItem() override;
    int duplicateItem(int row) override;

protected:
    QString shownText(const QModelIndex &index) const override;
    QIcon iconOf(int row) const override;

private:
    QList<FieldPlace> itemFields() const;

    QList<const Format::Property *> m_properties;
};

} // namespace Quench::Ui
