#include "ui/shell/page_tabs.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"

#include <QTabBar>

namespace Quench::Ui {

PageTabs::PageTabs()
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

QStringList PageTabs::unsavedFiles() const
{
    QStringList files;
    for (const Page *page : pages()) {
        if (page->isModified())
            files << page->file();
    }
    return files;
}

bool PageTabs::saveAll()
{
    return std::ranges::all_of(pages(), &Page::save);
}

bool PageTabs::closePage(int index)
{
    Page *page = pages().value(index);
    if (!page)
        return true;
    if (page->isModified()) {
        const auto answer = ask(this, Tr::tr("Save your edits before closing?"), page->file(),
                                QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
        if (answer != QMessageBox::Discard && (answer != QMessageBox::Save || !page->save()))
            return false;
    }
    takeOut(page);
    return true;
}

bool PageTabs::confirmDiscarding()
{
    const QStringList files = unsavedFiles();
    if (files.isEmpty())
        return true;
    const auto answer = ask(this, Tr::tr("Save your edits before closing?"), files.join('\n'),
                            QMessageBox::SaveAll | QMessageBox::Discard | QMessageBox::Cancel);
    return answer == QMessageBox::Discard || (answer == QMessageBox::SaveAll && saveAll());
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
