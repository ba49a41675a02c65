#pragma once

#include "ui/common/page.h"

#include <QTabWidget>

namespace Quench::Ui {

class DocumentStore;

// The open pages. Closing one that edits a file deletes it; any other is only put away, and
// stays with the tabs until it is shown again.
class PageTabs : public QTabWidget
{
    Q_OBJECT

public:
    explicit PageTabs(DocumentStore &documents);

    void showPage(Page *page);
    Page *currentPage() const;
    Page *pageFor(const QString &file) const;

    bool closePage(int index); // False when the user cancels or the file cannot be saved.
    // These do not ask.
    void closeFile(const QString &file);
    void closeRemovedFiles();
    void closeAll();

signals:
    void pagesChanged();

private:
    QList<Page *> pages() const;
    void takeOut(Page *page);
    void refreshTabs();

    DocumentStore &m_documents;
};

} // namespace Quench::Ui
