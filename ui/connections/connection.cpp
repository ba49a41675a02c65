#include "ui/connections/connection.h"

#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/report/json_output.h"

#include <QDir>
#include <QJsonDocument>
#include <QStandardPaths>

namespace Quench::Ui {
namespace {

constexpr int connectionsFormat = 1;

QJsonObject connectionToJson(const Connection &connection)
{
    const Target &target = connection.target;
    QJsonObject options;
    for (const auto &[key, value] : target.options.asKeyValueRange())
        options[key] = value;
    QJsonObject tokens;
    for (const TokenOverride &token : connection.tokens)
        tokens[token.name] = isSecretToken(token.name) ? QJsonValue() : token.value;
    return {{"id", connection.id},
            {"name", connection.name},
            {"platform", platformId(target.platform)},
            {"host", target.host},
            {"port", target.port},
            {"user", target.user},
            {"database", target.database},
            {"options", options},
            {"tokens", tokens},
            {"color", connection.color.name()},
            {"production", connection.production},
            {"keychain", connection.usesKeychain}};
}

Target targetFromJson(const QJsonObject &json)
{
    Target target{.host = json["host"].toString(),
                  .port = json["port"].toInt(),
                  .user = json["user"].toString(),
                  .database = json["database"].toString()};
    for (const Platform platform : {Platform::MySql, Platform::SqlServer}) {
        if (json["platform"].toString() == platformId(platform))
            target.platform = platform;
    }
    const QJsonObject options = json["options"].toObject();
    for (const QString &key : options.keys())
        target.options[key] = options[key].toString();
    return target;
}

Connection connectionFromJson(const QJsonObject &json)
{
    Connection connection{.id = json["id"].toString(),
                          .name = json["name"].toString(),
                          .target = targetFromJson(json),
                          .color = QColor(json["color"].toString()),
                          .production = json["production"].toBool(),
                          .usesKeychain = json["keychain"].toBool()};
    const QJsonObject tokens = json["tokens"].toObject();
    for (const QString &name : tokens.keys())
        connection.tokens.append({name, tokens[name].toString()});
    return connection;
}

} // namespace

bool isSecretToken(const QString &name)
{
    return Token{.name = name}.isSecret();
}

QString connectionsFile()
{
    return QStandardPaths::writableLocation(QStandardPaths::AppConfigLocation)
           + "/connections.json";
}

Result<QList<Connection>> loadConnections(const QString &file)
{
    QList<Connection> connections;
    QFile device(file);
    if (!device.exists())
        return connections;
    if (!device.open(QIODevice::ReadOnly))
        return error("connections.read", device.errorString(), {file});

    const QJsonObject root = QJsonDocument::fromJson(device.readAll()).object();
    if (root["formatVersion"].toInt() > connectionsFormat)
        return error("connections.version", Tr::tr("A newer Quench Studio wrote it."), {file});
    if (!root["connections"].isArray())
        return error("connections.damaged", Tr::tr("It is damaged. Mend or remove it."), {file});
    for (const auto &entry : root["connections"].toArray())
        connections << connectionFromJson(entry.toObject());
    return connections;
}

Status saveConnections(const QString &file, const QList<Connection> &connections)
{
    // What cannot be read now may be of value to a person or a later version.
    if (const auto present = loadConnections(file); !present.ok())
        return present.diagnostics();
    QJsonArray entries;
    for (const Connection &connection : connections)
        entries << connectionToJson(connection);
    const QJsonObject root{{"formatVersion", connectionsFormat}, {"connections", entries}};
    QDir().mkpath(QFileInfo(file).absolutePath());
    return writeAtomically(file, QJsonDocument(root).toJson());
}

} // namespace Quench::Ui
