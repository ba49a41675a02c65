#include "engine/settings/target.h"

#include "engine/base/tr.h"
#include "engine/tokens/secrets.h"

#include <QRegularExpression>
#include <QUrl>

#include <array>

namespace Quench {
namespace {

struct UrlScheme
{
    const char *name;
    Platform platform;
};

// The first of a platform is the one that we write.
constexpr std::array<UrlScheme, 6> urlSchemes{{
    {"postgresql", Platform::PostgreSql},
    {"postgres", Platform::PostgreSql},
    {"mysql", Platform::MySql},
    {"mariadb", Platform::MySql},
    {"sqlserver", Platform::SqlServer},
    {"mssql", Platform::SqlServer},
}};

QString percentEncoded(const QString &text, const QByteArray &keep = {})
{
    return QString::fromLatin1(QUrl::toPercentEncoding(text, keep));
}

// A % that begins no escape stands for itself, as it may in a password typed by hand.
QString percentDecoded(const QString &text)
{
    static const QRegularExpression stray("%(?![0-9A-Fa-f]{2})");
    return QUrl::fromPercentEncoding(QString(text).replace(stray, "%25").toUtf8());
}

Diagnostic urlError(const QString &message)
{
    Diagnostic problem = error("target.url", message);
    problem.hint = Tr::tr("A target looks like postgresql://user@host:5432. Write @ / ? # and % "
                          "in a password as %40 %2F %3F %23 and %25.");
    return problem;
}

// Cuts the text at the first separator, and gives what came after it.
QString cutAfter(QString &text, QChar separator)
{
    const qsizetype at = text.indexOf(separator);
    if (at < 0)
        return {};
    const QString tail = text.sliced(at + 1);
    text.truncate(at);
    return tail;
}

Status readUrlPort(const QString &text, Target &target)
{
    if (text.isEmpty())
        return {};
    target.port = text.toInt();
    if (target.port < 1 || target.port > 65535)
        return urlError(Tr::tr("The port in the URL is not a number from 1 to 65535."));
    return {};
}

Status readUrlHost(QString text, Target &target)
{
    static const QRegularExpression bracketed(R"(^\[([^\]]+)\](?::(.*))?$)");
    if (const auto match = bracketed.match(text); match.hasMatch()) {
        target.host = percentDecoded(match.captured(1));
        return readUrlPort(match.captured(2), target);
    }
    if (text.count(':') > 1 || text.contains('['))
        return urlError(Tr::tr("An IPv6 address in a URL stands in brackets, as in [::1]."));
    const QString port = cutAfter(text, ':');
    if (text.contains(' ') || text.contains(';'))
        return urlError(Tr::tr("The host in the URL holds a space or a semicolon."));
    target.host = percentDecoded(text);
    return readUrlPort(port, target);
}

Status readUrlQuery(const QString &query, Target &target)
{
    for (QString item : query.split('&', Qt::SkipEmptyParts)) {
        if (!item.contains('='))
            return urlError(Tr::tr("Each option in the URL is written name=value."));
        const QString value = percentDecoded(cutAfter(item, '='));
        const QString key = percentDecoded(item);
        const QString lower = key.toLower();
        if (lower == "host") {
            target.host = value;
        } else if (lower == "user") {
            target.user = value;
        } else if (lower == "password" || lower == "pwd") {
            target.password = value;
        } else if (lower == "dbname" || lower == "database") {
            target.database = value;
        } else if (lower != "port") {
            target.options.insert(key, value);
        } else if (Status port = readUrlPort(value, target); !port.ok()) {
            return port;
        }
    }
    return {};
}

} // namespace

QString Target::toUrl() const
{
    QString url = std::ranges::find(urlSchemes, platform, &UrlScheme::platform)->name;
    url += "://";
    if (!user.isEmpty())
        url += percentEncoded(user) + '@';
    QStringList query;
    if (host.startsWith('/'))
        query << "host=" + percentEncoded(host, "/");
    else
        url += host.contains(':') ? '[' + percentEncoded(host, ":") + ']' : percentEncoded(host);
    if (port != 0)
        url += ':' + QString::number(port);
    if (!database.isEmpty())
        url += '/' + percentEncoded(database);
    for (auto option = options.begin(); option != options.end(); ++option) {
        if (!isSecretName(option.key()))
            query << percentEncoded(option.key()) + '=' + percentEncoded(option.value(), "/");
    }
    return query.isEmpty() ? url : url + '?' + query.join('&');
}

Result<Target> parseTargetUrl(const QString &url)
{
    const QString name = url.trimmed().section("://", 0, 0).toLower();
    const auto *const scheme =
        std::ranges::find_if(urlSchemes, [&name](UrlScheme known) { return name == known.name; });
    if (scheme == urlSchemes.end() || !url.contains("://"))
        return urlError(Tr::tr("The URL must begin with postgresql://, mysql:// or sqlserver://."));

    Target target{scheme->platform};
    QString authority = url.trimmed().section("://", 1);
    const QString query = cutAfter(authority, '?');
    const QString path = cutAfter(authority, '/');
    // Otherwise a part of the password would be taken for the host, and be shown.
    if (path.contains('@') || query.section('=', 0, 0).contains('@'))
        return urlError(Tr::tr("The URL has an @ after the host."));
    target.database = percentDecoded(path.endsWith('/') ? path.chopped(1) : path);

    const qsizetype at = authority.lastIndexOf('@');
    QString login = authority.left(std::max<qsizetype>(at, 0));
    target.password = percentDecoded(cutAfter(login, ':'));
    target.user = percentDecoded(login);
    if (const Status host = readUrlHost(authority.sliced(at + 1), target); !host.ok())
        return host.diagnostics();
    if (const Status options = readUrlQuery(query, target); !options.ok())
        return options.diagnostics();
    return target;
}

} // namespace Quench
