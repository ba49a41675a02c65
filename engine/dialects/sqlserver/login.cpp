#include "engine/dialects/sqlserver/login.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/freetds_trust.h"
#include "engine/dialects/sqlserver/odbc.h"

#include <QRegularExpression>
#include <QSqlError>

#include <array>

namespace Quench::SqlServer {
namespace {

constexpr int defaultPort = 1433;

using Keywords = QMap<QString, QString>; // By the keyword in lower case.

QStringList driversInstalled()
{
    SQLHENV environment = nullptr;
    if (!SQL_SUCCEEDED(SQLAllocHandle(SQL_HANDLE_ENV, nullptr, &environment)))
        return {};
    SQLSetEnvAttr(environment, SQL_ATTR_ODBC_VERSION, asAttribute(SQL_OV_ODBC3), 0);
    QStringList names;
    std::array<SQLCHAR, 256> name{};
    SQLSMALLINT length = 0;
    while (SQL_SUCCEEDED(SQLDriversA(environment, SQL_FETCH_NEXT, name.data(), name.size(), &length,
                                     nullptr, 0, nullptr)))
        names << QString::fromLocal8Bit(reinterpret_cast<const char *>(name.data()));
    SQLFreeHandle(SQL_HANDLE_ENV, environment);
    return names;
}

QString bestDriver(QStringList installed)
{
    static const QRegularExpression microsoft(R"(^ODBC Driver \d\d for SQL Server$)");
    installed.sort();
    const QStringList own = installed.filter(microsoft);
    return own.isEmpty() ? installed.filter("FreeTDS", Qt::CaseInsensitive).value(0) : own.last();
}

Diagnostic badOption(const QString &message)
{
    return error("connection.option", message);
}

// Both drivers take any value in braces.
QString keywordValue(const QString &value)
{
    static const QRegularExpression plain(R"(\A[\w.,:\\-]*\z)");
    return plain.match(value).hasMatch() ? value : '{' + QString(value).replace('}', "}}") + '}';
}

Result<Keywords> keywordsOf(const Target &target)
{
    static const QRegularExpression word(R"(\A\w+\z)");
    Keywords keywords{{"encrypt", "yes"}, {"app", "Quench Studio"}};
    for (const auto &[key, value] : target.options.asKeyValueRange()) {
        if (!word.match(key).hasMatch())
            return badOption(Tr::tr("\"%1\" is not a connection keyword.").arg(key));
        keywords.insert(key.toLower(), value);
    }
    keywords.remove("secondaryservers");
    for (const QString key : {"encrypt", "trustservercertificate", "trusted_connection"}) {
        const QString value = keywords.value(key).toLower();
        if (const std::optional<bool> flag = parseFlag(value))
            keywords[key] = *flag ? "yes" : "no";
        else if (key == "encrypt" && value == "strict")
            keywords[key] = value;
        else if (keywords.contains(key))
            return badOption(Tr::tr("The option %1 must be yes or no.").arg(key));
    }
    return keywords;
}

QString hostOf(const Target &target)
{
    return target.host.isEmpty() ? "localhost" : target.host;
}

void addressMicrosoft(Keywords &keywords, const Target &target)
{
    const QString port = target.port > 0 ? ',' + QString::number(target.port) : QString();
    keywords.insert("server", "tcp:" + hostOf(target) + port);
    // A session that came back unnoticed would have lost its lock and its transaction.
    keywords.insert("connectretrycount", "0");
}

Status addressFreeTds(Keywords &keywords, const Target &target)
{
    if (target.port > 0 || !target.host.contains('\\'))
        keywords.insert("port", QString::number(target.port > 0 ? target.port : defaultPort));
    keywords.insert("clientcharset", "UTF-8");
    if (!keywords.contains("tds_version"))
        keywords.insert("tds_version", "7.4");

    // Even "request" encrypts the login, as Microsoft's Encrypt=no does.
    static const Keywords modes{{"no", "request"}, {"yes", "require"}, {"strict", "strict"}};
    const QString encrypt = keywords.take("encrypt");
    keywords.insert("encryption", modes.value(encrypt));
    const bool trusts = keywords.take("trustservercertificate") == "yes";
    const QString authority = keywords.take("servercertificate");
    if (encrypt == "no" || (trusts && encrypt != "strict")) {
        keywords.insert("server", hostOf(target));
        return {};
    }
    const Result<QString> entry = verifyingEntryFor(hostOf(target), authority);
    if (entry.ok())
        keywords.insert("servername", *entry);
    return entry.diagnostics();
}

// Qt 6.4 gives only the last error's number, which with FreeTDS is not the server's. So its English
// words count too.
Diagnostic loginFailure(const QSqlError &cause, const Target &target)
{
    const auto says = [&cause](const QString &number, const QString &words) {
        return cause.nativeErrorCode().split(';').contains(number)
               || cause.databaseText().contains(words);
    };
    static const QRegularExpression origins(R"(\[(unixODBC|FreeTDS|Microsoft)\](\[[^\]]*\])*)");
    const QString text = cause.databaseText().remove(origins).simplified();
    Diagnostic failure =
        error("connection.failed", Tr::tr("Cannot connect to %1: %2").arg(target.toUrl(), text));
    if (says("976", "in an availability group") || says("978", "intent is set to read only")
        || says("983", "access availability database")) {
        failure.code = Fault::standby;
        failure.hint = Tr::tr("Deploy to the primary, or set SkipIfReadOnly in the template.");
    } else if (says("18456", "Login failed for user") && !says("4060", "Cannot open database")) {
        failure.code = "connection.password";
        failure.hint = Tr::tr("Check the user name and the password.");
    } else {
        failure.hint = Tr::tr("Check the address, the database and that the server is up. The "
                              "connection is encrypted: a certificate of the server's own making "
                              "needs TrustServerCertificate=yes, and a server without TLS "
                              "Encrypt=no.");
    }
    return failure;
}

} // namespace

Result<QString> connectionString(const Target &target, const QString &database,
                                 const QStringList &installedDrivers)
{
    Result<Keywords> keywords = keywordsOf(target);
    if (!keywords.ok())
        return keywords.diagnostics();
    const QString chosen = keywords->take("driver");
    const QString driver = chosen.isEmpty() ? bestDriver(installedDrivers) : chosen;
    if (driver.isEmpty()) {
        Diagnostic failure =
            error("connection.driver", Tr::tr("No ODBC driver for SQL Server is installed."));
        failure.hint = Tr::tr("Install Microsoft's ODBC driver, or FreeTDS (tdsodbc on Debian).");
        return failure;
    }
    if (!driver.contains(u"tds", Qt::CaseInsensitive))
        addressMicrosoft(*keywords, target);
    else if (const Status addressed = addressFreeTds(*keywords, target); !addressed.ok())
        return addressed.diagnostics();
    keywords->insert("database", database);

    // Microsoft's Authentication keyword brings its own way to log in.
    if (target.user.isEmpty() && !keywords->contains("authentication"))
        keywords->insert("trusted_connection", "yes");
    if (keywords->value("trusted_connection") != "yes" && !target.user.isEmpty())
        keywords->insert({{"uid", target.user}, {"pwd", target.password}});

    // Qt 6.4 counts the string's terminator, which FreeTDS would take as part of a last value that
    // no semicolon ends.
    QString text = "DRIVER=" + keywordValue(driver) + ';';
    for (const auto &[key, value] : keywords->asKeyValueRange())
        text += key.toUpper() + '=' + keywordValue(value) + ';';
    return text;
}

Result<std::unique_ptr<SqlLogin>> logIn(const Target &target, const QString &database)
{
    static const QStringList installed = driversInstalled();
    const Result<QString> text = connectionString(target, database, installed);
    if (!text.ok())
        return text.diagnostics();
    auto login = std::make_unique<SqlLogin>("QODBC");
    QSqlDatabase &connection = login->database();
    if (!connection.isValid()) {
        Diagnostic failure = error("connection.driver", Tr::tr("Qt's QODBC driver is missing."));
        failure.hint = Tr::tr("On Debian, install libqt6sql6-odbc.");
        return failure;
    }
    connection.setDatabaseName(*text);
    connection.setConnectOptions("SQL_ATTR_ODBC_VERSION=SQL_OV_ODBC3;SQL_ATTR_LOGIN_TIMEOUT=15");
    if (!connection.open())
        return loginFailure(connection.lastError(), target);
    return login;
}

} // namespace Quench::SqlServer
