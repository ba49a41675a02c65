#include "ui/history/history_page.h"

#include "engine/base/tr.h"
#include "engine/report/json_input.h"
#include "ui/common/background.h"
#include "ui/common/icons.h"
#include "ui/common/spool.h"
#include "ui/common/views.h"
#include "ui/log/log_pane.h"
#include "ui/run/run_view.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>

namespace Quench::Ui {
namespace {

QStandardItem *outcomeItem(const PastRun &run)
{
    if (!run.damage.isEmpty())
        return textItem(Tr::tr("Unreadable"), signOf(Tone::Caution), Tone::Caution);
    if (!run.outcome)
        return textItem(Tr::tr("Unfinished"), icon("waiting", Tone::Caution), Tone::Caution);
    const Tone tone = toneOf(*run.outcome);
    return textItem(outcomeLabel(*run.outcome), signOf(tone), tone);
}

Result<RunReport> reportOf(const PastRun &run)
{
    if (run.outcome || !run.damage.isEmpty())
        return readReport(run.reportFile());
    return warning("history.unfinished",
                   Tr::tr("This run has not ended, or Quench Studio was killed during it. Its log "
                          "shows how far it got. Quenching again finishes the job."));
}

} // namespace

HistoryPage::HistoryPage()
    : m_list(new ItemView(Tr::tr("Past runs")))
    , m_parts(new QTabWidget)
    , m_report(new RunView)
    , m_log(new LogPane)
{
    layOut();
    setFocusProxy(m_list);
    connect(m_list->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &HistoryPage::showRun);
    connect(m_report, &RunView::locationActivated, this, &Page::locationActivated);
    connect(m_log, &LogPane::locationActivated, this, &Page::locationActivated);
}

void HistoryPage::layOut()
{
    m_model.setHorizontalHeaderLabels({Tr::tr("Started"), Tr::tr("Outcome"), Tr::tr("Target")});
    m_list->setModel(&m_model);
    m_list->setRootIsDecorated(false);
    m_list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_list->setPlaceholder(Tr::tr("No runs yet. Each quench of this product is kept here."));

    auto *logTab = new QWidget;
    QBoxLayout *logColumn = flushColumn(logTab);
    logColumn->addWidget(m_log->controls());
    logColumn->addWidget(m_log, 1);
    m_log->controls()->layout()->setContentsMargins(6, 4, 6, 4);
    m_log->forbidClearing();
    m_report->hideProgress();
    m_parts->tabBar()->setAccessibleName(Tr::tr("Parts of the run"));
    m_parts->addTab(m_report, Tr::tr("Report"));
    m_parts->addTab(logTab, Tr::tr("Log"));
    m_parts->hide();

    QSplitter *sides = thinSplitter(Qt::Horizontal, m_list, m_parts);
    sides->setStretchFactor(1, 1);
    sides->setSizes({330, 680});
    flushColumn(this)->addWidget(sides);
}

QString HistoryPage::title() const
{
    return Tr::tr("History");
}

QIcon HistoryPage::tabIcon() const
{
    return icon("history", Tone::Accent);
}

void HistoryPage::showRunsOf(const QString &product)
{
    runInBackground(
        this, [] { return listPastRuns(historyFolder()); },
        [this, product](QList<PastRun> runs) {
            // Nothing says whose a damaged one is.
            runs.removeIf([&product](const PastRun &run) {
                return run.damage.isEmpty() && run.product != product;
            });
            listRuns(runs);
        });
}

void HistoryPage::listRuns(const QList<PastRun> &runs)
{
    m_list->setCurrentIndex({});
    m_model.removeRows(0, m_model.rowCount());
    m_runs = runs;
    for (const PastRun &run : runs) {
        m_model.appendRow({textItem(run.started.toLocalTime().toString("yyyy-MM-dd HH:mm")),
                           outcomeItem(run), textItem(run.targetName)});
    }
    m_parts->setVisible(!runs.isEmpty());
    m_list->setCurrentIndex(m_model.index(0, 0));
}

void HistoryPage::showRun(const QModelIndex &index)
{
    if (!index.isValid())
        return;
    const PastRun run = m_runs[index.row()];
    showLogOf(run);
    runInBackground(
        this, [run] { return reportOf(run); },
        [this, run, job = ++m_readings](const Result<RunReport> &report) {
            if (job != m_readings)
                return;
            m_report->start(run.targetName.isEmpty() ? Tr::tr("an unknown target")
                                                     : run.targetName);
            if (!report.ok()) {
                m_report->showNoReport(run.damage + report.diagnostics());
                return;
            }
            RunReport shown = *report;
            shown.diagnostics += run.damage;
            m_report->finish(shown);
        });
}

void HistoryPage::showLogOf(const PastRun &run)
{
    const Result<std::shared_ptr<Spool>> lines = Spool::ofFile(run.logFile());
    m_log->setLines(lines.ok() ? *lines : std::make_shared<Spool>());
    if (!lines.ok())
        m_log->append({{.level = LogLevel::Error, .message = lines.errorText()}});
}

} // namespace Quench::Ui
