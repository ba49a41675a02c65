#include "ui/run/run_model.h"

#include "engine/base/tr.h"
#include "engine/report/quantities.h"
#include "ui/common/icons.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"
#include "ui/run/run_labels.h"

namespace Quench::Ui {
namespace {

QString stepCell(const RunRow &row)
{
    if (!row.report)
        return row.neverStarted ? QString() : row.progress.activity;
    for (const Diagnostic &diagnostic : row.report->diagnostics) {
        if (diagnostic.severity == Severity::Error)
            return diagnostic.message;
    }
    if (!row.report->skipReason.isEmpty() || row.report->applied.isEmpty())
        return row.report->skipReason;
    return counted(row.report->applied.size(), Tr::tr("%1 step applied"),
                   Tr::tr("%1 steps applied"));
}

QString timeCell(const RunRow &row)
{
    if (row.report)
        return durationText(row.report->duration);
    return row.clock.isValid() ? durationText(std::chrono::milliseconds(row.clock.elapsed()))
                               : QString();
}

QString runCell(const RunRow &row, int column)
{
    switch (column) {
    case RunModel::NameColumn:
        return row.name();
    case RunModel::TemplateColumn:
        return row.source.templateFolder;
    case RunModel::StatusColumn:
        return row.status();
    case RunModel::TimeColumn:
        return timeCell(row);
    case RunModel::StepColumn:
        return stepCell(row);
    default:
        return {};
    }
}

double fractionOf(const RunRow &row)
{
    if (row.report && row.report->outcome == Outcome::Succeeded)
        return 1;
    const DatabaseProgress &progress = row.progress;
    return progress.stepCount > 0 ? static_cast<double>(progress.stepsDone) / progress.stepCount
                                  : 0;
}

Tone toneOfRow(const RunRow &row)
{
    if (row.report)
        return toneOf(row.report->outcome);
    return row.clock.isValid() ? Tone::Accent : Tone::Faint;
}

QIcon statusIcon(const RunRow &row)
{
    const Tone tone = toneOfRow(row);
    if (row.report && row.report->outcome != Outcome::Skipped)
        return signOf(tone);
    if (row.report || row.neverStarted)
        return icon("skip", tone);
    return icon(row.clock.isValid() ? "run" : "waiting", tone);
}

} // namespace

QString RunRow::name() const
{
    return source.database.isEmpty() ? Tr::tr("The whole run") : source.database;
}

QString RunRow::status() const
{
    if (report)
        return outcomeLabel(report->outcome);
    if (neverStarted)
        return Tr::tr("Not started");
    return clock.isValid() ? Tr::tr("Running") : Tr::tr("Waiting");
}

void RunModel::start()
{
    beginResetModel();
    m_rows.clear();
    m_rowNumbers.clear();
    endResetModel();
    rowFor({}, {}).clock.start();
}

RunRow &RunModel::rowFor(const QString &templateFolder, const QString &database)
{
    const std::pair key(database.isEmpty() ? QString() : templateFolder, database);
    if (!m_rowNumbers.contains(key)) {
        beginInsertRows({}, rowCount(), rowCount());
        m_rowNumbers.insert(key, rowCount());
        m_rows.append({.source = {key.first, key.second}});
        endInsertRows();
    }
    return m_rows[m_rowNumbers.value(key)];
}

void RunModel::apply(const QList<Event> &events)
{
    for (const Event &sent : events) {
        if (const auto *found = std::get_if<DatabasesFound>(&sent)) {
            for (const QString &database : found->databases)
                rowFor(found->templateFolder, database);
        } else if (const auto *progress = std::get_if<DatabaseProgress>(&sent)) {
            RunRow &row = rowFor(progress->source.templateFolder, progress->source.database);
            row.progress = *progress;
            if (!row.clock.isValid())
                row.clock.start();
        } else if (const auto *done = std::get_if<DatabaseFinished>(&sent)) {
            rowFor(done->report.templateFolder, done->report.database).report = done->report;
        }
    }
    const auto finished = std::ranges::count_if(
        std::as_const(m_rows), [](const RunRow &row) { return row.report.has_value(); });
    DatabaseProgress &whole = rowFor({}, {}).progress;
    whole.stepsDone = static_cast<int>(finished);
    whole.stepCount = rowCount() - 1;
}

void RunModel::finish(const RunReport &report)
{
    for (const DatabaseReport &database : report.databases)
        rowFor(database.templateFolder, database.database).report = database;
    rowFor({}, {}).report = DatabaseReport{.outcome = report.outcome,
                                           .applied = report.applied,
                                           .diagnostics = report.diagnostics,
                                           .duration = report.duration};
    for (RunRow &row : m_rows) {
        row.neverStarted = !row.report;
        row.clock.invalidate();
    }
    refreshAll();
}

void RunModel::refreshAll()
{
    if (!m_rows.isEmpty())
        emit dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
}

int RunModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int RunModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant RunModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const RunRow &row = m_rows[index.row()];
    const bool showsStatus = index.column() == StatusColumn || index.column() == ProgressColumn;
    switch (role) {
    case Qt::DisplayRole:
        return oneLine(runCell(row, index.column()));
    case Qt::ToolTipRole:
        return plainToolTip(runCell(row, index.column()));
    case Qt::AccessibleTextRole:
        return index.column() == ProgressColumn ? Tr::tr("%1%").arg(qRound(fractionOf(row) * 100))
                                                : runCell(row, index.column());
    case Qt::DecorationRole:
        return index.column() == StatusColumn ? QVariant(statusIcon(row)) : QVariant();
    case toneRole:
        return static_cast<int>(showsStatus ? toneOfRow(row) : Tone::Plain);
    case fractionRole:
        return fractionOf(row);
    default:
        return {};
    }
}

QVariant RunModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{Tr::tr("Database"), Tr::tr("Template"), Tr::tr("Status"),
                       Tr::tr("Progress"), Tr::tr("Time"),     Tr::tr("Step")}
        .value(section);
}

} // namespace Quench::Ui
