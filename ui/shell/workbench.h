#pragma once

#include "engine/base/diagnostic.h"
#include "ui/document/document_store.h"
#include "ui/package/file_commands.h"

#include <QWidget>

class QSettings;
class QSplitter;
class QStackedWidget;
class QTabWidget;

namespace Quench::Ui {

class ItemCommands;
class LogPane;
class PackagePane;
class PackageSession;
class Page;
class PageTabs;
class ProblemsPane;
class SearchPane;
class TargetChoice;
class WelcomePanel;

// The window's body while a package is open: the tree, the pages, and the panes below them.
class Workbench : public QWidget
{
    Q_OBJECT

public:
    Workbench(PackageSession &session, TargetChoice &targets);

    ~Workbench() override;
    Q_DISABLE_COPY_MOVE(Workbench)

    DocumentStore &documents() { return m_documents; }
    FileCommands &files() { return m_files; }
    ItemCommands &items() { return *m_items; }
    PackagePane &tree() { return *m_tree; }
    PageTabs &pages() { return *m_pages; }
    LogPane &log() { return *m_log; }
    WelcomePanel &welcome() { return *m_welcome; }
    QWidget &bottomPanes();

    void openLocation(const Quench::SourceLocation &location);
    void showLog();
    void showProblems();
    void startSearch(); // Its results get more room, until it ends.
    void endSearch();

    void saveLayout(QSettings &settings) const;
    void restoreLayout(const QSettings &settings);

signals:
    void noticed(const QString &message);

private:
    void layOut();
    void followSession();
    Page *openFile(const QString &file);
    Page *createPage(Document &document);
    void followFiles(const QString &fileToShow);
    void refreshProblems();

    PackageSession &m_session;
    TargetChoice &m_targets;
    DocumentStore m_documents;
    FileCommands m_files;
    PackagePane *m_tree;
    std::unique_ptr<ItemCommands> m_items;
    PageTabs *m_pages;
    WelcomePanel *m_welcome;
    ProblemsPane *m_problems;
    LogPane *m_log;
    SearchPane *m_search;
    QStackedWidget *m_centre;
    QTabWidget *m_bottom;
    QSplitter *m_rows = nullptr;
    QSplitter *m_columns = nullptr;
    QByteArray m_rowsBeforeSearch;
};

} // namespace Quench::Ui
