#pragma once

#include "ui/common/page.h"

#include <QTabWidget>

namespace Quench::Ui {

// The open pages. Closing one that edits a file deletes it; any other is only put away, and
// stays with the tabs until it is shown again.
class PageTabs : public QTabWidget
{
    Q_OBJECT

public:
    PageTabs();

    void showPage(Page *page);
    Page *currentPage() const;
    Page *pageFor(const QString &file) const;
    QStringList unsavedFiles() const;

    // These give false when the user cancels or a file cannot be saved.
    bool saveAll();
    bool closePage(int index);
    bool confirmDiscarding();

    void closeAll(); // Without asking.

signals:
    void pagesChanged();

private:
    QList<Page *> pages() const;
    void takeOut(Page *page);
    void refreshTabs();
};

} // namespace Quench::Ui
