#pragma once

#include "engine/base/result.h"
#include "engine/plan/events.h"

#include <QAbstractTableModel>
#include <QCache>
#include <QSet>
#include <QTimer>

namespace Quench::Ui {

class Spool;

struct LogFilter
{
    LogLevel lowestLevel = LogLevel::Info;
    QString database; // Empty lets all pass.
    QString text;

    bool accepts(const LogEvent &line) const;
};

// The lines of a log that pass a filter. They stay on disk, and are sifted a few milliseconds at a
// time, so a long log's rows arrive over several turns of the event loop.
class LogModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    enum Column { TimeColumn, LevelColumn, DatabaseColumn, MessageColumn, ColumnCount };

    LogModel();

    void append(const QList<LogEvent> &lines);
    void clear();
    void setLines(std::shared_ptr<Spool> encoded);
    void setFilter(const LogFilter &filter);
    bool isSifting() const { return m_nextSlice.isActive(); }
    LogEvent lineAt(int row) const;

    // For any thread: writes the lines that pass the filter as text.
    std::function<Status()> saverTo(const QString &path) const;

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;

signals:
    void databaseSeen(const QString &database); // Once for each.

private:
    // Whole lines, of which some pass.
    struct Block
    {
        qint64 offset = 0;
        qint64 size = 0;
        int firstRow = 0;
    };

    void restart();
    void sift();
    int siftPiece(int firstRow);

    std::shared_ptr<Spool> m_spool;
    LogFilter m_filter;
    qint64 m_sifted = 0; // In bytes.
    int m_rowCount = 0;
    QList<Block> m_blocks;
    mutable QCache<qsizetype, QList<LogEvent>> m_passedInBlock{4};
    QSet<QString> m_databases;
    QTimer m_nextSlice;
};

} // namespace Quench::Ui
