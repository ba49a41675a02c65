#include "ui/log/log_pane.h"

#include "engine/base/tr.h"
#include "ui/common/exporting.h"
#include "ui/common/plain_text.h"
#include "ui/common/spool.h"
#include "ui/common/views.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QScrollBar>
#include <QTableView>
#include <QToolButton>

namespace Quench::Ui {
namespace {

// A table, since a tree view visits every row each time that some are added.
class LogView : public QTableView
{
public:
    explicit LogView(LogModel *lines)
    {
        setAccessibleName(Tr::tr("Log"));
        setModel(lines);
        setItemDelegate(new ToneDelegate(this));
        setFrameShape(NoFrame);
        setShowGrid(false);
        setWordWrap(false);
        setTabKeyNavigation(false);
        setSelectionBehavior(SelectRows);
        verticalHeader()->hide();
        verticalHeader()->setMinimumSectionSize(1);
        verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
        horizontalHeader()->hide();
        horizontalHeader()->setStretchLastSection(true);
        const int digit = fontMetrics().horizontalAdvance('0');
        setColumnWidth(LogModel::TimeColumn, 10 * digit);
        setColumnWidth(LogModel::LevelColumn, 9 * digit);
        setColumnWidth(LogModel::DatabaseColumn, 22 * digit);
    }

protected:
    void paintEvent(QPaintEvent *event) override
    {
        QTableView::paintEvent(event);
        paintPlaceholder(*this, Tr::tr("No lines to show. A running quench reports here."));
    }
};

} // namespace

LogPane::LogPane()
    : m_view(new LogView(&m_model))
    , m_level(new QComboBox)
    , m_database(new QComboBox)
    , m_text(filterField(Tr::tr("Filter the log")))
    , m_controls(createControls())
{
    flushColumn(this)->addWidget(m_view);
    connect(m_view, &QTableView::activated, this, [this](const QModelIndex &index) {
        emit locationActivated(m_model.lineAt(index.row()).location);
    });
    followNewLines();
    connect(&m_model, &LogModel::databaseSeen, this,
            [this](const QString &database) { m_database->addItem(oneLine(database), database); });
    connect(m_level, &QComboBox::currentIndexChanged, this, &LogPane::applyFilter);
    connect(m_database, &QComboBox::currentIndexChanged, this, &LogPane::applyFilter);
    connect(m_text, &QLineEdit::textChanged, this, &LogPane::applyFilter);
}

QWidget *LogPane::createControls()
{
    m_level->setAccessibleName(Tr::tr("Log level"));
    m_level->addItems({Tr::tr("Every detail"), Tr::tr("Progress"), Tr::tr("Server messages"),
                       Tr::tr("Warnings"), Tr::tr("Errors")}); // In LogLevel's order.
    m_level->setCurrentIndex(static_cast<int>(LogLevel::Info));
    m_database->setAccessibleName(Tr::tr("Log database"));
    m_database->addItem(Tr::tr("All databases"));
    m_database->setMinimumContentsLength(16);

    auto *controls = new QWidget;
    auto *row = new QHBoxLayout(controls);
    row->setContentsMargins(0, 1, 4, 2);
    row->addWidget(m_level);
    row->addWidget(m_database);
    row->addWidget(m_text);
    const auto addButton = [row](const QString &text) {
        auto *button = new QToolButton;
        button->setText(text);
        button->setAutoRaise(true);
        row->addWidget(button);
        return button;
    };
    connect(addButton(Tr::tr("Save Log…")), &QToolButton::clicked, this, &LogPane::save);
    m_clear = addButton(Tr::tr("Clear"));
    connect(m_clear, &QToolButton::clicked, this, &LogPane::clear);
    return controls;
}

void LogPane::followNewLines()
{
    QScrollBar *bar = m_view->verticalScrollBar();
    connect(bar, &QScrollBar::valueChanged, this,
            [this, bar](int value) { m_isFollowing = value == bar->maximum(); });
    connect(bar, &QScrollBar::rangeChanged, this, [this, bar] {
        if (m_isFollowing)
            bar->setValue(bar->maximum());
    });
}

void LogPane::append(const QList<LogEvent> &lines)
{
    m_model.append(lines);
}

void LogPane::setLines(std::shared_ptr<Spool> encoded)
{
    m_database->setCurrentIndex(0);
    m_database->model()->removeRows(1, m_database->count() - 1);
    m_model.setLines(std::move(encoded));
    m_isFollowing = true;
}

void LogPane::clear()
{
    setLines(std::make_shared<Spool>());
}

void LogPane::forbidClearing()
{
    m_clear->hide();
}

void LogPane::save()
{
    const QString path = askWhereToSave(this, "quench", {Tr::tr("Logs (*.log)")});
    if (!path.isEmpty())
        saveInBackground(this, m_model.saverTo(path));
}

void LogPane::applyFilter()
{
    m_model.setFilter({.lowestLevel = static_cast<LogLevel>(m_level->currentIndex()),
                       .database = m_database->currentData().toString(),
                       .text = m_text->text()});
    m_isFollowing = true;
    m_view->scrollToBottom();
}

} // namespace Quench::Ui
