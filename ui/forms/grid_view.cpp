#include "ui/forms/grid_view.h"

#include "ui/common/views.h"
#include "ui/forms/grid_model.h"

#include <QHeaderView>
#include <QKeyEvent>
#include <QScopedValueRollback>

namespace Quench::Ui {

class GridView::CellDelegate : public ToneDelegate
{
public:
    CellDelegate(GridModel &model, QObject *parent)
        : ToneDelegate(parent)
        , m_model(model)
    {
    }

    bool isWriting() const { return m_isWriting; }

    QWidget *createEditor(QWidget *parent, const QStyleOptionViewItem & /*option*/,
                          const QModelIndex &index) const override
    {
        const ValueInput input = m_model.inputOf(index);
        const QString original = m_model.textOf(index);
        const auto write = [this, cell = QPersistentModelIndex(index),
                            gesture = newGesture()](const QString &text) {
            const QScopedValueRollback writing(m_isWriting, true);
            m_model.write(cell, text, gesture);
        };
        m_revert = [write, original] { write(original); };
        if (input.choices.isEmpty()) {
            auto *line = new PickerEdit(input, parent);
            line->setText(original);
            connect(line, &QLineEdit::textChanged, this, write);
            return line;
        }
        auto *box = new ChoiceBox(input, parent);
        box->setValue(original);
        connect(box, &QComboBox::currentIndexChanged, this, [write, box] { write(box->value()); });
        return box;
    }

    // The editor has its text from the start, and has written each change already.
    void setEditorData(QWidget *, const QModelIndex &) const override {}
    void setModelData(QWidget *, QAbstractItemModel *, const QModelIndex &) const override {}

    void updateEditorGeometry(QWidget *editor, const QStyleOptionViewItem &option,
                              const QModelIndex & /*index*/) const override
    {
        editor->setGeometry(option.rect);
    }

protected:
    bool eventFilter(QObject *watched, QEvent *event) override
    {
        if (event->type() == QEvent::KeyPress
            && static_cast<QKeyEvent *>(event)->key() == Qt::Key_Escape)
            m_revert();
        return ToneDelegate::eventFilter(watched, event);
    }

private:
    GridModel &m_model;
    mutable std::function<void()> m_revert;
    mutable bool m_isWriting = false;
};

GridView::GridView(GridModel &model)
    : m_model(model)
    , m_delegate(new CellDelegate(model, this))
{
    setModel(&model);
    setItemDelegate(m_delegate);
    setAccessibleName(model.place().property->label);
    setFrameShape(NoFrame);
    setWordWrap(false);
    setIconSize({16, 16});
    setSelectionMode(SingleSelection);
    setSelectionBehavior(SelectRows);
    setTabKeyNavigation(false); // Tab still goes from cell to cell while one is being edited.
    setHorizontalScrollMode(ScrollPerPixel);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 10);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setVisible(model.columnCount() > 1);
}

void GridView::editCell(const QModelIndex &index)
{
    setFocus();
    setCurrentIndex(index);
    scrollTo(index);
    if (index.flags().testFlag(Qt::ItemIsEditable))
        edit(index);
}

void GridView::closeStaleEditor()
{
    if (QWidget *open = indexWidget(currentIndex()); open && !m_delegate->isWriting())
        closeEditor(open, QAbstractItemDelegate::NoHint);
}

void GridView::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    if (state() == EditingState)
        event->ignore(); // The cell's editor had no use for it.
    else if (key == Qt::Key_Insert)
        emit addWanted();
    else if (key == Qt::Key_Delete)
        emit removeWanted();
    else if (event->modifiers() == Qt::AltModifier && (key == Qt::Key_Up || key == Qt::Key_Down))
        emit moveWanted(key == Qt::Key_Up ? -1 : 1);
    else if (key == Qt::Key_Return || key == Qt::Key_Enter)
        editCell(currentIndex());
    else
        QTableView::keyPressEvent(event);
}

void GridView::mousePressEvent(QMouseEvent *event)
{
    const QModelIndex pressed = indexAt(event->position().toPoint());
    // SelectedClicked would wait for a double click, and drop the keys that are typed meanwhile.
    if (pressed == currentIndex() && hasFocus() && event->button() == Qt::LeftButton
        && pressed.flags().testFlag(Qt::ItemIsEditable) && !m_model.isDraggable()) {
        editCell(pressed);
        return;
    }
    QTableView::mousePressEvent(event);
    m_draggedRow = m_model.isDraggable() ? rowAt(event->position().toPoint().y()) : -1;
    m_drag = newGesture();
}

void GridView::mouseMoveEvent(QMouseEvent *event)
{
    const int row = rowAt(event->position().toPoint().y());
    if (m_draggedRow >= 0 && row >= 0 && event->buttons() == Qt::LeftButton)
        m_model.moveItem(m_draggedRow, row, m_drag);
    QTableView::mouseMoveEvent(event);
}

void GridView::paintEvent(QPaintEvent *event)
{
    QTableView::paintEvent(event);
    paintPlaceholder(*this, m_placeholder);
}

void GridView::resizeEvent(QResizeEvent *event)
{
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width())
        shareWidth();
}

// A check box takes what its title needs, and the texts share the rest by their lengths.
void GridView::shareWidth()
{
    const int letter = fontMetrics().averageCharWidth();
    int spare = viewport()->width();
    int wanted = 0;
    QMap<int, int> texts;
    for (int column = 0; column < m_model.columnCount(); ++column) {
        const int title = horizontalHeader()->sectionSizeHint(column) + letter;
        if (m_model.columns()[column].flag) {
            setColumnWidth(column, title);
            spare -= title;
        } else {
            texts[column] =
                std::clamp(std::max(sizeHintForColumn(column), title), 16 * letter, 44 * letter);
            wanted += texts[column];
        }
    }
    for (auto text = texts.cbegin(); text != texts.cend(); ++text)
        setColumnWidth(text.key(), std::max(spare * text.value() / wanted, 8 * letter));
}

} // namespace Quench::Ui
