#include "engine/dialects/dialect_registry.h"
#include "engine/quench/session.h"

namespace Quench {
namespace {

Result<std::unique_ptr<Connection>> connectReadOnly(const Target &target, QString database,
                                                    const std::stop_token &stop)
{
    const Dialect &dialect = dialectFor(target.platform);
    if (database.isEmpty())
        database = adminDatabaseOf(target, dialect);
    return dialect.connect(target, {.database = database, .readOnly = true, .stop = stop});
}

} // namespace

Result<QString> testConnection(const Target &target)
{
    const auto connection = connectReadOnly(target, {}, {});
    if (!connection.ok())
        return connection.diagnostics();
    const ServerInfo &server = (*connection)->server();
    return QString(server.name + ' ' + server.version);
}

Result<TokenSet> evaluateQueryTokens(const TokenSet &tokens, const Target &target,
                                     const QString &database, const std::stop_token &stop)
{
    const auto connection = connectReadOnly(target, database, stop);
    if (!connection.ok())
        return connection.diagnostics();
    TokenSet evaluated = tokens;
    Diagnostics failures = evaluateQueries(evaluated, **connection).diagnostics();
    for (Diagnostic &failure : failures)
        failure.message = tokens.redact(failure.message);
    if (hasErrors(failures))
        return failures;
    return evaluated;
}

} // namespace Quench
