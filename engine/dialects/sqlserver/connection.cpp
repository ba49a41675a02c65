#include "engine/dialects/sqlserver/connection.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/catalog_reader.h"
#include "engine/dialects/sqlserver/data_loader.h"
#include "engine/dialects/sqlserver/odbc_channel.h"
#include "engine/dialects/sqlserver/sql_text.h"

#include <QMap>

namespace Quench::SqlServer {
namespace {

constexpr int oldestMajorVersion = 13;

// SERVERPROPERTY('EngineEdition')
enum class Edition { Enterprise = 3, AzureDatabase = 5, AzureInstance = 8 };

class Session final : public Connection
{
public:
    Session(std::unique_ptr<Channel> channel, ConnectOptions options)
        : m_wire(std::move(channel))
        , m_options(std::move(options))
        , m_catalog(makeCatalogReader(m_wire, m_server))
        , m_loader(makeDataLoader(m_wire))
    {
    }

    Status start();

    const ServerInfo &server() const override { return m_server; }
    Result<Rows> run(const QString &sql) override;
    std::optional<BatchFailure> runAll(const QStringList &statements) override
    {
        return m_wire.runAll(statements);
    }
    QList<Result<Rows>> probe(const QList<Probe> &probes) override { return m_wire.probe(probes); }
    Status begin() override { return m_wire.begin(); }
    Status commit() override { return m_wire.commit(); }
    void rollback() override { m_wire.rollback(); }
    Status tidyAfterScript() override;
    Status takeDeploymentLock() override;
    CatalogReader &catalog() override { return *m_catalog; }
    DataLoader &loader() override { return *m_loader; }

private:
    QString sessionSettings() const;

    Wire m_wire;
    const ConnectOptions m_options;
    ServerInfo m_server;
    QString m_language;
    std::unique_ptr<CatalogReader> m_catalog;
    std::unique_ptr<DataLoader> m_loader;
};

// To the server 0 means not to wait at all, and -1 to wait for ever.
QString Session::sessionSettings() const
{
    const qint64 timeout = m_options.lockTimeout.count();
    return bundledQuery("session_settings") + "SET LOCK_TIMEOUT "
           + QString::number(timeout > 0 ? timeout : -1) + ";\n";
}

Status Session::start()
{
    const Result<QList<Rows>> results = m_wire.run(sessionSettings() + bundledQuery("server"));
    if (!results.ok())
        return results.diagnostics();
    Fields fields(results->value(0).value(0));
    m_server = serverOfVersion(fields.text());
    const auto edition = static_cast<Edition>(fields.smallNumber());
    m_server.instance = fields.text();
    m_server.hasFullText = fields.flag();
    m_server.readOnly = fields.text() == "READ_ONLY";
    m_server.compatibilityLevel = fields.smallNumber();
    m_server.capabilities.caseInsensitiveNames = fields.flag();
    m_server.showsDefinitions = fields.text() != "0";
    m_language = fields.text();

    // Azure's are always current, and call themselves version 12.
    const bool isAzure = edition == Edition::AzureDatabase || edition == Edition::AzureInstance;
    m_server.buildsOnline = isAzure || edition == Edition::Enterprise;
    if (isAzure || m_server.majorVersion >= oldestMajorVersion)
        return {};
    return error("server.too-old", Tr::tr("The server is SQL Server %1; 2016 (13.0) or later is "
                                          "needed.")
                                       .arg(m_server.version));
}

// A session cannot be made read-only, so a plan rolls back whatever a package's query wrote.
Result<Rows> Session::run(const QString &sql)
{
    if (Status begun = m_options.readOnly ? m_wire.begin() : Status(); !begun.ok())
        return begun.diagnostics();
    const Result<QList<Rows>> results = m_wire.run(sql);
    if (m_options.readOnly)
        m_wire.rollback();
    if (!results.ok())
        return results.diagnostics();
    for (const Rows &rows : *results) {
        if (!rows.isEmpty())
            return rows;
    }
    return Rows();
}

Status Session::tidyAfterScript()
{
    // These two would keep the rest from running, and take effect only for the next batch.
    std::ignore = m_wire.run("SET PARSEONLY OFF; SET NOEXEC OFF", OnStop::Finish);
    const Result<QList<Rows>> state = m_wire.run(
        sessionSettings()
            + "SELECT @@TRANCOUNT, CASE WHEN SUSER_SNAME() = ORIGINAL_LOGIN() THEN 0 ELSE 1 END, "
              "DB_NAME(), @@LANGUAGE",
        OnStop::Finish);
    if (!state.ok())
        return state.diagnostics();
    Fields fields(state->value(0).value(0));
    const int transactions = fields.smallNumber();
    const bool leftOpen = transactions > (m_wire.inTransaction() ? 1 : 0);

    QStringList undo;
    if (leftOpen && !m_wire.inTransaction())
        undo << "ROLLBACK TRANSACTION";
    if (fields.flag())
        undo << "REVERT";
    if (fields.text() != m_options.database)
        undo << "USE " + quoted(m_options.database);
    if (fields.text() != m_language)
        undo << "SET LANGUAGE " + literal(m_language);
    if (const auto undone = undo.isEmpty() ? state : m_wire.run(undo.join("; "), OnStop::Finish);
        !undone.ok())
        return undone.diagnostics();
    if (!leftOpen && (transactions > 0 || !m_wire.inTransaction()))
        return {};
    Diagnostic failure = error(
        "script.open-transaction",
        leftOpen ? Tr::tr("The script left a transaction open, so it was rolled back.")
                 : Tr::tr("Something that the script calls ended the transaction that it ran in."));
    failure.hint = Tr::tr("Give each BEGIN TRANSACTION its COMMIT, in the script itself.");
    return failure;
}

Status Session::takeDeploymentLock()
{
    const Result<qint64> result = m_wire.number(bundledQuery("deployment_lock"));
    if (!result.ok() || *result >= 0)
        return result.diagnostics();
    // Only a login with VIEW SERVER STATE may see who it is.
    const QList<Result<Rows>> holder = m_wire.probe({{bundledQuery("lock_holder")}});
    const QStringList named =
        holder.first().ok() ? describeSessions(*holder.first()) : QStringList();
    return error(Fault::lockTimeout,
                 named.isEmpty()
                     ? Tr::tr("Another quench is at work on this database.")
                     : Tr::tr("Another quench is at work on this database: %1").arg(named.first()));
}

} // namespace

Result<std::unique_ptr<Connection>> openConnection(std::unique_ptr<Channel> channel,
                                                   const ConnectOptions &options)
{
    auto session = std::make_unique<Session>(std::move(channel), options);
    if (const Status started = session->start(); !started.ok())
        return started.diagnostics();
    return std::unique_ptr<Connection>(std::move(session));
}

ServerInfo serverOfVersion(const QString &version)
{
    static const QMap<int, int> years{{13, 2016}, {14, 2017}, {15, 2019}, {16, 2022}, {17, 2025}};
    const int major = version.section('.', 0, 0).toInt();
    ServerInfo server{.name = "SQL Server", .version = version, .majorVersion = major};
    server.releaseYear = years.value(major, years.last());
    server.compatibilityLevel = major * 10;
    Capabilities &can = server.capabilities;
    can.transactionalDdl = can.caseInsensitiveNames = true;
    can.altersColumnsInUse = can.altersIdentity = false;
    can.infersGeneratedColumns = can.clustersRows = can.ownershipOnObjects = true;
    return server;
}

} // namespace Quench::SqlServer
