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

// The client reads USE itself, and only to the end of the line.
QString mysqlConnect(const QString &database)
{
    static const QRegularExpression readable(R"(\A[^`\\;\r\n]+\z)");
    if (readable.match(database).hasMatch())
        return "USE `" + database + "`;";
    return "SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'The client cannot name this database.';";
}

// The client would cut a routine's body at its first semicolon.
QString mysqlTerminate(const QString &statement)
{
    if (!statement.contains(';'))
        return statement + ";\n";
    QString delimiter = "//";
    while (statement.contains(delimiter))
        delimiter += '/';
    return QString("DELIMITER %1\n%2\n%1\nDELIMITER ;\n").arg(delimiter, statement);
}

const ClientSyntax &mysqlSyntax()
{
    static const ClientSyntax syntax{
        .client = "mysql",
        .stopOnError = "SET sql_mode = CONCAT(REPLACE(@@sql_mode, 'NO_BACKSLASH_ESCAPES', ''), "
                       "',STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION');",
        .useUtf8 = "SET NAMES utf8mb4;",
        .connect = mysqlConnect,
        .begin = "BEGIN;",
        .commit = "COMMIT;",
        .commandMark = '\\',
        .fail =
            "SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'The statement above is not valid SQL.';",
        .terminate = mysqlTerminate,
        .commandWords = {"system", "source", "tee", "pager", "edit", "connect", "delimiter", "exit",
                         "quit", "charset"}};
    return syntax;
}

// -x keeps it from reading $(name) as a variable, and -f names the file's encoding.
const ClientSyntax &sqlcmdSyntax()
{
    static const ClientSyntax syntax{
        .client = "sqlcmd -x -f 65001",
        .stopOnError = ":on error exit",
        .continueOnError = ":on error ignore",
        .useUtf8 = "SET ANSI_NULLS, ANSI_PADDING, ANSI_WARNINGS, ARITHABORT, "
                   "CONCAT_NULL_YIELDS_NULL, QUOTED_IDENTIFIER ON;\nGO",
        .connect = [](const QString &database) -> QString {
            return "USE [" + QString(database).replace(']', "]]") + "];\nGO";
        },
        .begin = "BEGIN TRANSACTION;\nGO",
        .commit = "COMMIT TRANSACTION;\nGO",
        .commandMark = '\0',
        .fail = "THROW 50000, 'The statement above is not valid SQL.', 1;\nGO",
        .terminate = [](const QString &statement) -> QString { return statement + "\nGO\n"; },
        .lineCommands = {":", "!!", "go", "exit", "quit", "reset", "ed"}};
    return syntax;
}

} // namespace

const ClientSyntax &clientSyntaxFor(Platform platform)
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
    if (platform == Platform::MySql)
        return mysqlSyntax();
    return platform == Platform::PostgreSql ? psql : sqlcmdSyntax();
}

} // namespace Quench
