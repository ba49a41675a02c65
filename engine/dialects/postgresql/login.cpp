#include "engine/dialects/postgresql/login.h"

#include "engine/base/tr.h"

#include <QSqlError>

namespace Quench::Postgres {
namespace {

// libpq would send these to the server, and the client's zone would change what values mean.
void forgetClientLocale()
{
    [[maybe_unused]] static const bool done = qunsetenv("PGTZ") && qunsetenv("PGDATESTYLE");
}

QString driverOptions(const Target &target)
{
    // The keepalives find a dead link in about two minutes, where the system takes two hours.
    QMap<QString, QString> options{{"fallback_application_name", "Quench Studio"},
                                   {"keepalives_idle", "60"},
                                   {"keepalives_interval", "10"}};
    if (!qEnvironmentVariableIsSet("PGCONNECT_TIMEOUT"))
        options.insert("connect_timeout", "15");
    options.insert(target.options);
    options.insert("client_encoding", "UTF8");

    QStringList pairs;
    for (auto option = options.cbegin(); option != options.cend(); ++option) {
        const QString value = QString(option.value()).replace('\\', "\\\\").replace('\'', "\\'");
        pairs << option.key() + "='" + value + '\'';
    }
    return pairs.join(';');
}

Diagnostic loginFailure(const QSqlError &cause, const Target &target)
{
    const QString text = cause.databaseText().simplified();
    const bool password =
        text.contains("password authentication failed") || text.contains("no password supplied");
    Diagnostic failure = error(password ? "connection.password" : "connection.failed",
                               Tr::tr("Cannot connect to %1: %2").arg(target.toUrl(), text));
    failure.hint = password ? Tr::tr("Check the user name and the password.")
                            : Tr::tr("Check the address, the database and that the server is up.");
    return failure;
}

} // namespace

Result<std::unique_ptr<Login>> Login::open(const Target &target, const QString &database)
{
    forgetClientLocale();
    auto login = std::make_unique<Login>();
    QSqlDatabase &connection = login->database();
    if (!connection.isValid()) {
        Diagnostic failure = error("connection.driver", Tr::tr("Qt's QPSQL driver is missing."));
        failure.hint = Tr::tr("On Debian, install libqt6sql6-psql.");
        return failure;
    }
    connection.setHostName(target.host);
    if (target.port > 0)
        connection.setPort(target.port);
    connection.setDatabaseName(database);
    connection.setConnectOptions(driverOptions(target));
    if (!connection.open(target.user, target.password))
        return loginFailure(connection.lastError(), target);
    return login;
}

pg_conn *Login::handle() const
{
    return static_cast<pg_conn *>(nativeHandle());
}

} // namespace Quench::Postgres
