#include "engine/dialects/sqlserver/server_errors.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"

#include <QHash>
#include <QRegularExpression>

namespace Quench::SqlServer {
namespace {

constexpr int noSuchProcedure = 2812;

const char *faultFor(int number, const QString &message)
{
    if (message.trimmed().compare(u"SCHEMASMITH: SHOULD NOT APPLY", Qt::CaseInsensitive) == 0)
        return Fault::skipSignal;
    static const QHash<int, const char *> byNumber{
        {1205, Fault::lockTimeout}, // Chosen as a deadlock's victim.
        {1222, Fault::lockTimeout},
        {229, Fault::denied}, // On an object, a column, the database, an action, the server.
        {230, Fault::denied},
        {262, Fault::denied},
        {297, Fault::denied},
        {300, Fault::denied},
        {3906, Fault::denied},           // The database is read-only.
        {226, Fault::needsAutocommit},   // Not allowed in a multi-statement transaction.
        {574, Fault::needsAutocommit},   // Cannot be used inside a user transaction.
        {15002, Fault::needsAutocommit}, // A procedure that cannot run within one.
        {596, Fault::connectionLost},    // The session was killed.
        {220, Fault::badValue},          // Overflows and failed conversions.
        {241, Fault::badValue},
        {242, Fault::badValue},
        {245, Fault::badValue},
        {8114, Fault::badValue},
        {8115, Fault::badValue},
        {8169, Fault::badValue},
        {2628, Fault::badValue}, // Would be truncated.
        {8152, Fault::badValue},
        {6522, Fault::badValue}, // Refused by a CLR type.
    };
    const bool isBadXml = number >= 9400 && number < 9500;
    return byNumber.value(number, isBadXml ? Fault::badValue : Fault::server);
}

} // namespace

Diagnostic serverError(int number, const QString &message)
{
    Diagnostic failure = error(faultFor(number, message), message);
    failure.serverCode = QString::number(number);
    if (number == noSuchProcedure && message.contains(u"TableQuench", Qt::CaseInsensitive))
        failure.hint = tableQuenchAdvice();
    return failure;
}

QString withoutOrigin(const QString &message)
{
    static const QRegularExpression origin(
        R"(^(\[(unixODBC|Microsoft|FreeTDS|Driver Manager|[^\]]*(SQL Server|ODBC)[^\]]*)\])+)");
    return QString(message).remove(origin);
}

QString tableQuenchAdvice()
{
    return Tr::tr("Quench Studio compares tables on the client and installs no such procedure. "
                  "Remove the call, and declare the table under Tables: it is then created before "
                  "the Before scripts run. If the script needs the table's keys too, move it to a "
                  "folder with the slot AfterTablesScripts.");
}

} // namespace Quench::SqlServer
