#include "ui/forms/grid_part.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/forms/grid_view.h"
#include "ui/forms/property_form.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSplitter>
#include <QToolButton>

namespace Quench::Ui {

GridPart::GridPart(ObjectEditor &editor, const FieldPlace &place, std::unique_ptr<GridModel> model,
                   PartRoom room)
    : FormPart(editor, place)
    , m_model(std::move(model))
    , m_view(new GridView(*m_model))
    , m_column(flushColumn(this))
    , m_gridSide(new QWidget)
    , m_help(faintLabel())
{
    m_view->setPlaceholder(room == PartRoom::Page ? place.property->help + '\n'
                                                        + Tr::tr("Press Add for the first one.")
                                                  : Tr::tr("None yet."));
    m_view->setFrameShape(QFrame::StyledPanel);
    QBoxLayout *gridColumn = flushColumn(m_gridSide);
    gridColumn->addLayout(createButtons(room));
    gridColumn->addWidget(m_view);
    m_help->setAccessibleName(Tr::tr("Help"));
    m_help->setWordWrap(false);
    m_help->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_help->setContentsMargins(8, 4, 8, 4);
    m_column->addWidget(m_gridSide, 1);
    m_column->addWidget(m_help);
    m_help->hide();
    setFixedHeight(fontMetrics().height()
                   * (m_model->columnCount() > 1 && room == PartRoom::Page ? 15 : 9));
    setFocusProxy(m_view);

    connect(m_view, &GridView::addWanted, this, &GridPart::add);
    connect(m_view, &GridView::removeWanted, this, &GridPart::remove);
    connect(m_view, &GridView::moveWanted, this, &GridPart::moveBy);
    connect(m_view->selectionModel(), &QItemSelectionModel::currentChanged, this,
            [this] { currentChanged(); });
    connect(&editor, &ObjectEditor::problemsChanged, this, &GridPart::showCurrent);
    m_model->refresh();
    showCurrent();
}

// The view must not outlive its model.
GridPart::~GridPart()
{
    m_view->selectionModel()->disconnect(this);
    delete m_view;
}

QLayout *GridPart::createButtons(PartRoom room)
{
    auto *row = new QHBoxLayout;
    row->setContentsMargins(2, 3, 2, 3);
    row->setSpacing(2);
    const auto addButton = [&](const QString &sign, const QString &text, const QString &keys,
                               const std::function<void()> &work) {
        auto *button = new QToolButton;
        button->setText(text);
        button->setIcon(icon(sign));
        button->setAutoRaise(true);
        button->setToolTip(keys.isEmpty() ? text : QString("%1 (%2)").arg(text, keys));
        button->setToolButtonStyle(room == PartRoom::Page ? Qt::ToolButtonTextBesideIcon
                                                          : Qt::ToolButtonIconOnly);
        connect(button, &QToolButton::clicked, this, work);
        row->addWidget(button);
        return button;
    };
    m_add = addButton("add", Tr::tr("Add"), "Insert", [this] { add(); });
    m_duplicate = addButton("duplicate", Tr::tr("Duplicate"), {}, [this] { duplicate(); });
    m_remove = addButton("delete", Tr::tr("Remove"), "Delete", [this] { remove(); });
    m_up = addButton("up", Tr::tr("Up"), "Alt+Up", [this] { moveBy(-1); });
    m_down = addButton("down", Tr::tr("Down"), "Alt+Down", [this] { moveBy(1); });
    if (!m_model->isOrdered()) {
        m_up->hide();
        m_down->hide();
    }
    row->addStretch();
    return row;
}

void GridPart::fillPage()
{
    setMinimumHeight(0);
    setMaximumHeight(QWIDGETSIZE_MAX);
    m_view->setFrameShape(QFrame::NoFrame);
    m_help->show();
}

void GridPart::addBeside(QWidget *details)
{
    QSplitter *sides = thinSplitter(Qt::Horizontal, m_gridSide, details);
    sides->setStretchFactor(0, 1);
    sides->setSizes({680, 330});
    m_column->insertWidget(0, sides, 1);
}

int GridPart::currentItem() const
{
    const int row = m_view->currentIndex().row();
    return row < m_model->itemCount() ? row : -1;
}

void GridPart::reveal(const JsonPath &path)
{
    for (int row = 0; row < m_model->itemCount(); ++row) {
        if (startsWith(path, m_model->pathOf(row)))
            m_view->setCurrentIndex(m_model->index(row, 0));
    }
    m_view->setFocus();
}

void GridPart::refresh()
{
    m_view->closeStaleEditor();
    m_model->refresh();
    currentChanged();
}

void GridPart::placeChanged()
{
    m_view->closeStaleEditor();
    m_model->setPlace(place());
    currentChanged();
}

void GridPart::currentChanged()
{
    showCurrent();
}

void GridPart::showCurrent()
{
    const int row = currentItem();
    const bool mayEdit = !editor().isReadOnly();
    m_add->setEnabled(mayEdit);
    m_duplicate->setEnabled(mayEdit && row >= 0);
    m_remove->setEnabled(mayEdit && row >= 0);
    m_up->setEnabled(mayEdit && row > 0);
    m_down->setEnabled(mayEdit && row >= 0 && row + 1 < m_model->itemCount());

    const int column = m_view->currentIndex().column();
    if (column < 0)
        showHelp(place().property->label, place().property->help);
    else
        showHelp(m_model->columns()[column].title, m_model->columns()[column].help);
}

// The current row's problem matters more.
void GridPart::showHelp(const QString &title, const QString &help)
{
    const int row = currentItem();
    const Diagnostics problems =
        row < 0 ? Diagnostics() : editor().problemsWithin(m_model->pathOf(row));
    m_help->setText(problems.isEmpty() ? title + ": " + help
                                       : "⚠ " + oneLine(problemText(problems)));
    m_help->setToolTip(plainToolTip(m_help->text()));
    setLabelTone(*m_help, problemTone(problems));
}

void GridPart::add()
{
    if (!m_add->isEnabled())
        return;
    const int row = m_model->addItem();
    m_view->editCell(m_model->index(row, m_model->firstColumnToFill(row)));
}

void GridPart::duplicate()
{
    m_view->editCell(m_model->index(m_model->duplicateItem(currentItem()), 0));
}

void GridPart::remove()
{
    if (m_remove->isEnabled())
        m_model->removeItem(currentItem());
}

void GridPart::moveBy(int rows)
{
    const QModelIndex current = m_view->currentIndex();
    if (!m_model->isOrdered() || !(rows < 0 ? m_up : m_down)->isEnabled())
        return;
    m_model->moveItem(current.row(), current.row() + rows);
    m_view->setCurrentIndex(current.siblingAtRow(current.row() + rows));
}

} // namespace Quench::Ui
