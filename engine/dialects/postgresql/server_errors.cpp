#include "engine/dialects/postgresql/server_errors.h"

#include "engine/dialect/faults.h"

#include <libpq-fe.h>

namespace Quench::Postgres {
namespace {

QString errorField(const PGresult *result, int field)
{
    return QString::fromUtf8(PQresultErrorField(result, field));
}

const char *faultFor(const QString &state, const QString &message)
{
    if (message.trimmed().compare(u"SCHEMASMITH: SHOULD NOT APPLY", Qt::CaseInsensitive) == 0)
        return Fault::skipSignal;
    static const QHash<QString, const char *> byState{
        {"55P03", Fault::lockTimeout},     // lock_not_available
        {"40P01", Fault::lockTimeout},     // deadlock_detected
        {"42501", Fault::denied},          // insufficient_privilege
        {"25006", Fault::denied},          // read_only_sql_transaction
        {"25001", Fault::needsAutocommit}, // active_sql_transaction
        {"2D000", Fault::needsAutocommit}, // A COMMIT inside a procedure or block.
        {"55P04", Fault::needsAutocommit}, // An enum label used before it is committed.
        {"57P01", Fault::connectionLost},  // admin_shutdown
        {"23514", Fault::badValue},        // check_violation
    };
    return byState.value(state, state.startsWith("22") ? Fault::badValue : Fault::server);
}

// The server counts characters from 1, where QString counts UTF-16 units.
int lineAt(const QString &sql, qsizetype position)
{
    return position > 0 ? 1 + static_cast<int>(sql.toUcs4().mid(0, position - 1).count('\n')) : 0;
}

} // namespace

Diagnostic serverError(const Answer &answer, const QString &sql)
{
    const PGresult *result = answer.handle();
    const QString state = errorField(result, PG_DIAG_SQLSTATE);
    const QString message = errorField(result, PG_DIAG_MESSAGE_PRIMARY);
    Diagnostic failure = error(faultFor(state, message), message);
    failure.serverCode = state;
    failure.location.line = lineAt(sql, errorField(result, PG_DIAG_STATEMENT_POSITION).toInt());

    QStringList more{errorField(result, PG_DIAG_MESSAGE_DETAIL),
                     errorField(result, PG_DIAG_MESSAGE_HINT), errorContext(answer)};
    more.removeAll(QString());
    failure.hint = more.join('\n');
    return failure;
}

QString errorContext(const Answer &answer)
{
    return errorField(answer.handle(), PG_DIAG_CONTEXT);
}

QString noticeText(const pg_result *notice)
{
    const QString severity = errorField(notice, PG_DIAG_SEVERITY_NONLOCALIZED);
    const QString message = errorField(notice, PG_DIAG_MESSAGE_PRIMARY);
    return severity == "NOTICE" ? message : severity + ": " + message;
}

} // namespace Quench::Postgres
