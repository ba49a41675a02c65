#include "ui/run/run_view.h"

#include "engine/base/tr.h"
#include "ui/common/banner.h"
#include "ui/common/detail_view.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/theme.h"
#include "ui/common/views.h"
#include "ui/run/report_saving.h"
#include "ui/run/run_labels.h"

#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QSplitter>

namespace Quench::Ui {
namespace {

class ProgressDelegate : public ToneDelegate
{
public:
    using ToneDelegate::ToneDelegate;

    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &index) const override
    {
        ToneDelegate::paint(painter, option, index);
        const QRect cell = option.rect;
        QRectF bar(cell.left() + 6, cell.center().y() - 2, cell.width() - 18, 6);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(themeColors().border);
        painter->drawRoundedRect(bar, 3, 3);
        bar.setWidth(bar.width() * std::min(1.0, index.data(RunModel::fractionRole).toDouble()));
        painter->setBrush(colorOf(static_cast<Tone>(index.data(toneRole).toInt())));
        painter->drawRoundedRect(bar, 3, 3);
        painter->restore();
    }
};

QList<DetailView::Fact> appliedByStage(const QList<Step> &steps)
{
    constexpr qsizetype mostListed = 500;
    QList<DetailView::Fact> facts;
    for (const Step &step : steps.mid(0, mostListed)) {
        const QString stage = stageLabel(step.stage);
        if (facts.isEmpty() || facts.last().label != stage)
            facts.append({stage, appliedLabel(step)});
        else
            facts.last().value += '\n' + appliedLabel(step);
    }
    if (steps.size() > mostListed) {
        facts.append(
            {{},
             Tr::tr("And %1 more, of which the last is %2")
                 .arg(groupedNumber(steps.size() - mostListed), appliedLabel(steps.last()))});
    }
    return facts;
}

void describeRunRow(DetailView &view, const RunRow &row, bool runIsOver)
{
    view.addTitle(row.name() + " · " + row.status());
    if (row.report) {
        view.addParagraph(row.report->skipReason);
        view.addDiagnostics(row.report->diagnostics);
    }
    if (!runIsOver) {
        view.addParagraph(Tr::tr("What was applied is listed here when the run ends. The log "
                                 "follows it live."),
                          Tone::Faint);
    } else if (row.report && !row.report->applied.isEmpty()) {
        view.addHeading(Tr::tr("Applied and committed"));
        view.addFacts(appliedByStage(row.report->applied));
    } else if (row.source.database.isEmpty()) {
        view.addParagraph(Tr::tr("Select a database to see what was applied to it."), Tone::Faint);
    } else {
        view.addParagraph(Tr::tr("Nothing was applied."));
    }
}

// The first that has an error, or else the first database.
int rowToShow(const QList<RunRow> &rows)
{
    for (auto row = static_cast<int>(!rows.isEmpty()); row < rows.size(); ++row) {
        const std::optional<DatabaseReport> &report = rows[row].report;
        if (report && hasErrors(report->diagnostics))
            return row;
    }
    const std::optional<DatabaseReport> &whole = rows.first().report;
    return rows.size() == 1 || (whole && hasErrors(whole->diagnostics)) ? 0 : 1;
}

} // namespace

RunView::RunView()
    : m_headline(headingLabel())
    , m_summary(faintLabel())
    , m_save(new QPushButton(icon("report"), Tr::tr("Save Report…")))
    , m_banner(new Banner)
    , m_table(new ItemView(Tr::tr("Databases of the run")))
    , m_detail(new DetailView(Tr::tr("Run detail")))
    , m_halves(thinSplitter(Qt::Vertical, m_table, m_detail))
{
    setUpTable();
    setFocusProxy(m_table);
    QBoxLayout *column = flushColumn(this);
    column->addLayout(createHeader());
    column->addWidget(m_banner);
    column->addWidget(m_halves, 1);

    m_ticker.setInterval(200);
    connect(&m_ticker, &QTimer::timeout, &m_model, &RunModel::refreshAll);
    connect(m_save, &QPushButton::clicked, this, [this] { saveReport(this, m_report); });
    connect(m_detail, &DetailView::locationActivated, this, &RunView::locationActivated);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &RunView::showCurrentRow);
}

