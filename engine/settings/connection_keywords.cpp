#include "engine/settings/connection_keywords.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"

#include <QRegularExpression>

#include <array>

namespace Quench {
namespace {

enum class KeywordValue { AsIs, SslMode, YesOrNo, RequiresSsl, Unneeded };

struct DriverKeyword
{
    Platform platform;
    const char *dotNet; // As plainKeyword() gives it.
    const char *driver;
    KeywordValue value = KeywordValue::AsIs;
};

constexpr auto driverKeywords = std::to_array<DriverKeyword>({
    {Platform::PostgreSql, "sslmode", "sslmode", KeywordValue::SslMode},
    {Platform::PostgreSql, "encrypt", "sslmode", KeywordValue::RequiresSsl},
    {Platform::PostgreSql, "rootcertificate", "sslrootcert"},
    {Platform::PostgreSql, "sslrootcert", "sslrootcert"},
    {Platform::PostgreSql, "sslcertificate", "sslcert"},
    {Platform::PostgreSql, "sslcert", "sslcert"},
    {Platform::PostgreSql, "sslkey", "sslkey"},
    {Platform::PostgreSql, "sslpassword", "sslpassword"},
    {Platform::PostgreSql, "timeout", "connect_timeout"},
    {Platform::PostgreSql, "connecttimeout", "connect_timeout"},
    {Platform::PostgreSql, "applicationname", "application_name"},
    {Platform::PostgreSql, "passfile", "passfile"},
    {Platform::PostgreSql, "options", "options"},
    {Platform::PostgreSql, "channelbinding", "channel_binding", KeywordValue::SslMode},
    {Platform::PostgreSql, "targetsessionattributes", "target_session_attrs"},
    {Platform::PostgreSql, "kerberosservicename", "krbsrvname"},
    // Only the verify modes check a certificate, so there is nothing to turn off.
    {Platform::PostgreSql, "trustservercertificate", "", KeywordValue::Unneeded},
    {Platform::MySql, "sslmode", "sslmode", KeywordValue::SslMode},
    {Platform::MySql, "encrypt", "sslmode", KeywordValue::RequiresSsl},
    {Platform::MySql, "sslca", "SSL_CA"},
    {Platform::MySql, "sslcert", "SSL_CERT"},
    {Platform::MySql, "sslkey", "SSL_KEY"},
    {Platform::MySql, "connectiontimeout", "MYSQL_OPT_CONNECT_TIMEOUT"},
    {Platform::MySql, "connecttimeout", "MYSQL_OPT_CONNECT_TIMEOUT"},
    {Platform::MySql, "allowuservariables", "", KeywordValue::Unneeded},
    {Platform::MySql, "allowpublickeyretrieval", "", KeywordValue::Unneeded},
    {Platform::SqlServer, "encrypt", "Encrypt", KeywordValue::YesOrNo},
    {Platform::SqlServer, "trustservercertificate", "TrustServerCertificate",
     KeywordValue::YesOrNo},
    {Platform::SqlServer, "integratedsecurity", "Trusted_Connection", KeywordValue::YesOrNo},
    {Platform::SqlServer, "trustedconnection", "Trusted_Connection", KeywordValue::YesOrNo},
    {Platform::SqlServer, "multisubnetfailover", "MultiSubnetFailover", KeywordValue::YesOrNo},
    {Platform::SqlServer, "hostnameincertificate", "HostNameInCertificate"},
    {Platform::SqlServer, "applicationintent", "ApplicationIntent"},
    {Platform::SqlServer, "applicationname", "APP"},
    {Platform::SqlServer, "driver", "Driver"},
    {Platform::SqlServer, "secondaryservers", "SecondaryServers"},
});

QString plainKeyword(const QString &keyword)
{
    return keyword.toLower().remove(' ').remove('_').remove('-');
}

QString driverValue(const QString &value, KeywordValue kind)
{
    static const QMap<QString, QString> sslModes{
        {"verifyca", "verify-ca"}, {"verifyfull", "verify-full"}, {"required", "require"},
        {"preferred", "prefer"},   {"none", "disable"},           {"disabled", "disable"},
    };
    if (kind == KeywordValue::SslMode)
        return sslModes.value(plainKeyword(value), value.toLower());
    const std::optional<bool> flag = plainKeyword(value) == "sspi" ? true : parseFlag(value);
    if (kind == KeywordValue::RequiresSsl)
        return flag.value_or(true) ? "require" : "disable";
    if (kind == KeywordValue::YesOrNo && flag)
        return *flag ? "yes" : "no";
    return value;
}

Status applyPort(const QString &text, Target &target)
{
    if (text.trimmed().isEmpty())
        return {};
    const qint64 port = parseWholeNumber(text).value_or(0);
    if (port < 1 || port > 65535)
        return error("settings.value", Tr::tr("The port must be a number from 1 to 65535."));
    target.port = int(port);
    return {};
}

QString unquotedKeywordValue(const QString &value)
{
    if (value.size() < 2 || (value[0] != '\'' && value[0] != '"') || value.back() != value[0])
        return value;
    return value.sliced(1, value.size() - 2).replace(QString(2, value[0]), value.first(1));
}

} // namespace

Status applyServerAddress(const QString &address, Target &target)
{
    static const QRegularExpression form(
        R"(^(?:tcp:)?(?|\[(.+)\](?:[:,](.*))?|([^,:]*)[:,]([^:]*)|([^,]*)(?:,(.*))?)$)");
    const auto match = form.match(address.trimmed());
    target.host = match.captured(1).trimmed();
    return applyPort(match.captured(2), target);
}

Status applyConnectionKeyword(const QString &keyword, const QString &value, Target &target)
{
    const QString key = plainKeyword(keyword);
    if (key == "host" || key == "server" || key == "datasource" || key == "address")
        return applyServerAddress(value, target);
    if (key == "port")
        return applyPort(value, target);
    if (key == "user" || key == "username" || key == "userid" || key == "uid") {
        target.user = value;
    } else if (key == "password" || key == "pwd") {
        target.password = value;
    } else if (key == "database" || key == "initialcatalog") {
        target.database = value;
    } else {
        target.options.removeIf([&key](const QMap<QString, QString>::iterator &option) {
            return plainKeyword(option.key()) == key;
        });
        target.options.insert(keyword, value);
    }
    return {};
}

Status applyConnectionString(const QString &text, Target &target)
{
    static const QRegularExpression pair(
        R"re(\G[\s;]*([^=;]+?)\s*=\s*('(?:[^']|'')*'|"(?:[^"]|"")*"|(?!['"])[^;]*?)\s*(?:;[\s;]*|$))re");
    qsizetype at = 0;
    while (at < text.size()) {
        const auto match = pair.match(text, at);
        if (!match.hasMatch()) {
            return error("settings.value",
                         Tr::tr("A connection string is written Keyword=value;Keyword=value."));
        }
        const QString value = unquotedKeywordValue(match.captured(2));
        if (Status applied = applyConnectionKeyword(match.captured(1), value, target);
            !applied.ok())
            return applied;
        at = match.capturedEnd();
    }
    return {};
}

Result<QList<Target>> secondariesOf(const Target &target)
{
    // A comma parts two servers, unless a port follows it.
    static const QRegularExpression separator(R"(,(?!\s*\d+\s*(,|$)))");
    Target login = target;
    QStringList addresses;
    for (const auto &[key, value] : target.options.asKeyValueRange()) {
        if (plainKeyword(key) == "secondaryservers") {
            addresses << value.split(separator, Qt::SkipEmptyParts);
            login.options.remove(key);
        }
    }
    QList<Target> secondaries;
    for (const QString &address : std::as_const(addresses)) {
        Target secondary = login;
        secondary.port = 0;
        if (const Status read = applyServerAddress(address, secondary); !read.ok())
            return read.diagnostics();
        if (!secondary.host.isEmpty())
            secondaries << secondary;
    }
    return secondaries;
}

Result<Target> withDriverKeywords(Target target)
{
    const QMap<QString, QString> given = std::exchange(target.options, {});
    Diagnostics warnings;
    for (auto option = given.begin(); option != given.end(); ++option) {
        const QString key = plainKeyword(option.key());
        const auto *const known = std::ranges::find_if(driverKeywords, [&](DriverKeyword entry) {
            return entry.platform == target.platform && key == entry.dotNet;
        });
        if (known == driverKeywords.end()) {
            warnings << warning("settings.unsupported",
                                Tr::tr("The connection keyword \"%1\" is not supported on this "
                                       "platform, and is ignored.")
                                    .arg(option.key()));
        } else if (known->value != KeywordValue::Unneeded) {
            // An explicit mode says more than Encrypt does.
            if (known->value != KeywordValue::RequiresSsl
                || !target.options.contains(known->driver))
                target.options.insert(known->driver, driverValue(option.value(), known->value));
        }
    }
    return {target, warnings};
}

} // namespace Quench
