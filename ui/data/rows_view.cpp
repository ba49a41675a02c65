#include "ui/data/rows_view.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/data/rows_model.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollBar>

namespace Quench::Ui {
namespace {

class CellDelegate : public ToneDelegate
{
public:
    using ToneDelegate::ToneDelegate;

    QWidget *createEditor(QWidget *parent, const QStyleOptionViewItem & /*option*/,
                          const QModelIndex & /*index*/) const override
    {
        auto *field = new QLineEdit(parent);
        field->setAccessibleName(Tr::tr("Cell value"));
        field->setMaxLength(std::numeric_limits<int>::max());
        return field;
    }

    // Looking into a NULL must not make it an empty text.
    void setModelData(QWidget *editor, QAbstractItemModel *model,
                      const QModelIndex &index) const override
    {
        if (static_cast<QLineEdit *>(editor)->isModified())
            ToneDelegate::setModelData(editor, model, index);
    }

protected:
    // Saving, closing and planning must see what is being typed.
    bool eventFilter(QObject *editor, QEvent *event) override
    {
        if (event->type() == QEvent::ShortcutOverride) {
            const auto *key = static_cast<QKeyEvent *>(event);
            const bool isCommand =
                key->modifiers().testFlag(Qt::ControlModifier)
                && QList<int>{Qt::Key_S, Qt::Key_W, Qt::Key_Q}.contains(key->key());
            if (isCommand || key->key() == Qt::Key_F5)
                emit commitData(static_cast<QWidget *>(editor));
        }
        return ToneDelegate::eventFilter(editor, event);
    }
};

QString copiedCell(QString text)
{
    const bool needsQuotes = text.contains('\t') || text.contains('\n') || text.startsWith('"');
    return needsQuotes ? '"' + text.replace('"', "\"\"") + '"' : text;
}

} // namespace

RowsView::RowsView(RowsModel &rows)
    : m_rows(rows)
{
    setAccessibleName(Tr::tr("Rows"));
    setModel(&rows);
    setItemDelegate(new CellDelegate(this));
    setFrameShape(NoFrame);
    setWordWrap(false);
    setCornerButtonEnabled(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    verticalHeader()->setDefaultAlignment(Qt::AlignRight | Qt::AlignVCenter);
    verticalHeader()->setHighlightSections(false);
    // With its own selection, the header does not visit every row to learn if a column is selected.
    horizontalHeader()->setSelectionModel(new QItemSelectionModel(&rows, this));
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setResizeContentsPrecision(30);
    verticalHeader()->setResizeContentsPrecision(30);
    setStyleSheet(
        "QTableView { gridline-color: palette(mid); }"
        "QHeaderView, QTableCornerButton::section { background: palette(base); border: none; }");

    connect(&rows, &RowsModel::modelAboutToBeReset, this, [this] {
        m_place = {currentIndex().column(), currentIndex().row()};
        m_scrolled = verticalScrollBar()->value();
        for (int column = 0; m_rows.rowCount() > 0 && column < m_rows.columnCount(); ++column)
            m_widths.insert(m_rows.columns()[column].name, columnWidth(column));
    });
    connect(&rows, &RowsModel::modelReset, this, &RowsView::restorePlace);
    connect(&rows, &RowsModel::rowsInserted, this, [this](const QModelIndex &, int first) {
        if (first == 0)
            fitColumns();
    });
}

void RowsView::fitColumns()
{
    constexpr int sampledRows = 40;
    const int digit = fontMetrics().horizontalAdvance('0');
    for (int column = 0; column < m_rows.columnCount(); ++column) {
        int width = horizontalHeader()->sectionSizeHint(column);
        for (int row = 0; row < std::min(m_rows.rowCount(), sampledRows); ++row) {
            const QString text = m_rows.index(row, column).data().toString().left(50);
            width = std::max(width, fontMetrics().horizontalAdvance(text) + 3 * digit);
        }
        setColumnWidth(column, m_widths.value(m_rows.columns()[column].name,
                                              std::clamp(width, 9 * digit, 42 * digit)));
    }
}

void RowsView::restorePlace()
{
    fitColumns();
    updateGeometries();
    verticalScrollBar()->setValue(m_scrolled);
    setCurrentIndex(m_rows.index(std::min(m_place.y(), m_rows.rowCount() - 1), m_place.x()));
}

QList<int> RowsView::selectedRowNumbers() const
{
    QList<int> rows;
    for (const QItemSelectionRange &range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows << row;
    }
    return rows;
}

void RowsView::finishEditing()
{
    if (QWidget *editor = indexWidget(currentIndex())) {
        commitData(editor);
        closeEditor(editor, QAbstractItemDelegate::NoHint);
    }
}

void RowsView::copy()
{
    constexpr int mostRows = 100'000;
    QStringList lines;
    for (const QItemSelectionRange &range : selectionModel()->selection()) {
        if (range.height() > mostRows) {
            showFailure(this, Tr::tr("Nothing was copied."),
                        Tr::tr("Select at most %1 rows.").arg(groupedNumber(mostRows)));
            return;
        }
        for (int row = range.top(); row <= range.bottom(); ++row) {
            QStringList cells;
            for (int column = range.left(); column <= range.right(); ++column)
                cells << copiedCell(m_rows.cellAt(row, column).text);
            lines << cells.join('\t');
        }
    }
    if (!lines.isEmpty())
        QApplication::clipboard()->setText(lines.join('\n'));
}

void RowsView::paintEvent(QPaintEvent *event)
{
    QTableView::paintEvent(event);
    if (m_rows.isLoading())
        paintPlaceholder(*this, Tr::tr("Reading the rows…"));
    else if (m_rows.faults().isEmpty())
        paintPlaceholder(*this, Tr::tr("There are no rows yet. Press Add Row."));
}

} // namespace Quench::Ui
