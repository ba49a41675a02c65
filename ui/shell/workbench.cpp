#include "ui/shell/workbench.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/data/data_page.h"
#include "ui/data/large_data_page.h"
#include "ui/editor/editor_page.h"
#include "ui/log/log_pane.h"
#include "ui/objects/object_page.h"
#include "ui/package/item_commands.h"
#include "ui/package/package_pane.h"
#include "ui/package/package_session.h"
#include "ui/problems/problems_pane.h"
#include "ui/search/search_pane.h"
#include "ui/shell/page_tabs.h"
#include "ui/shell/welcome_panel.h"

#include <QBoxLayout>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QTimer>

namespace Quench::Ui {
namespace {

constexpr auto rowsKey = "window/rows";
constexpr auto columnsKey = "window/columns";

} // namespace

Workbench::Workbench(PackageSession &session, TargetChoice &targets)
    : m_session(session)
    , m_targets(targets)
    , m_documents(session, this)
    , m_files(session, m_documents, this)
    , m_tree(new PackagePane(session))
    , m_items(std::make_unique<ItemCommands>(session, m_files, *m_tree))
    , m_pages(new PageTabs(m_documents))
    , m_welcome(new WelcomePanel({m_items->newObject(ObjectKind::Table), m_items->newMigration()}))
    , m_problems(new ProblemsPane)
    , m_log(new LogPane)
    , m_search(new SearchPane(session, m_documents))
    , m_centre(new QStackedWidget)
    , m_bottom(new QTabWidget)
{
    layOut();
    followSession();
    connect(m_tree, &PackagePane::fileClicked, this, &Workbench::openFile);
    connect(m_tree, &PackagePane::fileActivated, this,
            [this](const QString &file) { openLocation({file}); });
    connect(m_tree, &PackagePane::noticed, this, &Workbench::noticed);
    connect(&m_files, &FileCommands::filesChanged, this, &Workbench::followFiles);
    connect(m_problems, &ProblemsPane::locationActivated, this, &Workbench::openLocation);
    connect(m_log, &LogPane::locationActivated, this, &Workbench::openLocation);
    connect(m_search, &SearchPane::locationActivated, this, &Workbench::openLocation);
    connect(m_bottom, &QTabWidget::currentChanged, this, [this] {
        m_log->controls()->setVisible(m_bottom->currentWidget() == m_log);
        if (m_bottom->currentWidget() != m_search)
            endSearch();
    });
    connect(m_search, &SearchPane::dismissed, this, [this] {
        endSearch();
        if (Page *page = m_pages->currentPage())
            page->setFocus();
    });
    connect(m_pages, &PageTabs::pagesChanged, this,
            [this] { m_centre->setCurrentIndex(m_pages->count() > 0 ? 1 : 0); });
    connect(&m_documents, &DocumentStore::unsavedChanged, this,
            [this] { m_tree->setUnsaved(m_documents.unsavedFiles()); });
    connect(&m_documents, &DocumentStore::recovered, this, &Workbench::openFile);
    connect(&m_documents, &DocumentStore::noticed, this, &Workbench::noticed);
}

// The pages go before their documents.
Workbench::~Workbench()
{
    m_pages->blockSignals(true);
    m_pages->closeAll();
}

void Workbench::layOut()
{
    m_centre->addWidget(m_welcome);
    m_centre->addWidget(m_pages);
    m_bottom->addTab(m_problems, Tr::tr("Problems"));
    m_bottom->addTab(m_log, Tr::tr("Log"));
    m_bottom->addTab(m_search, Tr::tr("Search"));
    m_bottom->setCornerWidget(m_log->controls());
    m_log->controls()->hide();

    m_rows = thinSplitter(Qt::Vertical, m_centre, m_bottom);
    m_rows->setStretchFactor(0, 1);
    m_rows->setSizes({510, 120});
    m_columns = thinSplitter(Qt::Horizontal, m_tree, m_rows);
    m_columns->setStretchFactor(0, 1);
    m_columns->setStretchFactor(1, 2);
    m_columns->setSizes({270, 1010});
    flushColumn(this)->addWidget(m_columns);
}

void Workbench::followSession()
{
    connect(&m_session, &PackageSession::changed, this,
            [this] { m_welcome->describe(m_session.package()); });
    connect(&m_session, &PackageSession::problemsChanged, this, &Workbench::refreshProblems);
    connect(&m_session, &PackageSession::closed, this, [this] {
        m_pages->closeAll();
        m_documents.forgetAll();
        m_log->clear();
        m_bottom->setCurrentWidget(m_problems);
    });
}

QWidget &Workbench::bottomPanes()
{
    return *m_bottom;
}

// The one place that decides which kind of page a file gets.
Page *Workbench::createPage(Document &document)
{
    if (isDataFile(document.path())) {
        if (isTooLargeToEdit(*m_session.package().files, document.path()))
            return new LargeDataPage(document.path(), m_session);
        return new DataPage(document, m_documents, m_session, m_targets);
    }
    if (const std::optional<ObjectKind> kind = kindOfFile(m_session.package(), document.path()))
        return new ObjectPage(document, *kind, {m_documents, m_session, m_targets, m_files});
    return new EditorPage(document, m_documents, m_session, m_targets);
}

Page *Workbench::openFile(const QString &file)
{
    if (file.isEmpty() || !m_session.isOpen())
        return nullptr;
    Page *page = m_pages->pageFor(file);
    if (!page) {
        const Result<Document *> document = m_documents.open(file);
        if (!document.ok()) {
            emit noticed(document.errorText());
            return nullptr;
        }
        page = createPage(**document);
        connect(page, &Page::noticed, this, &Workbench::noticed);
        connect(page, &Page::locationActivated, this, &Workbench::openLocation);
    }
    m_pages->showPage(page);
    return page;
}

void Workbench::openLocation(const SourceLocation &location)
{
    if (Page *page = openFile(location.file)) {
        m_tree->reveal(location.file);
        page->setFocus();
        page->goTo(location);
    }
}

void Workbench::followFiles(const QString &fileToShow)
{
    m_tree->revealOnceLoaded(fileToShow);
    // Not at once: a page may be the caller, and an open dialog would take the keyboard back.
    QTimer::singleShot(0, this, [this, fileToShow] {
        m_pages->closeRemovedFiles();
        openLocation({fileToShow});
    });
}

void Workbench::showLog()
{
    m_bottom->setCurrentWidget(m_log);
}

void Workbench::showProblems()
{
    m_bottom->setCurrentWidget(m_problems);
}

void Workbench::startSearch()
{
    m_search->start(); // Before the editor loses the focus.
    m_bottom->setCurrentWidget(m_search);
    m_search->setFocus();
    const int wanted = std::max(m_bottom->height(), m_rows->height() * 2 / 5);
    if (m_rowsBeforeSearch.isEmpty())
        m_rowsBeforeSearch = m_rows->saveState();
    m_rows->setSizes({m_rows->height() - wanted, wanted});
}

void Workbench::endSearch()
{
    m_rows->restoreState(std::exchange(m_rowsBeforeSearch, {}));
    if (m_bottom->currentWidget() == m_search)
        showProblems();
}

void Workbench::refreshProblems()
{
    const Diagnostics &problems = m_session.problems();
    m_problems->setProblems(problems);
    const int tab = m_bottom->indexOf(m_problems);
    const QIcon sign = signOf(hasErrors(problems) ? Tone::Danger : Tone::Caution);
    m_bottom->setTabIcon(tab, problems.isEmpty() ? QIcon() : sign);
    m_bottom->setTabText(tab, problems.isEmpty() ? Tr::tr("Problems")
                                                 : Tr::tr("Problems (%1)").arg(problems.size()));
}

void Workbench::saveLayout(QSettings &settings) const
{
    settings.setValue(rowsKey,
                      m_rowsBeforeSearch.isEmpty() ? m_rows->saveState() : m_rowsBeforeSearch);
    settings.setValue(columnsKey, m_columns->saveState());
}

void Workbench::restoreLayout(const QSettings &settings)
{
    m_rows->restoreState(settings.value(rowsKey).toByteArray());
    m_columns->restoreState(settings.value(columnsKey).toByteArray());
}

} // namespace Quench::Ui
