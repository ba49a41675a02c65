#include "ui/common/views.h"

#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QLineEdit>
#include <QPainter>
#include <QSplitter>
#include <QStandardItem>

namespace Quench::Ui {

QSize ToneDelegate::sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const int width = QStyledItemDelegate::sizeHint(option, index).width();
    return {width + 8, option.fontMetrics.height() + 7};
}

void ToneDelegate::initStyleOption(QStyleOptionViewItem *option, const QModelIndex &index) const
{
    QStyledItemDelegate::initStyleOption(option, index);
    const auto tone = static_cast<Tone>(index.data(toneRole).toInt());
    option->palette.setColor(QPalette::Text, colorOf(tone));
    option->palette.setColor(QPalette::HighlightedText, colorOf(tone));
    option->font.setBold(tone == Tone::Strong);
}

ItemView::ItemView(const QString &accessibleName)
{
    setAccessibleName(accessibleName);
    setItemDelegate(new ToneDelegate(this));
    setEditTriggers(NoEditTriggers);
    setFrameShape(NoFrame);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setIndentation(14);
    setIconSize({16, 16});
}

void ItemView::setPlaceholder(const QString &text)
{
    m_placeholder = text;
    viewport()->update();
}

void ItemView::paintEvent(QPaintEvent *event)
{
    QTreeView::paintEvent(event);
    paintPlaceholder(*this, m_placeholder);
}

void paintPlaceholder(QAbstractItemView &view, const QString &text)
{
    if (view.model() != nullptr && view.model()->rowCount() > 0)
        return;
    QPainter painter(view.viewport());
    painter.setPen(themeColors().faint);
    painter.drawText(view.viewport()->rect().adjusted(16, 0, -16, 0),
                     Qt::AlignCenter | Qt::TextWordWrap, text);
}

void copySelectedRows(const QAbstractItemView &view)
{
    QModelIndexList rows = view.selectionModel()->selectedRows();
    std::ranges::sort(rows, {}, &QModelIndex::row);
    QStringList lines;
    for (const QModelIndex &row : rows) {
        QStringList cells;
        for (int column = 0; column < view.model()->columnCount(row.parent()); ++column)
            cells << row.siblingAtColumn(column).data().toString();
        lines << cells.join('\t');
    }
    if (!lines.isEmpty())
        QApplication::clipboard()->setText(lines.join('\n'));
}

QStandardItem *textItem(const QString &text, const QIcon &sign, Tone tone)
{
    auto *item = new QStandardItem(oneLine(text));
    if (!sign.isNull())
        item->setIcon(sign);
    item->setData(static_cast<int>(tone), toneRole);
    item->setToolTip(plainToolTip(text));
    return item;
}

QLineEdit *filterField(const QString &name)
{
    auto *field = new QLineEdit;
    field->setAccessibleName(name);
    field->setPlaceholderText(name);
    field->setClearButtonEnabled(true);
    field->addAction(icon("search", Tone::Faint), QLineEdit::LeadingPosition);
    return field;
}

QSplitter *thinSplitter(Qt::Orientation orientation, QWidget *first, QWidget *second)
{
    auto *splitter = new QSplitter(orientation);
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(first);
    splitter->addWidget(second);
    return splitter;
}

QBoxLayout *flushColumn(QWidget *parent)
{
    auto *column = new QVBoxLayout(parent);
    column->setContentsMargins({});
    column->setSpacing(0);
    return column;
}

} // namespace Quench::Ui