QLayout *RunView::createHeader()
{
    m_headline->setAccessibleName(Tr::tr("Run headline"));
    auto *grid = new QGridLayout;
    grid->setContentsMargins(12, 8, 12, 8);
    grid->setSpacing(2);
    grid->addWidget(m_headline, 0, 0);
    grid->addWidget(m_summary, 1, 0);
    grid->addWidget(m_save, 0, 1, 2, 1);
    grid->setColumnStretch(0, 1);
    return grid;
}

void RunView::setUpTable()
{
    m_table->setModel(&m_model);
    m_table->setRootIsDecorated(false);
    m_table->setItemDelegateForColumn(RunModel::ProgressColumn, new ProgressDelegate(m_table));
    const int digit = fontMetrics().horizontalAdvance('0');
    m_table->setColumnWidth(RunModel::NameColumn, 22 * digit);
    m_table->setColumnWidth(RunModel::TemplateColumn, 14 * digit);
    m_table->setColumnWidth(RunModel::StatusColumn, 15 * digit);
    m_table->setColumnWidth(RunModel::ProgressColumn, 16 * digit);
    m_table->setColumnWidth(RunModel::TimeColumn, 11 * digit);
}

void RunView::hideProgress()
{
    m_table->hideColumn(RunModel::ProgressColumn);
}

void RunView::start(const QString &targetName)
{
    m_targetName = oneLine(targetName);
    m_headline->setText(Tr::tr("Quenching on %1…").arg(m_targetName));
    m_summary->setText(Tr::tr("Stop cancels the running statements on the server."));
    m_banner->hide();
    m_save->setEnabled(false);
    m_table->show();
    m_halves->setSizes({900, 1100});
    m_ticker.start();
    m_model.start();
    m_table->setCurrentIndex(m_model.index(0, 0));
}

void RunView::apply(const QList<Event> &events)
{
    m_model.apply(events);
    const auto ends = [](const Event &sent) {
        return std::holds_alternative<DatabaseFinished>(sent);
    };
    if (std::ranges::any_of(events, ends))
        showCurrentRow();
}

void RunView::showStopping()
{
    m_headline->setText(Tr::tr("Stopping on %1…").arg(m_targetName));
}

void RunView::finish(const RunReport &report)
{
    m_ticker.stop();
    m_report = report;
    m_save->setEnabled(true);
    m_model.finish(report);
    fitTable();
    m_headline->setText(runHeadline(report, m_targetName));
    m_summary->setText(outcomeCounts(report));
    m_table->setCurrentIndex(m_model.index(rowToShow(m_model.rows()), 0));
    showCurrentRow();
}

// Leaves the details all the room that a few rows do not need.
void RunView::fitTable()
{
    const int needed =
        m_table->header()->height() + (m_model.rowCount() + 1) * m_table->sizeHintForRow(0);
    if (needed < m_table->height())
        m_halves->setSizes({needed, m_halves->height() - needed});
}

void RunView::showNoReport(const Diagnostics &reasons)
{
    m_ticker.stop();
    m_table->hide();
    m_headline->setText(Tr::tr("A quench on %1").arg(m_targetName));
    m_summary->setText(Tr::tr("There is no report of it."));
    m_detail->present([reasons](DetailView &view) { view.addDiagnostics(reasons); });
}

void RunView::showCurrentRow()
{
    const QModelIndex current = m_table->currentIndex();
    if (!current.isValid())
        return;
    m_detail->present([row = m_model.rows()[current.row()], isOver = !m_ticker.isActive()](
                          DetailView &view) { describeRunRow(view, row, isOver); });
}

} // namespace Quench::Ui
