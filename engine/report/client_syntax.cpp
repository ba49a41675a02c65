#include "engine/report/client_syntax.h"

#include <QRegularExpression>

namespace Quench {
namespace {

QString psqlConnect(const QString &database)
{
    static const QRegularExpression plainName(R"(\A\w+\z)");
    if (plainName.match(database).hasMatch())
        return "\\connect " + database;
    // psql takes a name with "=" for a connection string, and no quoting admits a line break.
    return "\\connect -reuse-previous=on postgresql:///"
           + QString::fromLatin1(database.toUtf8().toPercentEncoding());
}

} // namespace

const ClientSyntax *clientSyntaxFor(Platform platform)
{
    static const ClientSyntax psql{
        .client = "psql",
        .stopOnError = "\\set ON_ERROR_STOP on",
        .continueOnError = "\\set ON_ERROR_STOP off",
        .useUtf8 = "\\encoding UTF8",
        .connect = psqlConnect,
        .begin = "BEGIN;",
        .commit = "COMMIT;",
        .commandMark = '\\',
        .fail = "DO $$ BEGIN RAISE 'The statement above is not valid SQL.'; END $$;"};
    return platform == Platform::PostgreSql ? &psql : nullptr;
}

} // namespace Quench
