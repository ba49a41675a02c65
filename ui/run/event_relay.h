#pragma once

#include "engine/plan/events.h"

#include <QMutex>
#include <QObject>
#include <QTimer>

namespace Quench::Ui {

// Carries the engine's events to the window's thread in batches, so that a flood of them costs
// the event loop a few turns a second.
class EventRelay : public QObject
{
    Q_OBJECT

public:
    EventRelay();

    EventSink sink(); // For any thread, while the relay lives.
    void flush();

signals:
    void logged(const QList<Quench::LogEvent> &lines);
    void progressed(const QList<Quench::Event> &events); // All that are not log lines.
    void firstQueued();

private:
    QMutex m_mutex;
    QList<LogEvent> m_lines;
    QList<Event> m_events;
    QTimer m_pause;
};

} // namespace Quench::Ui
