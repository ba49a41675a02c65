#include "ui/run/event_relay.h"

#include <QThread>

namespace Quench::Ui {
namespace {

constexpr qsizetype mostWaitingLines = 10'000;

} // namespace

EventRelay::EventRelay()
{
    m_pause.setSingleShot(true);
    m_pause.setInterval(40);
    connect(&m_pause, &QTimer::timeout, this, &EventRelay::flush);
    connect(this, &EventRelay::firstQueued, &m_pause, qOverload<>(&QTimer::start),
            Qt::QueuedConnection);
}

EventSink EventRelay::sink()
{
    return [this](const Event &sent) {
        QMutexLocker lock(&m_mutex);
        // Slows a flood that the window cannot follow. Waiting for the window instead could
        // deadlock, since it waits for the engine when it closes.
        if (m_lines.size() > mostWaitingLines) {
            lock.unlock();
            QThread::msleep(1);
            lock.relock();
        }
        if (m_lines.isEmpty() && m_events.isEmpty())
            emit firstQueued();
        if (const auto *line = std::get_if<LogEvent>(&sent))
            m_lines << *line;
        else
            m_events << sent;
    };
}

void EventRelay::flush()
{
    QMutexLocker lock(&m_mutex);
    const QList<LogEvent> lines = std::exchange(m_lines, {});
    const QList<Event> events = std::exchange(m_events, {});
    lock.unlock();
    if (!lines.isEmpty())
        emit logged(lines);
    if (!events.isEmpty())
        emit progressed(events);
}

} // namespace Quench::Ui
