#include "ui/package/package_pane.h"

#include "engine/base/tr.h"
#include "ui/common/icons.h"
#include "ui/common/views.h"
#include "ui/package/package_session.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QMenu>
#include <QScrollBar>
#include <QToolButton>

namespace Quench::Ui {
namespace {

QString fileAt(const QModelIndex &index)
{
    return index.data(PackageModel::FileRole).toString();
}

// Of "schema.table" the end says most, and of a script's name both ends do.
class TreeDelegate : public ToneDelegate
{
public:
    using ToneDelegate::ToneDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem *option, const QModelIndex &index) const override
    {
        ToneDelegate::initStyleOption(option, index);
        option->textElideMode = fileAt(index).endsWith(".json") ? Qt::ElideLeft : Qt::ElideMiddle;
    }
};

} // namespace

PackagePane::PackagePane(const PackageSession &session)
    : m_filter(filterField(Tr::tr("Filter the package")))
    , m_tree(new ItemView(Tr::tr("Package tree")))
    , m_new(new QToolButton)
{
    m_filtered.setSourceModel(&m_model);
    m_filtered.setRecursiveFilteringEnabled(true);
    m_filtered.setAutoAcceptChildRows(true);
    m_filtered.setFilterCaseSensitivity(Qt::CaseInsensitive);
    m_tree->setModel(&m_filtered);
    m_tree->setHeaderHidden(true);
    m_tree->setItemDelegate(new TreeDelegate(m_tree));
    m_tree->setPlaceholder(Tr::tr("Nothing matches. Shorten the filter."));

    m_new->setText(Tr::tr("New"));
    m_new->setIcon(icon("add"));
    m_new->setAutoRaise(true);
    m_new->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);

    auto *filterRow = new QHBoxLayout;
    filterRow->setContentsMargins(4, 4, 4, 4);
    filterRow->setSpacing(2);
    filterRow->addWidget(m_filter);
    filterRow->addWidget(m_new);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(filterRow);
    column->addWidget(m_tree);

    connect(m_filter, &QLineEdit::textChanged, this, &PackagePane::applyFilter);
    connect(m_filter, &QLineEdit::returnPressed, this, &PackagePane::activateFirstMatch);
    connect(m_tree, &QTreeView::clicked, this,
            [this](const QModelIndex &index) { emit fileClicked(fileAt(index)); });
    connect(m_tree, &QTreeView::activated, this,
            [this](const QModelIndex &index) { emit fileActivated(fileAt(index)); });
    connect(m_tree->selectionModel(), &QItemSelectionModel::currentChanged, this,
            &PackagePane::currentChanged);
    connect(m_tree, &QTreeView::expanded, this,
            [this](const QModelIndex &index) { rememberExpansion(index, true); });
    connect(m_tree, &QTreeView::collapsed, this,
            [this](const QModelIndex &index) { rememberExpansion(index, false); });
    connect(&session, &PackageSession::changed, this, [this, &session] {
        const PackageSnapshot &snapshot = session.snapshot();
        if (std::exchange(m_shownFingerprint, snapshot.fingerprint) != snapshot.fingerprint)
            showOutline(snapshot.outline);
    });
    connect(&session, &PackageSession::problemsChanged, this,
            [this, &session] { m_model.setProblems(session.problems()); });
    connect(&session, &PackageSession::closed, this, [this] {
        m_filter->clear();
        m_expanded.clear();
        m_shownFingerprint.clear();
    });
}

void PackagePane::reveal(const QString &file)
{
    const QModelIndex index = m_filtered.mapFromSource(m_model.indexOf(file));
    if (index.isValid())
        m_tree->setCurrentIndex(index);
}

void PackagePane::focusTree()
{
    m_tree->setFocus();
}

bool PackagePane::treeHasFocus(const QWidget *focus) const
{
    return focus == m_tree;
}

QString PackagePane::currentFile() const
{
    return fileAt(m_tree->currentIndex());
}

QString PackagePane::currentPath() const
{
    return m_tree->currentIndex().data(PackageModel::PathRole).toString();
}

void PackagePane::setMenus(QMenu *newItems, QMenu *context)
{
    connect(m_new, &QToolButton::clicked, this,
            [this, newItems] { newItems->popup(m_new->mapToGlobal(m_new->rect().bottomLeft())); });
    m_tree->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_tree, &QWidget::customContextMenuRequested, this,
            [this, context](const QPoint &point) {
                context->popup(m_tree->viewport()->mapToGlobal(point));
            });
}

void PackagePane::addItemActions(const QList<QAction *> &actions)
{
    for (QAction *action : actions)
        action->setShortcutContext(Qt::WidgetShortcut);
    m_tree->addActions(actions);
}

void PackagePane::showOutline(const OutlineItem &outline)
{
    const QString current = fileAt(m_tree->currentIndex());
    const int scrolled = m_tree->verticalScrollBar()->value();
    m_model.setOutline(outline);
    reveal(current);
    restoreExpansion();
    m_tree->doItemsLayout();
    m_tree->verticalScrollBar()->setValue(scrolled);
    if (m_model.indexOf(m_awaited).isValid())
        reveal(std::exchange(m_awaited, {}));
    emit currentChanged();
}

void PackagePane::applyFilter(const QString &text)
{
    m_filtered.setFilterFixedString(text);
    restoreExpansion();
}

void PackagePane::restoreExpansion()
{
    const QSignalBlocker notTheUsersChoice(m_tree);
    if (!m_filter->text().isEmpty()) {
        m_tree->expandAll();
        return;
    }
    QModelIndexList pending{m_filtered.index(0, 0)};
    while (!pending.isEmpty()) {
        const QModelIndex index = pending.takeLast();
        // The product and its templates have files and start open; groups start closed.
        const bool isGroup = fileAt(index).isEmpty();
        const QString key = index.data(PackageModel::KeyRole).toString();
        m_tree->setExpanded(index, m_expanded.value(key, !isGroup));
        for (int row = 0; !isGroup && row < m_filtered.rowCount(index); ++row)
            pending << m_filtered.index(row, 0, index);
    }
}

void PackagePane::activateFirstMatch()
{
    QModelIndex index = m_filtered.index(0, 0);
    while (index.isValid()
           && (fileAt(index).isEmpty()
               || !index.data().toString().contains(m_filter->text(), Qt::CaseInsensitive)))
        index = m_tree->indexBelow(index);
    if (index.isValid())
        emit fileActivated(fileAt(index));
}

void PackagePane::rememberExpansion(const QModelIndex &index, bool expanded)
{
    m_expanded.insert(index.data(PackageModel::KeyRole).toString(), expanded);
}

} // namespace Quench::Ui
