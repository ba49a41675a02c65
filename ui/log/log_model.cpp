#include "ui/log/log_model.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/views.h"

namespace Quench::Ui {
namespace {

constexpr qsizetype longestLogLine = 8000;

struct LevelLook
{
    QString name;
    Tone tone;
};

LevelLook lookOf(LogLevel level)
{
    switch (level) {
    case LogLevel::Detail:
        return {Tr::tr("detail"), Tone::Faint};
    case LogLevel::Info:
        return {Tr::tr("info"), Tone::Plain};
    case LogLevel::Notice:
        return {Tr::tr("server"), Tone::Accent};
    case LogLevel::Warning:
        return {Tr::tr("warning"), Tone::Caution};
    case LogLevel::Error:
        break;
    }
    return {Tr::tr("error"), Tone::Danger};
}

QString placedMessage(const LogEvent &line)
{
    if (line.level < LogLevel::Warning || line.location.file.isEmpty()
        || line.message.contains(line.location.file))
        return line.message;
    return line.location.toText() + ": " + line.message;
}

QString logCell(const LogEvent &line, int column)
{
    switch (column) {
    case LogModel::TimeColumn:
        return line.time.toLocalTime().toString("HH:mm:ss");
    case LogModel::LevelColumn:
        return lookOf(line.level).name;
    case LogModel::DatabaseColumn:
        return oneLine(line.source.database);
    default:
        return oneLine(placedMessage(line));
    }
}

} // namespace

bool LogFilter::accepts(const LogEvent &line) const
{
    return line.level >= lowestLevel && (database.isEmpty() || line.source.database == database)
           && (text.isEmpty() || placedMessage(line).contains(text, Qt::CaseInsensitive));
}

LogModel::LogModel(qsizetype capacity)
    : m_capacity(capacity)
{
}

void LogModel::append(const QList<LogEvent> &lines)
{
    std::vector<const LogEvent *> accepted;
    for (const LogEvent &line : lines) {
        LogEvent &kept = m_lines.emplace_back(line);
        if (kept.message.size() > longestLogLine)
            kept.message = kept.message.left(longestLogLine) + "…";
        if (m_filter.accepts(kept))
            accepted.push_back(&kept);
    }
    if (!accepted.empty()) {
        beginInsertRows({}, rowCount(), rowCount() + static_cast<int>(accepted.size()) - 1);
        m_shown.insert(m_shown.end(), accepted.begin(), accepted.end());
        endInsertRows();
    }
    if (std::ssize(m_lines) > m_capacity)
        dropOldest(std::ssize(m_lines) - m_capacity);
}

void LogModel::dropOldest(qsizetype count)
{
    int shown = 0;
    for (qsizetype i = 0; i < count && shown < rowCount(); ++i)
        shown += m_shown[shown] == &m_lines[i] ? 1 : 0;
    if (shown > 0) {
        beginRemoveRows({}, 0, shown - 1);
        m_shown.erase(m_shown.begin(), m_shown.begin() + shown);
        endRemoveRows();
    }
    m_lines.erase(m_lines.begin(), m_lines.begin() + count);
    m_dropped += count;
}

void LogModel::clear()
{
    beginResetModel();
    m_shown.clear();
    m_lines.clear();
    m_dropped = 0;
    endResetModel();
}

void LogModel::setFilter(const LogFilter &filter)
{
    beginResetModel();
    m_filter = filter;
    m_shown.clear();
    for (const LogEvent &line : m_lines) {
        if (m_filter.accepts(line))
            m_shown.push_back(&line);
    }
    endResetModel();
}

QString LogModel::shownText() const
{
    QString text;
    if (m_dropped > 0) {
        text = counted(m_dropped, Tr::tr("%1 earlier line was not kept."),
                       Tr::tr("%1 earlier lines were not kept."))
               + '\n';
    }
    for (const LogEvent *line : m_shown) {
        const QStringList cells{line->time.toUTC().toString(Qt::ISODateWithMs),
                                lookOf(line->level).name, line->source.database,
                                placedMessage(*line)};
        text += printable(cells.join('\t')) + '\n';
    }
    return text;
}

int LogModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_shown.size());
}

int LogModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant LogModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const LogEvent &line = lineAt(index.row());
    switch (role) {
    case Qt::DisplayRole:
        return logCell(line, index.column());
    case Qt::ToolTipRole:
        return plainToolTip(line.message);
    case toneRole:
        return static_cast<int>(index.column() == TimeColumn ? Tone::Faint
                                                             : lookOf(line.level).tone);
    default:
        return {};
    }
}

} // namespace Quench::Ui
