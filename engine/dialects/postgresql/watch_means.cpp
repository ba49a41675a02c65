#include "engine/dialects/postgresql/watch_means.h"

#include "engine/dialects/postgresql/sql_text.h"

#include <QSqlQuery>
#include <QVariant>

#include <libpq-fe.h>

#include <array>

namespace Quench::Postgres {
namespace {

QStringList findBlockers(const Login &observer, int process)
{
    QSqlQuery query(observer.database());
    QStringList found;
    if (!query.exec(bundledQuery("blockers").replace(":waiter", QString::number(process))))
        return found;
    while (query.next()) {
        found << describeProcess(query.value(0).toString(), query.value(1).toString(),
                                 query.value(2).toString(), query.value(3).toString());
    }
    return found;
}

} // namespace

Watchdog::Means meansToWatch(pg_conn *connection, const Target &target, const QString &database)
{
    const std::shared_ptr<PGcancel> canceller(PQgetCancel(connection), PQfreeCancel);
    const auto cancel = [canceller] {
        std::array<char, 256> ignored{};
        PQcancel(canceller.get(), ignored.data(), ignored.size());
    };
    const int process = PQbackendPID(connection);
    const auto openLookout = [target, database, process]() -> Watchdog::Lookout {
        auto opened = Login::open(target, database);
        if (!opened.ok())
            return {};
        const std::shared_ptr<Login> observer = std::move(*opened);
        return [observer, process] { return findBlockers(*observer, process); };
    };
    return {cancel, openLookout};
}

} // namespace Quench::Postgres
