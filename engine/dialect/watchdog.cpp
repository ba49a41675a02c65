#include "engine/dialect/watchdog.h"

#include "engine/base/tr.h"
#include "engine/tokens/secrets.h"

#include <QRegularExpression>

namespace Quench {

using namespace std::chrono_literals;

constexpr auto patrolInterval = 40ms;
constexpr int looksPerLockTimeout = 4;

QString describeProcess(const QString &id, const QString &user, const QString &state,
                        const QString &query)
{
    static const QRegularExpression password(R"(\bpassword[\s=]+\S.*)",
                                             QRegularExpression::CaseInsensitiveOption);
    const QString shown = query.simplified().replace(password, "PASSWORD " + secretMask.toString());
    QStringList about{user, state};
    about.removeAll(QString());
    return Tr::tr("process %1 (%2): %3").arg(id, about.join(", "), shown);
}

Watchdog::Watchdog(Means means, ConnectOptions options)
    : m_means(std::move(means))
    , m_options(std::move(options))
    , m_thread([this](const std::stop_token &retire) { patrol(retire); })
{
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
    Lookout lookout;
    std::unique_lock lock(m_mutex);
    while (
        !m_wake.wait_for(lock, retire, patrolInterval, [&] { return retire.stop_requested(); })) {
        if (!m_nextLook) {
            lookout = nullptr;
        } else if (m_options.stop.stop_requested()) {
            // Under the lock, so that it cannot hit the rollback that follows. It is repeated, as
            // one that arrives between two statements is lost.
            m_means.cancel();
        } else if (m_options.lockTimeout > 0ms && Clock::now() >= *m_nextLook) {
            *m_nextLook = Clock::now() + m_options.lockTimeout / looksPerLockTimeout;
            lock.unlock();
            if (!lookout)
                lookout = m_means.openLookout();
            const QStringList found = lookout ? lookout() : QStringList();
            lock.lock();
            if (!found.isEmpty())
                m_blockers = found;
        }
    }
}

} // namespace Quench
