#include "ui/log/log_model.h"

#include "engine/base/tr.h"
#include "ui/common/plain_text.h"
#include "ui/common/spool.h"
#include "ui/common/views.h"
#include "ui/log/log_format.h"

#include <QDir>
#include <QElapsedTimer>
#include <QSaveFile>

namespace Quench::Ui {
namespace {

constexpr qint64 logPieceBytes = 32LL * 1024;

// Whole lines from `offset` on: about a piece's worth, or one that is longer.
QByteArray readLogPiece(const Spool &spool, qint64 offset)
{
    for (qint64 wanted = logPieceBytes;; wanted *= 4) {
        QByteArray bytes = spool.read(offset, wanted);
        if (bytes.size() < wanted)
            return bytes;
        if (const qsizetype end = bytes.lastIndexOf('\n'); end >= 0)
            return bytes.first(end + 1);
    }
}

QList<LogEvent> decodeLogPiece(QByteArrayView bytes)
{
    QList<LogEvent> lines;
    for (qsizetype start = 0, end = 0; start < bytes.size(); start = end + 1) {
        end = bytes.indexOf('\n', start);
        if (end < 0)
            end = bytes.size();
        lines << decodeLogLine(bytes.sliced(start, end - start));
    }
    return lines;
}

Tone toneOfLevel(LogLevel level)
{
    switch (level) {
    case LogLevel::Detail:
        return Tone::Faint;
    case LogLevel::Info:
        return Tone::Plain;
    case LogLevel::Notice:
        return Tone::Accent;
    case LogLevel::Warning:
        return Tone::Caution;
    case LogLevel::Error:
        break;
    }
    return Tone::Danger;
}

QString logCell(const LogEvent &line, int column)
{
    switch (column) {
    case LogModel::TimeColumn:
        return line.time.toLocalTime().toString("HH:mm:ss");
    case LogModel::LevelColumn:
        return levelName(line.level);
    case LogModel::DatabaseColumn:
        return oneLine(line.source.database);
    default:
        return oneLine(placedMessage(line));
    }
}

QString lineWithHint(const LogEvent &line)
{
    if (line.location.file.isEmpty())
        return line.message;
    return Tr::tr("%1\n\nDouble-click to open %2").arg(line.message, line.location.toText());
}

QByteArray savedLine(const LogEvent &line)
{
    const QStringList cells{line.time.toString(Qt::ISODateWithMs), levelName(line.level),
                            line.source.database, placedMessage(line)};
    // Indented, the further lines of a message cannot pass for lines of the log.
    return printable(cells.join('\t')).replace('\n', "\n\t").toUtf8() + '\n';
}

Status saveLog(const Spool &spool, qint64 end, const LogFilter &filter, const QString &path)
{
    QSaveFile file(path);
    bool isWritten = file.open(QIODevice::WriteOnly);
    for (qint64 offset = 0; isWritten && offset < end;) {
        const QByteArray piece = readLogPiece(spool, offset);
        offset += piece.size();
        QByteArray text;
        for (const LogEvent &line : decodeLogPiece(piece)) {
            if (filter.accepts(line))
                text += savedLine(line);
        }
        isWritten = !piece.isEmpty() && file.write(text) == text.size();
    }
    if (isWritten && file.commit())
        return {};
    return error("file.write", file.errorString(), {QDir::toNativeSeparators(path)});
}

} // namespace

bool LogFilter::accepts(const LogEvent &line) const
{
    return line.level >= lowestLevel && (database.isEmpty() || line.source.database == database)
           && (text.isEmpty() || placedMessage(line).contains(text, Qt::CaseInsensitive));
}

LogModel::LogModel()
    : m_spool(std::make_shared<Spool>())
{
    m_nextSlice.setSingleShot(true);
    connect(&m_nextSlice, &QTimer::timeout, this, &LogModel::sift);
}

void LogModel::append(const QList<LogEvent> &lines)
{
    QByteArray bytes;
    for (const LogEvent &line : lines)
        bytes += encodeLogLine(line);
    m_spool->append(bytes);
    sift();
}

void LogModel::clear()
{
    setLines(std::make_shared<Spool>());
}

void LogModel::setLines(std::shared_ptr<Spool> encoded)
{
    m_spool = std::move(encoded);
    m_databases.clear();
    restart();
}

void LogModel::setFilter(const LogFilter &filter)
{
    m_filter = filter;
    restart();
}

void LogModel::restart()
{
    beginResetModel();
    m_sifted = 0;
    m_rowCount = 0;
    m_blocks.clear();
    m_passedInBlock.clear();
    endResetModel();
    sift();
}

void LogModel::sift()
{
    constexpr int sliceMilliseconds = 15;
    QElapsedTimer clock;
    clock.start();
    int added = 0;
    while (m_sifted < m_spool->size() && !clock.hasExpired(sliceMilliseconds))
        added += siftPiece(m_rowCount + added);
    if (added > 0) {
        beginInsertRows({}, m_rowCount, m_rowCount + added - 1);
        m_rowCount += added;
        endInsertRows();
    }
    if (m_sifted < m_spool->size())
        m_nextSlice.start();
    else
        m_nextSlice.stop();
}

int LogModel::siftPiece(int firstRow)
{
    const QByteArray piece = readLogPiece(*m_spool, m_sifted);
    const qint64 offset = m_sifted;
    // A file that another program has cut short gives nothing more.
    m_sifted = piece.isEmpty() ? m_spool->size() : offset + piece.size();
    int passed = 0;
    for (const LogEvent &line : decodeLogPiece(piece)) {
        passed += m_filter.accepts(line) ? 1 : 0;
        if (const QString &name = line.source.database;
            !name.isEmpty() && !m_databases.contains(name)) {
            m_databases.insert(name);
            emit databaseSeen(name);
        }
    }
    if (passed == 0)
        return 0;
    // Lines that trickle in share a block.
    if (!m_blocks.isEmpty() && m_sifted - m_blocks.last().offset <= logPieceBytes) {
        m_blocks.last().size = m_sifted - m_blocks.last().offset;
        m_passedInBlock.remove(m_blocks.size() - 1);
    } else {
        m_blocks.append({offset, piece.size(), firstRow});
    }
    return passed;
}

LogEvent LogModel::lineAt(int row) const
{
    const qsizetype place =
        std::ranges::upper_bound(m_blocks, row, {}, &Block::firstRow) - m_blocks.begin() - 1;
    const Block &block = m_blocks[place];
    if (!m_passedInBlock.contains(place)) {
        QList<LogEvent> lines = decodeLogPiece(m_spool->read(block.offset, block.size));
        lines.removeIf([this](const LogEvent &line) { return !m_filter.accepts(line); });
        m_passedInBlock.insert(place, new QList<LogEvent>(std::move(lines)));
    }
    return m_passedInBlock[place]->value(row - block.firstRow);
}

std::function<Status()> LogModel::saverTo(const QString &path) const
{
    return [spool = m_spool, end = m_spool->size(), filter = m_filter, path] {
        return saveLog(*spool, end, filter, path);
    };
}

int LogModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : m_rowCount;
}

int LogModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant LogModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    switch (role) {
    case Qt::DisplayRole:
        return logCell(lineAt(index.row()), index.column());
    case Qt::ToolTipRole:
        return plainToolTip(lineWithHint(lineAt(index.row())));
    case toneRole:
        return static_cast<int>(
            index.column() == TimeColumn ? Tone::Faint : toneOfLevel(lineAt(index.row()).level));
    default:
        return {};
    }
}

} // namespace Quench::Ui
