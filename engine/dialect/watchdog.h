#pragma once

#include "engine/dialect/connection.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace Quench {

// "process 4711 (app, idle in transaction): SELECT …"
QString describeProcess(const QString &id, const QString &user, const QString &state,
                        const QString &query);

// While a connection's thread waits for the server, this one cancels the statement if a stop is
// requested, and looks from a second connection for whoever is blocking it.
class Watchdog
{
public:
    // Describes the sessions that the watched one waits for. It owns the second connection.
    using Lookout = std::function<QStringList()>;

    // Both are called on the watchdog's thread, where a lookout is also destroyed.
    struct Means
    {
        std::function<void()> cancel;
        std::function<Lookout()> openLookout; // Gives an empty one if it cannot connect.
    };

    Watchdog(Means means, ConnectOptions options);
    ~Watchdog() = default;
    Q_DISABLE_COPY_MOVE(Watchdog)

    // Marks the time that the connection is waiting.
    class Watch
    {
    public:
        explicit Watch(Watchdog &watchdog);
        ~Watch();
        Q_DISABLE_COPY_MOVE(Watch)

    private:
        Watchdog &m_watchdog;
    };

    // Those last seen during the current wait.
    QStringList blockers() const;

private:
    using Clock = std::chrono::steady_clock;

    void patrol(const std::stop_token &retire);

    const Means m_means;
    const ConnectOptions m_options;

    mutable std::mutex m_mutex;
    std::condition_variable_any m_wake;
    std::optional<Clock::time_point> m_nextLook; // Set while the connection is waiting.
    QStringList m_blockers;
    std::jthread m_thread; // Last, so that it ends first.
};

} // namespace Quench
