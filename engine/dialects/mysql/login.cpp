#include "engine/dialects/mysql/login.h"

#include "engine/base/tr.h"

#include <QFileInfo>
#include <QSqlError>

#include <mysql.h>
#include <mysqld_error.h>

namespace Quench::MySql {

struct Login::Options
{
    QString host;
    QString socket;
    QString mode = "prefer";
    QMap<QString, QString> driver{{"MYSQL_OPT_CONNECT_TIMEOUT", "15"}};

    Status read(const Target &target);
};

namespace {

Diagnostic loginFailure(const Target &target, int number, const QString &text)
{
    const bool password = number == ER_ACCESS_DENIED_ERROR;
    Diagnostic failure = error(password ? "connection.password" : "connection.failed",
                               Tr::tr("Cannot connect to %1: %2").arg(target.toUrl(), text));
    failure.hint = password ? Tr::tr("Check the user name and the password.")
                            : Tr::tr("Check the address, the database and that the server is up.");
    return failure;
}

// Empty for an option that is not known.
QString driverKeyword(const QString &option)
{
    static const QHash<QString, QString> keywords{
        {"sslca", "SSL_CA"},
        {"sslrootcert", "SSL_CA"},
        {"sslcert", "SSL_CERT"},
        {"sslkey", "SSL_KEY"},
        {"sslcapath", "SSL_CAPATH"},
        {"sslcipher", "SSL_CIPHER"},
        {"connecttimeout", "MYSQL_OPT_CONNECT_TIMEOUT"},
        {"mysqloptconnecttimeout", "MYSQL_OPT_CONNECT_TIMEOUT"},
        {"sslmode", "sslmode"}};
    return keywords.value(option.toLower().remove('_').remove('-'));
}

QString passwordOf(const Target &target)
{
    return target.password.isEmpty() ? qEnvironmentVariable("MYSQL_PWD") : target.password;
}

} // namespace

Status Login::Options::read(const Target &target)
{
    const auto refuse = [](const QString &message) { return error("target.option", message); };
    for (const auto &[option, value] : target.options.asKeyValueRange()) {
        const QString keyword = driverKeyword(option);
        if (keyword.isEmpty())
            return refuse(Tr::tr("A MySQL target has no option %1.").arg(option));
        if (keyword == "sslmode")
            mode = value.toLower();
        else
            driver.insert(keyword, value);
    }
    static const QStringList modes{"disable", "prefer", "require", "verify-ca", "verify-full"};
    if (!modes.contains(mode))
        return refuse(Tr::tr("sslmode is one of %1.").arg(modes.join(", ")));
    if (mode == "verify-ca" && !driver.contains("SSL_CA") && !driver.contains("SSL_CAPATH"))
        return refuse(Tr::tr("sslmode=verify-ca needs SSL_CA."));

    // The library takes "localhost" for its default socket, whatever the port.
    host = target.host == "localhost" && target.port > 0 ? "127.0.0.1" : target.host;
    if (host.startsWith('/'))
        socket = std::exchange(host, "localhost")
                 + (QFileInfo(target.host).isDir() ? "/mysqld.sock" : "");
    if (mode == "disable")
        driver.removeIf([](const auto &option) { return option.key().startsWith("SSL_"); });
    else if (!driver.contains("SSL_CIPHER") && (mode != "prefer" || socket.isEmpty()))
        driver.insert("SSL_CIPHER",
                      "DEFAULT"); // QMYSQL asks for TLS only if it has such an option.
    if (QString(socket + driver.values().join(' ')).contains(';'))
        return refuse(Tr::tr("A path in a MySQL target cannot hold a semicolon."));
    return {};
}

Result<std::unique_ptr<Login>> Login::open(const Target &target, const QString &database)
{
    Options options;
    if (const Status read = options.read(target); !read.ok())
        return read.diagnostics();
    auto login = std::make_unique<Login>();
    const Status opened = options.mode == "verify-full"
                              ? login->openVerified(target, options, database)
                              : login->openThroughQt(target, options, database);
    if (!opened.ok())
        return opened.diagnostics();
    if (options.mode != "disable" && options.mode != "prefer"
        && !mysql_get_ssl_cipher(login->handle()))
        return loginFailure(target, 0, Tr::tr("the server does not offer TLS"));
    // Neither a script nor a server may read this machine's files.
    const unsigned int never = 0;
    mysql_options(login->handle(), MYSQL_OPT_LOCAL_INFILE, &never);
    return login;
}

Status Login::openThroughQt(const Target &target, const Options &options, const QString &database)
{
    QSqlDatabase &connection = m_login.database();
    if (!connection.isValid()) {
        Diagnostic failure = error("connection.driver", Tr::tr("Qt's QMYSQL driver is missing."));
        failure.hint = Tr::tr("On Debian, install libqt6sql6-mysql.");
        return failure;
    }
    QStringList pairs;
    for (const auto &[keyword, value] : options.driver.asKeyValueRange())
        pairs << keyword + '=' + value;
    if (!options.socket.isEmpty())
        pairs << "UNIX_SOCKET=" + options.socket;
    connection.setConnectOptions(pairs.join(';'));
    connection.setHostName(options.host);
    if (target.port > 0)
        connection.setPort(target.port);
    // QMYSQL sends the name before it has chosen a character set.
    if (!connection.open(target.user, passwordOf(target)))
        return loginFailure(target, connection.lastError().nativeErrorCode().toInt(),
                            connection.lastError().databaseText());
    if (mysql_select_db(handle(), qUtf8Printable(database)) != 0)
        return loginFailure(target, 0, QString::fromUtf8(mysql_error(handle())));
    return {};
}

// QMYSQL cannot have the server's name checked, and that must precede the password.
Status Login::openVerified(const Target &target, const Options &options, const QString &database)
{
    static const QHash<QString, mysql_option> files{{"SSL_CA", MYSQL_OPT_SSL_CA},
                                                    {"SSL_CAPATH", MYSQL_OPT_SSL_CAPATH},
                                                    {"SSL_CERT", MYSQL_OPT_SSL_CERT},
                                                    {"SSL_KEY", MYSQL_OPT_SSL_KEY},
                                                    {"SSL_CIPHER", MYSQL_OPT_SSL_CIPHER}};
    const my_bool yes = 1;
    const unsigned int timeout = options.driver.value("MYSQL_OPT_CONNECT_TIMEOUT").toUInt();
    const unsigned int protocol =
        options.socket.isEmpty() ? MYSQL_PROTOCOL_TCP : MYSQL_PROTOCOL_SOCKET;
    m_verified = mysql_init(nullptr);
    for (const auto &[keyword, value] : options.driver.asKeyValueRange()) {
        if (files.contains(keyword))
            mysql_options(m_verified, files[keyword], qUtf8Printable(value));
    }
    mysql_options(m_verified, MYSQL_OPT_SSL_ENFORCE, &yes);
    mysql_options(m_verified, MYSQL_OPT_SSL_VERIFY_SERVER_CERT, &yes);
    mysql_options(m_verified, MYSQL_OPT_CONNECT_TIMEOUT, &timeout);
    mysql_options(m_verified, MYSQL_OPT_PROTOCOL, &protocol);
    mysql_options(m_verified, MYSQL_SET_CHARSET_NAME, "utf8mb4");
    const QString host = options.socket.isEmpty() ? target.host : options.host;
    if (mysql_real_connect(m_verified, qUtf8Printable(host), qUtf8Printable(target.user),
                           qUtf8Printable(passwordOf(target)), qUtf8Printable(database),
                           target.port, qUtf8Printable(options.socket), CLIENT_MULTI_STATEMENTS))
        return {};
    return loginFailure(target, static_cast<int>(mysql_errno(m_verified)),
                        QString::fromUtf8(mysql_error(m_verified)));
}

Login::Login()
    : m_login("QMYSQL")
{
}

Login::~Login()
{
    if (m_verified)
        mysql_close(m_verified);
}

st_mysql *Login::handle() const
{
    return m_verified ? m_verified : static_cast<st_mysql *>(m_login.nativeHandle());
}

} // namespace Quench::MySql
