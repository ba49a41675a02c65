#include "engine/sandbox/databases.h"

#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"

#include <QScopeGuard>
#include <QSqlDatabase>
#include <QSqlError>
#include <QSqlQuery>
#include <QUuid>

namespace Quench {
namespace {

Diagnostic sandboxSqlFailure(const QSqlError &failure)
{
    Diagnostic problem = error("server.error", failure.databaseText().trimmed());
    problem.serverCode = failure.nativeErrorCode();
    return problem;
}

Status runOnSandbox(const Target &target, const QString &database, const QString &sql)
{
    const QString name = QUuid::createUuid().toString();
    const auto forget = qScopeGuard([&name] { QSqlDatabase::removeDatabase(name); });
    QSqlDatabase connection = QSqlDatabase::addDatabase("QPSQL", name);
    connection.setHostName(target.host);
    connection.setPort(target.port);
    connection.setDatabaseName(database);
    if (!connection.open(target.user, target.password))
        return sandboxSqlFailure(connection.lastError());

    QSqlQuery query(connection);
    // The failure of a later statement shows only on reaching its result.
    for (bool more = query.exec(sql); more;)
        more = query.nextResult();
    if (query.lastError().isValid())
        return sandboxSqlFailure(query.lastError());
    return {};
}

} // namespace

Status createDatabase(const Target &target, const QString &name, const QString &setupSql)
{
    // The server would cut a longer name short, with no more than a notice.
    constexpr int longestName = 63;
    if (name.toUtf8().size() > longestName)
        return error("sandbox.name",
                     Tr::tr("A database's name has at most %1 bytes.").arg(longestName));

    const QString create = "CREATE DATABASE " + rulesFor(target.platform).quoteName(name);
    Status created = runOnSandbox(target, "postgres", create);
    if (!created.ok() || setupSql.isEmpty())
        return created;
    return runOnSandbox(target, name, setupSql);
}

} // namespace Quench
