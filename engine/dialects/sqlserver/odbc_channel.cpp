#include "engine/dialects/sqlserver/odbc_channel.h"

#include "engine/dialect/faults.h"
#include "engine/dialect/watchdog.h"
#include "engine/dialects/sqlserver/login.h"
#include "engine/dialects/sqlserver/odbc_statement.h"
#include "engine/dialects/sqlserver/sql_text.h"

#include <atomic>

namespace Quench::SqlServer {
namespace {

struct Link
{
    Link(std::unique_ptr<SqlLogin> opened, const ConnectOptions &options)
        : login(std::move(opened))
        , statement(login->nativeHandle(), options)
    {
    }

    std::unique_ptr<SqlLogin> login;
    OdbcStatement statement;
};

Watchdog::Lookout openLookout(const Target &target, const QString &database, int session)
{
    auto opened = logIn(target, database);
    if (!opened.ok())
        return {};
    const auto observer = std::make_shared<Link>(
        std::move(*opened), ConnectOptions{.commandTimeout = std::chrono::seconds(5)});
    const QString sql = bundledQuery("blockers").replace(":waiter", QString::number(session));
    return [observer, sql] {
        return describeSessions(observer->statement.execute(sql).results.value(0));
    };
}

class OdbcChannel final : public Channel
{
public:
    OdbcChannel(std::unique_ptr<SqlLogin> login, const Target &target,
                const ConnectOptions &options)
        : m_link(std::move(login), options)
        , m_stop(options.stop)
        , m_watchdog(meansToWatch(target, options.database), options)
    {
    }

    Reply send(const QString &batch, OnStop onStop) override;
    Status stream(const QString &batch, const RowSink &take) override;
    QStringList blockers() const override { return m_watchdog.blockers(); }

private:
    Watchdog::Means meansToWatch(const Target &target, const QString &database);

    Reply sendWatched(const QString &batch, const RowSink &take);

    Link m_link;
    const std::stop_token m_stop;
    std::atomic<bool> m_cancelled = false;
    Watchdog m_watchdog;
};

Watchdog::Means OdbcChannel::meansToWatch(const Target &target, const QString &database)
{
    const int session =
        firstValue(m_link.statement.execute("SELECT @@SPID").results.value(0)).toInt();
    const auto cancel = [this] {
        m_cancelled = true;
        m_link.statement.cancel();
    };
    return {cancel, [=] { return openLookout(target, database, session); }};
}

Reply OdbcChannel::send(const QString &batch, OnStop onStop)
{
    return onStop == OnStop::Finish ? m_link.statement.execute(batch) : sendWatched(batch, {});
}

Status OdbcChannel::stream(const QString &batch, const RowSink &take)
{
    const Reply reply = sendWatched(batch, take);
    return reply.failure ? Status(*reply.failure) : Status();
}

Reply OdbcChannel::sendWatched(const QString &batch, const RowSink &take)
{
    if (m_stop.stop_requested())
        return {.failure = Fault::stopRequested()};
    Reply reply;
    {
        const Watchdog::Watch watch(m_watchdog);
        reply = m_link.statement.execute(batch, take);
    }
    // A cancel between two results ends the batch without any error.
    if (m_cancelled.exchange(false))
        reply.failure = Fault::stopRequested();
    return reply;
}

} // namespace

Result<std::unique_ptr<Channel>> openOdbcChannel(const Target &target,
                                                 const ConnectOptions &options)
{
    Result<std::unique_ptr<SqlLogin>> login = logIn(target, options.database);
    if (!login.ok())
        return login.diagnostics();
    return std::unique_ptr<Channel>(
        std::make_unique<OdbcChannel>(std::move(*login), target, options));
}

QStringList describeSessions(const Rows &rows)
{
    constexpr qsizetype longestShown = 500;
    QStringList found;
    for (const Row &row : rows) {
        Fields fields(row);
        const QString id = fields.text();
        const QString user = fields.text();
        const QString state = fields.text();
        found << describeProcess(id, user, state, fields.text().left(longestShown));
    }
    return found;
}

} // namespace Quench::SqlServer
