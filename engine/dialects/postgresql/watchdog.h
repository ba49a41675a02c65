#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialects/postgresql/login.h"

#include <condition_variable>
#include <mutex>
#include <thread>

struct pg_cancel;

namespace Quench::Postgres {

// "process 4711 (app, idle in transaction): SELECT …"
QString describeProcess(const QString &id, const QString &user, const QString &state,
                        const QString &query);

// While a connection's thread waits for the server, this one cancels the statement if a stop is
// requested, and looks from a second connection for whoever is blocking it.
class Watchdog
{
public:
    Watchdog(pg_conn *connection, Target target, ConnectOptions options);
    ~Watchdog();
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
    QStringList findBlockers(std::unique_ptr<Login> &observer) const;

    const Target m_target;
    const ConnectOptions m_options;
    const int m_process;
    pg_cancel *m_cancel;

    mutable std::mutex m_mutex;
    std::condition_variable_any m_wake;
    std::optional<Clock::time_point> m_nextLook; // Set while the connection is waiting.
    QStringList m_blockers;
    std::jthread m_thread;
};

} // namespace Quench::Postgres
