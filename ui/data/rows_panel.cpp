#include "ui/data/rows_panel.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/common/banner.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/data/rows_model.h"
#include "ui/data/rows_view.h"

#include <QBoxLayout>
#include <QElapsedTimer>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

namespace Quench::Ui {

RowsPanel::RowsPanel(RowsModel &rows)
    : m_rows(rows)
    , m_tools(new QHBoxLayout)
    , m_count(faintLabel())
    , m_find(filterField(Tr::tr("Find in rows")))
    , m_banner(new Banner)
    , m_view(new RowsView(rows))
{
    m_count->setWordWrap(false);
    m_count->setContentsMargins(4, 0, 4, 0);
    m_find->setMaximumWidth(260);
    auto *bar = new QHBoxLayout;
    bar->setContentsMargins(4, 4, 6, 4);
    bar->addLayout(m_tools);
    bar->addWidget(m_count, 1);
    bar->addWidget(m_find, 1);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(bar);
    column->addWidget(m_banner);
    column->addWidget(m_view, 1);
    setFocusProxy(m_view);

    connect(&rows, &RowsModel::stateChanged, this, &RowsPanel::showState);
    connect(m_find, &QLineEdit::returnPressed, this, &RowsPanel::findNext);
    connect(m_find, &QLineEdit::textChanged, &m_nextSlice, &QTimer::stop);
    connect(&m_nextSlice, &QTimer::timeout, this, &RowsPanel::continueFinding);
}

void RowsPanel::addTool(QAction *action)
{
    auto *button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_tools->addWidget(button);
    m_view->addAction(action);
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);
}

void RowsPanel::goToLine(int line)
{
    const int count = m_rows.rowCount();
    const bool isAhead = m_rows.isLoading() && (count == 0 || m_rows.lineOf(count - 1) < line);
    m_wantedLine = isAhead ? line : 0;
    if (!isAhead && line > 0)
        m_view->setCurrentIndex(m_rows.index(m_rows.rowAtLine(line), 0));
}

void RowsPanel::startFind()
{
    m_find->setFocus();
    m_find->selectAll();
}

void RowsPanel::showState()
{
    const QString count = rowCountText(m_rows.rowCount());
    m_count->setText(m_rows.isLoading() ? Tr::tr("%1 so far…").arg(count) : count);
    if (m_rows.faults().isEmpty())
        m_banner->hide();
    else
        m_banner->say(Tone::Danger, toText(m_rows.faults()));
    goToLine(m_wantedLine);
}

void RowsPanel::findNext()
{
    const QModelIndex current = m_view->currentIndex();
    const qint64 columns = m_rows.columnCount();
    m_nextCell = current.isValid() ? current.row() * columns + current.column() + 1 : 0;
    m_cellsToTry = m_rows.rowCount() * columns;
    if (!m_find->text().isEmpty())
        m_nextSlice.start();
}

void RowsPanel::continueFinding()
{
    constexpr int sliceMilliseconds = 15;
    const QString wanted = m_find->text();
    const qint64 columns = m_rows.columnCount();
    const qint64 cells = m_rows.rowCount() * columns;
    QElapsedTimer clock;
    for (clock.start(); cells > 0 && m_cellsToTry > 0; --m_cellsToTry, ++m_nextCell) {
        const auto row = static_cast<int>(m_nextCell % cells / columns);
        const auto column = static_cast<int>(m_nextCell % columns);
        if (column == 0 && clock.hasExpired(sliceMilliseconds)) {
            m_count->setText(Tr::tr("Looking in row %1…").arg(groupedNumber(row + 1)));
            return;
        }
        if (m_rows.cellAt(row, column).text.contains(wanted, Qt::CaseInsensitive)) {
            m_view->setCurrentIndex(m_rows.index(row, column));
            break;
        }
    }
    m_nextSlice.stop();
    showState();
    if (m_cellsToTry == 0)
        m_count->setText(m_count->text() + " · " + Tr::tr("Not found"));
}

} // namespace Quench::Ui
