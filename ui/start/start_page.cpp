#include "ui/start/start_page.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/document/drafts.h"
#include "ui/start/recent_packages.h"

#include <QBoxLayout>
#include <QCommandLinkButton>
#include <QDir>
#include <QHeaderView>
#include <QLabel>

namespace Quench::Ui {
namespace {

QLayout *createMasthead()
{
    auto *logo = new QLabel;
    logo->setPixmap(applicationIcon().pixmap(64));
    auto *words = new QVBoxLayout;
    words->addStretch();
    words->addWidget(headingLabel(Tr::tr("Quench Studio"), 2.2));
    words->addWidget(faintLabel(Tr::tr("Edit a schema package, see exactly what it would change "
                                       "in your databases, then deploy it.")));
    words->addStretch();
    auto *row = new QHBoxLayout;
    row->setSpacing(16);
    words->setSpacing(2);
    row->addWidget(logo);
    row->addLayout(words, 1);
    return row;
}

} // namespace

StartPage::StartPage()
    : m_banner(new Banner)
{
    auto *columns = new QHBoxLayout;
    columns->setSpacing(32);
    columns->addLayout(createChoices(), 2);
    columns->addLayout(createRecentList(), 3);

    auto *sheet = new QWidget;
    sheet->setMaximumSize(940, 480);
    auto *content = new QVBoxLayout(sheet);
    content->setSpacing(24);
    content->addLayout(createMasthead());
    content->addWidget(m_banner);
    content->addLayout(columns, 1);
    (new QHBoxLayout(this))->addWidget(sheet);
    refreshRecent();
}

QLayout *StartPage::createChoices()
{
    auto *column = new QVBoxLayout;
    column->setSpacing(6);
    column->addWidget(headingLabel(Tr::tr("Start")));
    const auto add = [this, column](const QString &sign, const QString &text,
                                    const QString &description, void (StartPage::*signal)()) {
        auto *button = new QCommandLinkButton(text, description);
        button->setIcon(icon(sign, Tone::Accent));
        button->setMaximumHeight(button->heightForWidth(300) + 8);
        connect(button, &QPushButton::clicked, this, signal);
        column->addWidget(button);
    };
    add("add", Tr::tr("New Package…"), Tr::tr("Start with no tables, and design them here."),
        &StartPage::newPackageWanted);
    add("database", Tr::tr("Extract from a Database…"),
        Tr::tr("Make a package of what a server already holds."), &StartPage::extractionWanted);
    add("open", Tr::tr("Open a Folder…"), Tr::tr("The folder that holds a package's Product.json."),
        &StartPage::folderWanted);
    add("archive", Tr::tr("Open a ZIP…"),
        Tr::tr("A packed release, to review and deploy as it is."), &StartPage::archiveWanted);
    add("sandbox", Tr::tr("Try the Sample"),
        Tr::tr("A small product on a private, throwaway PostgreSQL server."),
        &StartPage::sampleWanted);
    column->addStretch();
    return column;
}

QLayout *StartPage::createRecentList()
{
    auto *list = new ItemView(Tr::tr("Recent packages"));
    m_recent.setColumnCount(2);
    list->setModel(&m_recent);
    list->setFrameShape(QFrame::StyledPanel);
    list->setRootIsDecorated(false);
    list->setHeaderHidden(true);
    list->setTextElideMode(Qt::ElideMiddle);
    list->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    list->setPlaceholder(Tr::tr("Packages that you open are listed here."));
    connect(list, &QTreeView::activated, this, [this](const QModelIndex &index) {
        emit recentChosen(index.siblingAtColumn(0).data(Qt::UserRole).toString());
    });

    auto *column = new QVBoxLayout;
    column->setSpacing(6);
    column->addWidget(headingLabel(Tr::tr("Recent")));
    column->addWidget(list);
    return column;
}

void StartPage::refreshRecent()
{
    m_recent.setRowCount(0);
    for (const RecentPackage &package : recentPackages()) {
        const bool hasDrafts = DraftStore(package.path).hasAbandoned();
        QStandardItem *name = hasDrafts ? textItem(Tr::tr("%1 (unsaved edits)").arg(package.name),
                                                   signOf(Tone::Caution))
                                        : textItem(package.name, icon("product", Tone::Accent));
        name->setData(package.path, Qt::UserRole);
        m_recent.appendRow(
            {name, textItem(QDir::toNativeSeparators(package.path), {}, Tone::Faint)});
    }
}

} // namespace Quench::Ui
