#pragma once

#include "ui/forms/grid_model.h"

namespace Quench::Ui {

// An object whose keys the user names. For ScriptTokens it adds each token's value in force and
// where that comes from, and then the tokens that are in force without being declared here.
class MapModel : public GridModel
{
public:
    MapModel(ObjectEditor &editor, const FieldPlace &place);

    int itemCount() const override;
    JsonPath pathOf(int row) const override;
    bool isOrdered() const override { return false; }
    QString textOf(const QModelIndex &index) const override;
    ValueInput inputOf(const QModelIndex &index) const override;
    void write(const QModelIndex &index, const QString &text, Gesture gesture) override;
    int addItem() override;
    int duplicateItem(int row) override;

protected:
    int shownRowCount() const override;
    QString shownText(const QModelIndex &index) const override;
    QIcon iconOf(int row) const override;
    QStringList keys() const;

private:
    QStringList shownKeys() const;
    bool isSecret(int row) const;
    int addMember(const QString &key, const QString &value);

    bool m_holdsTokens;
    TokenSet m_inForce;
};

} // namespace Quench::Ui
