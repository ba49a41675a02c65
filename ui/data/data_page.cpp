#include "ui/data/data_page.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/data/rows_panel.h"
#include "ui/data/rows_view.h"
#include "ui/document/document.h"
#include "ui/editor/text_pane.h"
#include "ui/package/package_session.h"

#include <QAction>
#include <QBoxLayout>
#include <QTabBar>
#include <QTabWidget>

namespace Quench::Ui {
namespace {

enum DataSide { GridSide, TextSide };

} // namespace

DataPage::DataPage(Document &document, DocumentStore &store, PackageSession &session,
                   TargetChoice &targets)
    : DocumentPage(document, store)
    , m_session(session)
    , m_targets(targets)
    , m_rows(document)
    , m_sides(new QTabWidget)
    , m_panel(new RowsPanel(m_rows))
{
    m_sides->tabBar()->setProperty("sections", true);
    m_sides->tabBar()->setAccessibleName(Tr::tr("View"));
    m_sides->addTab(m_panel, Tr::tr("Rows"));
    m_sides->addTab(new QWidget, Tr::tr("JSON"));
    setBody(m_sides);
    addTools();

    const auto followTable = [this] {
        if (m_session.isOpen())
            m_rows.setDeclaredColumns(declaredColumns(m_session.edited(), file()));
    };
    connect(&session, &PackageSession::changed, this, followTable);
    connect(&session, &PackageSession::editedChanged, this, followTable);
    connect(m_sides, &QTabWidget::currentChanged, this, &DataPage::showSide);
    connect(&m_rows, &DocumentRows::refused, this,
            [this](const QString &reason) { m_panel->banner().say(Tone::Danger, reason); });
    followTable();
    m_sides->setCurrentIndex(m_rows.faults().isEmpty() ? GridSide : TextSide);
    showSide();
}

void DataPage::addTools()
{
    RowsView *view = &m_panel->view();
    const auto addTool = [this](const QString &sign, const QString &text, const QKeySequence &keys,
                                const std::function<void()> &handler) {
        auto *action = new QAction(icon(sign), text, this);
        action->setShortcut(keys);
        action->setShortcutContext(Qt::WidgetShortcut);
        action->setToolTip(QString("%1 (%2)").arg(text, keys.toString(QKeySequence::NativeText)));
        connect(action, &QAction::triggered, &m_panel->view(), &RowsView::finishEditing);
        connect(action, &QAction::triggered, this, handler);
        m_panel->addTool(action);
        return action;
    };
    QAction *add = addTool("add", Tr::tr("Add Row"), Qt::Key_Insert, [this] { addRow(); });
    QAction *remove = addTool("remove", Tr::tr("Delete Rows"), {"Ctrl+Del"},
                              [this, view] { m_rows.deleteRows(view->selectedRowNumbers()); });
    QAction *empty = addTool("skip", Tr::tr("Set NULL"), Qt::Key_Delete, [this, view] {
        m_rows.setNull(view->selectionModel()->selectedIndexes());
    });
    const auto refresh = [=, this] {
        add->setEnabled(m_rows.isEditable() && m_rows.columnCount() > 0);
        remove->setEnabled(m_rows.isEditable() && view->selectionModel()->hasSelection());
        empty->setEnabled(remove->isEnabled());
    };
    connect(&m_rows, &RowsModel::stateChanged, add, refresh);
    connect(document(), &Document::stateChanged, add, refresh);
    connect(view->selectionModel(), &QItemSelectionModel::selectionChanged, add, refresh);
}

void DataPage::addRow()
{
    RowsView &view = m_panel->view();
    const QModelIndex current = view.currentIndex();
    const int place = current.isValid() ? current.row() + 1 : m_rows.rowCount();
    m_rows.addRow(place);
    view.setCurrentIndex(m_rows.index(place, 0));
    view.setFocus();
}

void DataPage::showSide()
{
    if (m_sides->currentIndex() == TextSide && !m_text) {
        m_text = new TextPane(*document(), m_session, m_targets);
        flushColumn(m_sides->widget(TextSide))->addWidget(m_text);
        m_sides->widget(TextSide)->setFocusProxy(m_text);
    }
    setFocusProxy(m_sides->currentWidget());
}

QIcon DataPage::tabIcon() const
{
    return icon("rows", Tone::Faint);
}

bool DataPage::save()
{
    m_panel->view().finishEditing();
    return DocumentPage::save();
}

void DataPage::goTo(const SourceLocation &location)
{
    if (m_sides->currentIndex() == TextSide)
        m_text->goTo(location);
    else
        m_panel->goToLine(location.line);
}

void DataPage::startFind()
{
    if (m_sides->currentIndex() == TextSide)
        m_text->startFind();
    else
        m_panel->startFind();
}

} // namespace Quench::Ui
