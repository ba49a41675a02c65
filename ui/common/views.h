#pragma once

#include "engine/report/text_style.h"

#include <QStyledItemDelegate>
#include <QTreeView>

class QBoxLayout;
class QLineEdit;
class QSplitter;
class QStandardItem;

namespace Quench::Ui {

// Models give a tone rather than a colour, so that they need not know of the theme.
inline constexpr int toneRole = Qt::UserRole + 100;

class ToneDelegate : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override;

protected:
    void initStyleOption(QStyleOptionViewItem *option, const QModelIndex &index) const override;
};

// A read-only list or tree that says what to do next while it is empty.
class ItemView : public QTreeView
{
public:
    explicit ItemView(const QString &accessibleName);

    void setPlaceholder(const QString &text);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QString m_placeholder;
};

void paintPlaceholder(QAbstractItemView &view, const QString &text);
void copySelectedRows(const QAbstractItemView &view);

QStandardItem *textItem(const QString &text, const QIcon &sign = {}, Tone tone = Tone::Plain);
QLineEdit *filterField(const QString &name);
QSplitter *thinSplitter(Qt::Orientation orientation, QWidget *first, QWidget *second);
QBoxLayout *flushColumn(QWidget *parent); // Without margins or spacing.

} // namespace Quench::Ui
