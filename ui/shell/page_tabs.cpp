#include "ui/shell/page_tabs.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/document/document_store.h"

#include <QTabBar>

namespace Quench::Ui {

PageTabs::PageTabs(DocumentStore &documents)
    : m_documents(documents)
{
    tabBar()->setAccessibleName(Tr::tr("Open pages"));
    tabBar()->setDrawBase(false);
    setTabsClosable(true);
    setMovable(true);
    connect(this, &QTabWidget::tabCloseRequested, this, &PageTabs::closePage);
    connect(this, &QTabWidget::currentChanged, this, &PageTabs::pagesChanged);
}

void PageTabs::showPage(Page *page)
{
    if (indexOf(page) < 0) {
        addTab(page, page->tabIcon(), {});
        connect(page, &Page::stateChanged, this, &PageTabs::refreshTabs, Qt::UniqueConnection);
    }
    setCurrentWidget(page);
    refreshTabs();
}

Page *PageTabs::currentPage() const
{
    return qobject_cast<Page *>(currentWidget());
}

QList<Page *> PageTabs::pages() const
{
    QList<Page *> all;
    for (int i = 0; i < count(); ++i)
        all << qobject_cast<Page *>(widget(i));
    return all;
}

Page *PageTabs::pageFor(const QString &file) const
{
    for (Page *page : pages()) {
        if (page->file() == file)
            return page;
    }
    return nullptr;
}

bool PageTabs::closePage(int index)
{
    Page *page = pages().value(index);
    if (!page)
        return true;
    if (page->isModified()) {
        const auto answer = ask(this, Tr::tr("Save your edits before closing?"), page->file(),
                                QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
        if (answer == QMessageBox::Discard)
            page->document()->discardEdits();
        else if (answer != QMessageBox::Save || !page->save())
            return false;
    }
    if (page->file().isEmpty())
        takeOut(page);
    else
        closeFile(page->file());
    return true;
}

void PageTabs::closeFile(const QString &file)
{
    if (Page *page = pageFor(file))
        takeOut(page);
    m_documents.forget(file);
}

void PageTabs::closeRemovedFiles()
{
    for (const QString &file : m_documents.removedFiles())
        closeFile(file);
}

void PageTabs::closeAll()
{
    for (Page *page : pages())
        takeOut(page);
}

void PageTabs::takeOut(Page *page)
{
    removeTab(indexOf(page));
    if (!page->file().isEmpty())
        delete page;
    emit pagesChanged();
}

void PageTabs::refreshTabs()
{
    for (const Page *page : pages()) {
        const int index = indexOf(page);
        const QString title = withoutMnemonics(oneLine(page->title()));
        setTabText(index, page->isModified() ? title + " ●" : title);
        setTabToolTip(index, plainToolTip(page->file()));
    }
    emit pagesChanged();
}

} // namespace Quench::Ui
