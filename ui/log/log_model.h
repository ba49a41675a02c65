#pragma once

#include "engine/plan/events.h"

#include <QAbstractTableModel>

#include <deque>

namespace Quench::Ui {

struct LogFilter
{
    LogLevel lowestLevel = LogLevel::Info;
    QString database; // Empty lets all pass.
    QString text;

    bool accepts(const LogEvent &line) const;
};

// The latest lines of the log that pass a filter.
class LogModel : public QAbstractTableModel
{
public:
    enum Column { TimeColumn, LevelColumn, DatabaseColumn, MessageColumn, ColumnCount };

    explicit LogModel(qsizetype capacity = 200'000);

    void append(const QList<LogEvent> &lines);
    void clear();
    void setFilter(const LogFilter &filter);
    const LogEvent &lineAt(int row) const { return *m_shown[row]; }
    QString shownText() const;

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;

private:
    void dropOldest(qsizetype count);

    qsizetype m_capacity;
    qint64 m_dropped = 0;
    LogFilter m_filter;
    std::deque<LogEvent> m_lines; // A deque's items stay in place while its ends change.
    std::deque<const LogEvent *> m_shown;
};

} // namespace Quench::Ui
