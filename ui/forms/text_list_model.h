#pragma once

#include "ui/forms/grid_model.h"

namespace Quench::Ui {

// A list of texts whose order matters.
class TextListModel : public GridModel
{
public:
    TextListModel(ObjectEditor &editor, const FieldPlace &place);

    int itemCount() const override;
    bool isDraggable() const override { return true; }
    QString textOf(const QModelIndex &index) const override;
    ValueInput inputOf(const QModelIndex &index) const override;
    void write(const QModelIndex &index, const QString &text, Gesture gesture) override;
    int addItem() override;
    int duplicateItem(int row) override;

protected:
    QIcon iconOf(int row) const override;

private:
    QStringList texts() const;
    int insertText(int row, const QString &text);
};

} // namespace Quench::Ui
