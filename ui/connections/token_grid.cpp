#include "ui/connections/token_grid.h"

#include "engine/base/tr.h"
#include "ui/connections/connection.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QStyledItemDelegate>

namespace Quench::Ui {
namespace {

enum TokenColumn { TokenName, TokenValue };

bool holdsSecret(const QModelIndex &index)
{
    return index.column() == TokenValue
           && isSecretToken(index.siblingAtColumn(TokenName).data().toString());
}

class MaskingDelegate : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget *createEditor(QWidget *parent, const QStyleOptionViewItem & /*option*/,
                          const QModelIndex &index) const override
    {
        auto *field = new QLineEdit(parent);
        field->setEchoMode(holdsSecret(index) ? QLineEdit::Password : QLineEdit::Normal);
        return field;
    }

protected:
    void initStyleOption(QStyleOptionViewItem *option, const QModelIndex &index) const override
    {
        QStyledItemDelegate::initStyleOption(option, index);
        if (holdsSecret(index)) {
            option->features |= QStyleOptionViewItem::HasDisplay;
            option->text = option->text.isEmpty() ? Tr::tr("(kept, or asked for)") : "••••••••";
        }
    }
};

} // namespace

TokenGrid::TokenGrid()
    : QTableWidget(1, 2)
{
    setAccessibleName(Tr::tr("Token overrides"));
    setHorizontalHeaderLabels({Tr::tr("Token"), Tr::tr("Value")});
    setItemDelegate(new MaskingDelegate(this));
    setEditTriggers(CurrentChanged | SelectedClicked | DoubleClicked | EditKeyPressed
                    | AnyKeyPressed);
    setTabKeyNavigation(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    verticalHeader()->hide();
    connect(this, &QTableWidget::cellChanged, this, [this] {
        if (!textAt(rowCount() - 1, TokenName).isEmpty())
            setRowCount(rowCount() + 1);
    });
}

void TokenGrid::setTokens(const QList<TokenOverride> &overrides)
{
    setRowCount(0);
    setRowCount(static_cast<int>(overrides.size()) + 1);
    for (int line = 0; line < overrides.size(); ++line) {
        setItem(line, TokenName, new QTableWidgetItem(overrides[line].name));
        setItem(line, TokenValue, new QTableWidgetItem(overrides[line].value));
    }
}

QList<TokenOverride> TokenGrid::tokens() const
{
    QList<TokenOverride> overrides;
    for (int line = 0; line < rowCount(); ++line) {
        if (const QString name = textAt(line, TokenName).trimmed(); !name.isEmpty())
            overrides.append({name, textAt(line, TokenValue)});
    }
    return overrides;
}

QString TokenGrid::textAt(int line, int field) const
{
    return model()->index(line, field).data().toString();
}

} // namespace Quench::Ui
