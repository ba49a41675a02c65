#include "ui/diagram/diagram_page.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/adopt/scratch_choice.h"
#include "ui/common/background.h"
#include "ui/common/banner.h"
#include "ui/common/exporting.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/diagram/diagram_export.h"
#include "ui/diagram/diagram_view.h"
#include "ui/package/package_session.h"

#include <QAction>
#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QShortcut>
#include <QTimer>
#include <QToolButton>

namespace Quench::Ui {
namespace {

QToolButton *barButton(QAction *action)
{
    auto *button = new QToolButton;
    button->setDefaultAction(action);
    button->setAccessibleName(action->text());
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QWidget *barOf(std::initializer_list<QWidget *> widgets, QWidget *stretched)
{
    auto *bar = new QWidget;
    bar->setProperty("sectionBar", true);
    auto *row = new QHBoxLayout(bar);
    row->setContentsMargins(8, 4, 8, 4);
    for (QWidget *widget : widgets)
        row->addWidget(widget, widget == stretched ? 1 : 0);
    return bar;
}

DiagramAnswer drawWithDdl(const Package &package, const DiagramRequest &request,
                          const std::stop_token &stop)
{
    const Package read = withDdlReadOnScratch(package, stop, {});
    DiagramAnswer answer = drawDiagram(read, request, stop);
    const auto fault = std::ranges::find(read.problems, Severity::Error, &Diagnostic::severity);
    if (fault != read.problems.end())
        answer.warnings << *fault;
    return answer;
}

QString countsOfDiagram(const Diagram &diagram, qsizetype allTables)
{
    const qsizetype shown = std::ranges::count(diagram.boxes, false, &DiagramBox::stub);
    const QString all = counted(allTables, Tr::tr("%1 table"), Tr::tr("%1 tables"));
    QStringList parts{shown == allTables ? all : Tr::tr("%1 of %2").arg(groupedNumber(shown), all),
                      countedIfAny(diagram.links.size(), Tr::tr("%1 key"), Tr::tr("%1 keys"))};
    for (const ChangeMark mark : {ChangeMark::Added, ChangeMark::Changed, ChangeMark::Dropped}) {
        if (const qsizetype count = std::ranges::count(diagram.boxes, mark, &DiagramBox::mark))
            parts << signOf(mark) + groupedNumber(count) + ' ' + wordOf(mark);
    }
    return listText(parts);
}

} // namespace

DiagramPage::DiagramPage(PackageSession &session)
    : m_session(session)
    , m_view(new DiagramView)
    , m_scope(new QComboBox)
    , m_detail(new QComboBox)
    , m_changes(new QCheckBox(Tr::tr("Plan's changes")))
    , m_search(filterField(Tr::tr("Find a table or column")))
    , m_focus(new Banner)
    , m_warning(new Banner)
    , m_readDdl(m_warning->addButton(Tr::tr("Read DDL")))
    , m_status(faintLabel())
{
    QBoxLayout *column = flushColumn(this);
    for (QWidget *part : std::initializer_list<QWidget *>{makeTopBar(), m_warning, m_focus, m_view,
                                                          makeBottomBar()})
        column->addWidget(part);
    setFocusProxy(m_view);
    connectControls();
    connect(&session, &PackageSession::editedChanged, this, &DiagramPage::refresh);
    connect(&session, &PackageSession::closed, this, &DiagramPage::forget);
    forget();
}

DiagramPage::~DiagramPage()
{
    m_layout.request_stop();
}

QString DiagramPage::title() const
{
    return Tr::tr("Diagram");
}

QIcon DiagramPage::tabIcon() const
{
    return icon("diagram");
}

void DiagramPage::startFind()
{
    m_search->setFocus();
    m_search->selectAll();
}

// Its keys work while the diagram has the keyboard, and it stands in the context menu.
QAction *DiagramPage::addViewAction(const QString &text, const QList<QKeySequence> &keys,
                                    const std::function<void()> &handler)
{
    auto *action = new QAction(text, this);
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setToolTip(
        QString("%1 (%2)").arg(text, keys.first().toString(QKeySequence::NativeText)));
    connect(action, &QAction::triggered, this, handler);
    m_view->addAction(action);
    return action;
}

QWidget *DiagramPage::makeTopBar()
{
    m_scope->setAccessibleName(Tr::tr("Tables to show"));
    m_scope->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_scope->setMinimumContentsLength(17);
    m_detail->setAccessibleName(Tr::tr("Columns to show"));
    // After the first, in DiagramDetail's order.
    m_detail->addItems({Tr::tr("Columns: automatic"), Tr::tr("All columns"),
                        Tr::tr("Domain columns"), Tr::tr("Keys only"), Tr::tr("Names only")});
    m_changes->setChecked(true);
    m_changes->setToolTip(Tr::tr("Mark what the last WhatIf found."));
    m_open = addViewAction(Tr::tr("Open Table"), {Qt::Key_Return, Qt::Key_Enter},
                           [this] { openTable(m_view->selectedBox()->location); });
    m_neighbours = addViewAction(Tr::tr("Neighbours"), {Qt::Key_N}, [this] { focusOnSelected(); });
    m_export = addViewAction(Tr::tr("Export…"), {Qt::Key_E}, [this] { exportPicture(); });
    return barOf(
        {m_search, m_scope, m_detail, m_changes, barButton(m_neighbours), barButton(m_export)},
        m_search);
}

QWidget *DiagramPage::makeBottomBar()
{
    constexpr double step = 1.3;
    m_status->setAccessibleName(Tr::tr("About the diagram"));
    m_status->setWordWrap(false);
    m_status->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QAction *in = addViewAction(Tr::tr("Zoom In"), {Qt::Key_Plus, Qt::Key_Equal, {"Ctrl++"}},
                                [this] { m_view->zoomBy(step); });
    QAction *out = addViewAction(Tr::tr("Zoom Out"), {Qt::Key_Minus, {"Ctrl+-"}},
                                 [this] { m_view->zoomBy(1 / step); });
    QAction *actual = addViewAction(Tr::tr("Actual Size"), {Qt::Key_1},
                                    [this] { m_view->zoomBy(1 / m_view->zoom()); });
    QAction *fit =
        addViewAction(Tr::tr("Fit"), {Qt::Key_0, Qt::Key_Home}, [this] { m_view->fit(); });
    in->setIconText("+");
    out->setIconText("−");
    connect(m_view, &DiagramView::zoomChanged, actual, [this, actual] {
        actual->setIconText(QString::number(qRound(m_view->zoom() * 100)) + '%');
    });
    return barOf({m_status, barButton(out), barButton(actual), barButton(in), barButton(fit)},
                 m_status);
}

void DiagramPage::connectControls()
{
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);
    connect(m_view, &DiagramView::selectionChanged, this, &DiagramPage::showStatus);
    connect(m_view, &DiagramView::activated, this, &DiagramPage::openTable);
    connect(m_scope, &QComboBox::activated, this, [this](int row) {
        m_request.scope = m_scopes.value(row);
        m_request.focus.reset();
        changeView();
    });
    connect(m_detail, &QComboBox::activated, this, [this](int row) {
        m_request.detail = row == 0 ? std::nullopt : std::optional(DiagramDetail(row - 1));
        refresh();
    });
    connect(m_changes, &QCheckBox::toggled, this, &DiagramPage::refresh);
    connect(m_search, &QLineEdit::textChanged, this, [this](const QString &text) {
        m_view->search(text);
        // Enter then begins at the best match.
        if (!text.isEmpty())
            m_view->select(-1);
        showStatus();
    });
    connect(m_search, &QLineEdit::returnPressed, m_view, &DiagramView::goToNextMatch);
    connect(m_focus->addButton(Tr::tr("One Key Further")), &QPushButton::clicked, this, [this] {
        if (m_request.focus)
            ++m_request.focus->steps;
        changeView();
    });
    connect(m_focus->addButton(Tr::tr("Show All")), &QPushButton::clicked, this, [this] {
        m_request.focus.reset();
        m_view->setFocus();
        changeView();
    });
    connect(m_readDdl, &QPushButton::clicked, this, [this] {
        m_readsDdl = true;
        changeView();
    });
    new QShortcut(QKeySequence::Find, this, this, &DiagramPage::startFind, Qt::WindowShortcut);
    new QShortcut(Qt::Key_Escape, this, this, &DiagramPage::stepBack,
                  Qt::WidgetWithChildrenShortcut);
}

void DiagramPage::setPlan(std::shared_ptr<const Plan> plan)
{
    m_plan = std::move(plan);
    m_changes->setVisible(m_plan != nullptr);
    refresh();
}

void DiagramPage::showEvent(QShowEvent * /*event*/)
{
    // Not at once: the view has no size yet.
    if (!m_isCurrent)
        QTimer::singleShot(0, this, &DiagramPage::refresh);
}

void DiagramPage::hideEvent(QHideEvent * /*event*/)
{
    m_layout.request_stop();
}

void DiagramPage::forget()
{
    m_request = {.detail = m_request.detail};
    m_isToFit = true;
    m_readsDdl = false;
    m_search->clear();
    m_view->setDiagram({});
    m_focus->hide();
    m_warning->hide();
    showScopes({DiagramScope()});
    setPlan(nullptr);
}

void DiagramPage::changeView()
{
    m_isToFit = true;
    refresh();
}

// A page that is out of sight catches up when it is shown.
void DiagramPage::refresh()
{
    m_layout.request_stop();
    m_layout = {};
    m_isCurrent = false;
    m_view->setPlaceholder(Tr::tr("Laying out…"));
    showStatus();
    if (!isVisible() || !m_session.isOpen())
        return;
    m_request.plan = m_changes->isChecked() ? m_plan : nullptr;
    m_request.room = m_view->size();
    const std::stop_token stop = m_layout.get_token();
    runInBackground(
        this,
        [package = m_session.edited(), request = m_request, readsDdl = m_readsDdl, stop] {
            return readsDdl ? drawWithDdl(package, request, stop)
                            : drawDiagram(package, request, stop);
        },
        [this, stop](DiagramAnswer answer) {
            if (!stop.stop_requested())
                adopt(std::move(answer));
        });
}

void DiagramPage::adopt(DiagramAnswer answer)
{
    m_isCurrent = true;
    m_request = answer.request;
    m_allTables = answer.allTables;
    showScopes(answer.scopes);
    m_focus->setVisible(m_request.focus.has_value());
    if (const std::optional<DiagramFocus> &focus = m_request.focus) {
        const QString reach = counted(focus->steps, Tr::tr("%1 key"), Tr::tr("%1 keys"));
        m_focus->say(
            Tone::Accent,
            Tr::tr("%1 and the tables up to %2 away").arg(oneLine(focus->table.toText()), reach));
    }
    showWarning(answer.warnings);
    m_view->setPlaceholder(m_allTables == 0 ? Tr::tr("Add a table to a template to see it here.")
                                            : Tr::tr("The plan changes no table."));
    m_view->setDiagram(std::move(answer.diagram));
    if (std::exchange(m_isToFit, false))
        m_view->fit();
}

void DiagramPage::showScopes(const QList<DiagramScope> &scopes)
{
    if (std::exchange(m_scopes, scopes) != scopes) {
        m_scope->clear();
        for (const DiagramScope &scope : scopes)
            m_scope->addItem(oneLine(scope.label()));
    }
    m_scope->setCurrentIndex(int(scopes.indexOf(m_request.scope)));
}

void DiagramPage::showWarning(const Diagnostics &warnings)
{
    const bool lacksDdl = std::ranges::count(warnings, ddlUnreadCode, &Diagnostic::code) > 0;
    m_readDdl->setVisible(lacksDdl);
    m_warning->hide();
    if (!warnings.isEmpty())
        m_warning->say(Tone::Caution, plainErrorText(warnings) + ' ' + warnings.last().hint);
}

void DiagramPage::showStatus()
{
    const DiagramBox *box = m_view->selectedBox();
    m_neighbours->setEnabled(box != nullptr);
    m_open->setEnabled(box != nullptr);
    m_export->setEnabled(!m_view->diagram().boxes.isEmpty());
    QStringList parts{m_isCurrent ? countsOfDiagram(m_view->diagram(), m_allTables)
                                  : Tr::tr("Laying out…")};
    if (!m_search->text().trimmed().isEmpty())
        parts << Tr::tr("%1 found").arg(groupedNumber(m_view->matchCount()));
    if (box)
        parts << printable(describeBox(*box)).split('\n');
    m_status->setText(parts.join(" · "));
}

void DiagramPage::focusOnSelected()
{
    const DiagramBox *box = m_view->selectedBox();
    m_request.focus = DiagramFocus{box->name, box->templateFolder};
    m_search->clear();
    changeView();
}

void DiagramPage::stepBack()
{
    if (m_search->hasFocus()) {
        m_view->setFocus();
    } else if (!m_search->text().isEmpty()) {
        m_search->clear();
    } else if (m_request.focus) {
        m_request.focus.reset();
        m_view->setFocus();
        changeView();
    } else {
        m_view->select(-1);
    }
}

void DiagramPage::openTable(const SourceLocation &location)
{
    if (location.file.isEmpty())
        emit noticed(Tr::tr("The package has no file for this table."));
    else
        emit locationActivated(location);
}

void DiagramPage::exportPicture()
{
    const QString path = askWhereToSave(
        this, Tr::tr("diagram"), {Tr::tr("SVG picture (*.svg)"), Tr::tr("PNG picture (*.png)")});
    if (path.isEmpty())
        return;
    saveInBackground(this, [diagram = m_view->diagram(), look = DiagramStyle(), path] {
        return exportDiagram(diagram, look, path);
    });
}

} // namespace Quench::Ui
