#include "engine/dialects/postgresql/watchdog.h"

#include "engine/base/tr.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/tokens/secrets.h"

#include <QRegularExpression>
#include <QSqlQuery>
#include <QVariant>

#include <libpq-fe.h>

#include <array>

namespace Quench::Postgres {

using namespace std::chrono_literals;

constexpr auto patrolInterval = 40ms;
constexpr int looksPerLockTimeout = 4;

QString describeProcess(const QString &id, const QString &user, const QString &state,
                        const QString &query)
{
    static const QRegularExpression password(R"(\bpassword\s+\S.*)",
                                             QRegularExpression::CaseInsensitiveOption);
    const QString shown = query.simplified().replace(password, "PASSWORD " + secretMask.toString());
    QStringList about{user, state};
    about.removeAll(QString());
    return Tr::tr("process %1 (%2): %3").arg(id, about.join(", "), shown);
}

Watchdog::Watchdog(pg_conn *connection, Target target, ConnectOptions options)
    : m_target(std::move(target))
    , m_options(std::move(options))
    , m_process(PQbackendPID(connection))
    , m_cancel(PQgetCancel(connection))
    , m_thread([this](const std::stop_token &retire) { patrol(retire); })
{
}

Watchdog::~Watchdog()
{
    m_thread.request_stop();
    m_thread.join();
    PQfreeCancel(m_cancel);
}

Watchdog::Watch::Watch(Watchdog &watchdog)
    : m_watchdog(watchdog)
{
    const std::scoped_lock lock(watchdog.m_mutex);
    watchdog.m_nextLook = Clock::now() + watchdog.m_options.lockTimeout / looksPerLockTimeout;
    watchdog.m_blockers.clear();
}

Watchdog::Watch::~Watch()
{
    const std::scoped_lock lock(m_watchdog.m_mutex);
    m_watchdog.m_nextLook.reset();
}

QStringList Watchdog::blockers() const
{
    const std::scoped_lock lock(m_mutex);
    return m_blockers;
}

void Watchdog::patrol(const std::stop_token &retire)
{
    std::unique_ptr<Login> observer;
    std::unique_lock lock(m_mutex);
    while (
        !m_wake.wait_for(lock, retire, patrolInterval, [&] { return retire.stop_requested(); })) {
        if (!m_nextLook) {
            observer.reset();
        } else if (m_options.stop.stop_requested()) {
            // Under the lock, so that it cannot hit the rollback that follows. It is repeated, as
            // one that arrives between two statements is lost.
            std::array<char, 256> ignored{};
            PQcancel(m_cancel, ignored.data(), ignored.size());
        } else if (m_options.lockTimeout > 0ms && Clock::now() >= *m_nextLook) {
            *m_nextLook = Clock::now() + m_options.lockTimeout / looksPerLockTimeout;
            lock.unlock();
            const QStringList found = findBlockers(observer);
            lock.lock();
            if (!found.isEmpty())
                m_blockers = found;
        }
    }
}

QStringList Watchdog::findBlockers(std::unique_ptr<Login> &observer) const
{
    if (!observer) {
        auto opened = Login::open(m_target, m_options.database);
        if (!opened.ok())
            return {};
        observer = std::move(*opened);
    }
    QSqlQuery query(observer->database());
    QStringList found;
    if (!query.exec(bundledQuery("blockers").replace(":waiter", QString::number(m_process))))
        return found;
    while (query.next()) {
        found << describeProcess(query.value(0).toString(), query.value(1).toString(),
                                 query.value(2).toString(), query.value(3).toString());
    }
    return found;
}

} // namespace Quench::Postgres
