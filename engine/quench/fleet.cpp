#include "engine/quench/fleet.h"

#include "engine/base/tr.h"
#include "engine/state/snapshot.h"

#include <QCryptographicHash>
#include <QVersionNumber>
#include <QtEndian>

namespace Quench {
namespace {

Diagnostics checkMinimumVersion(const Product &product, const ServerInfo &server)
{
    constexpr int earliestYear = 2000;
    const QVersionNumber minimum = QVersionNumber::fromString(
        QString(product.minimumVersion).remove("Sql", Qt::CaseInsensitive));
    const bool isYear = minimum.majorVersion() >= earliestYear && server.releaseYear > 0;
    if (isYear ? server.releaseYear >= minimum.majorVersion()
               : QVersionNumber::fromString(server.version) >= minimum.normalized())
        return {};
    return {warning("server.minimum-version",
                    Tr::tr("The server is %1 %2, older than the product's MinimumVersion %3.")
                        .arg(server.name, server.version, product.minimumVersion),
                    {product.file})};
}

// By the name alone, so that shards agree even while databases come and go.
int shardOf(const QString &database, int count)
{
    const QByteArray digest =
        QCryptographicHash::hash(database.toUtf8(), QCryptographicHash::Sha256);
    return 1 + static_cast<int>(qFromBigEndian<quint32>(digest.constData()) % count);
}

} // namespace

Status openServer(Session &admin, Purpose purpose)
{
    if (Status connected = admin.connect(purpose); !connected.ok())
        return connected;
    const Product &product = admin.context().product();
    Diagnostics found = checkMinimumVersion(product, admin.server());
    found << admin.validate(product.validation, "ValidationScript").diagnostics();
    if (!hasErrors(found))
        found
            << admin.validate(product.baselineValidation, "BaselineValidationScript").diagnostics();
    return found;
}

Result<QStringList> identifyDatabases(const Session &admin, const Template &source)
{
    if (const StoredState *state = admin.context().state())
        return state->templates.value(source.folder);
    const TokenSet tokens = admin.completed(source.tokens);
    const Result<Rows> rows = admin.run(source.identification, tokens);
    if (!rows.ok())
        return redactedBy(tokens, rows.diagnostics());
    QStringList databases;
    for (const Row &row : *rows)
        databases << row.value(0).value_or(QString());
    databases.removeAll(QString());
    databases.removeDuplicates();
    return databases;
}

QStringList chosenDatabases(QStringList databases, const QuenchOptions &options)
{
    databases.removeIf([&options](const QString &database) {
        return (!options.databases.isEmpty() && !options.databases.contains(database))
               || shardOf(database, options.shard.count) != options.shard.index;
    });
    return databases;
}

void announceDatabases(const Session &admin, const Template &source, const QStringList &databases)
{
    const QString count = counted(databases.size(), Tr::tr("%1 database"), Tr::tr("%1 databases"));
    admin.log(LogLevel::Info, Tr::tr("Template %1: %2").arg(source.folder, count));
    QStringList labels;
    for (const QString &database : databases)
        labels << admin.context().label(database);
    admin.context().send(DatabasesFound{source.folder, labels});
}

Diagnostic noDatabaseFound(const Template &source)
{
    Diagnostic failure = error("template.no-database",
                               Tr::tr("The template %1 is required, but its identification script "
                                      "finds no database.")
                                   .arg(source.folder),
                               source.identification.location);
    failure.hint =
        Tr::tr("Create the database, check the script's tokens, or set Required to false.");
    return failure;
}

Diagnostics unmatchedDatabases(const QuenchOptions &options, const QStringList &found)
{
    Diagnostics problems;
    for (const QString &name : options.databases) {
        if (!found.contains(name))
            problems << error("filter.database",
                              Tr::tr("No template finds a database %1.").arg(name));
    }
    return problems;
}

} // namespace Quench
