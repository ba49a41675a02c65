#include "engine/dialects/postgresql/connection.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/catalog_reader.h"
#include "engine/dialects/postgresql/data_loader.h"
#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

constexpr int oldestMajorVersion = 15;
constexpr int versionsPerMajor = 10000;

// RESET ALL also takes back what QPSQL set: bytea_output, and from Qt 6.8 the time zone.
QString sessionSettings(const ConnectOptions &options)
{
    QStringList statements{"RESET ALL", "SET DateStyle = ISO", "SET extra_float_digits = 3",
                           "SET standard_conforming_strings = on",
                           "SET lock_timeout = " + QString::number(options.lockTimeout.count())};
    if (options.commandTimeout.count() > 0)
        statements << QString("SET statement_timeout = '%1s'").arg(options.commandTimeout.count());
    // All that one transaction reads, such as a schema and its rows, is then of one moment.
    if (options.readOnly)
        statements << "SET default_transaction_read_only = on"
                   << "SET default_transaction_isolation = 'repeatable read'";
    // Without it a killed quench's statement would run on, holding its locks. Only Linux servers
    // have it in every version that we support.
    statements << "SELECT pg_is_in_recovery() OR current_setting('transaction_read_only')::boolean,"
                  " CASE WHEN version() LIKE '%linux%'"
                  " THEN set_config('client_connection_check_interval', '1s', false) END";
    return statements.join("; ");
}

Statements asStatements(const QStringList &texts)
{
    Statements statements;
    for (const QString &sql : texts)
        statements << Statement{sql};
    return statements;
}

class Session final : public Connection
{
public:
    Session(std::unique_ptr<Login> login, const Target &target, const ConnectOptions &options)
        : m_wire(std::move(login), target, options)
        , m_server(serverOfVersion(m_wire.serverVersion() / versionsPerMajor,
                                   m_wire.serverVersion() % versionsPerMajor))
        , m_catalog(makeCatalogReader(m_wire))
        , m_loader(makeDataLoader(m_wire))
    {
    }

    Status start();

    const ServerInfo &server() const override { return m_server; }
    Result<Rows> run(const QString &sql) override;
    std::optional<BatchFailure> runAll(const QStringList &statements) override;
    QList<Result<Rows>> probe(const QList<Probe> &probes) override;
    Status begin() override;
    Status commit() override;
    void rollback() override;
    Status tidyAfterScript() override;
    Status takeDeploymentLock() override;
    CatalogReader &catalog() override { return *m_catalog; }
    DataLoader &loader() override { return *m_loader; }

private:
    Status keepDeploymentLock();

    Wire m_wire;
    ServerInfo m_server;
    std::unique_ptr<CatalogReader> m_catalog;
    std::unique_ptr<DataLoader> m_loader;
    int m_depth = 0;
    bool m_holdsLock = false;
};

Status Session::start()
{
    if (m_server.majorVersion < oldestMajorVersion)
        return error("server.too-old", Tr::tr("The server is PostgreSQL %1; %2 or later is needed.")
                                           .arg(m_server.version)
                                           .arg(oldestMajorVersion));
    const Result<Answer> answer = m_wire.run(sessionSettings(m_wire.options()));
    if (answer.ok())
        m_server.readOnly = answer->row(0).flag();
    return answer.diagnostics();
}

Result<Rows> Session::run(const QString &sql)
{
    const Result<Answer> answer = m_wire.run(sql);
    if (!answer.ok())
        return answer.diagnostics();
    return answer->toRows();
}

std::optional<BatchFailure> Session::runAll(const QStringList &statements)
{
    const Replies replies = m_wire.runAll(asStatements(statements));
    if (!replies.failure)
        return std::nullopt;
    return BatchFailure{std::min(replies.answers.size(), statements.size() - 1), *replies.failure};
}

QList<Result<Rows>> Session::probe(const QList<Probe> &probes)
{
    QList<Statements> groups;
    for (const Probe &probe : probes)
        groups << asStatements(probe);
    QList<Result<Rows>> results;
    for (const Replies &replies : m_wire.probe(groups)) {
        if (replies.failure)
            results << *replies.failure;
        else
            results << replies.answers.last().toRows();
    }
    return results;
}

Status Session::begin()
{
    const Result<Answer> answer = m_wire.run(m_depth == 0 ? "BEGIN" : "SAVEPOINT quench");
    if (answer.ok())
        ++m_depth;
    return answer.diagnostics();
}

Status Session::commit()
{
    return m_wire.runToTheEnd(--m_depth == 0 ? "COMMIT" : "RELEASE quench").diagnostics();
}

// It can fail only with the connection, and then the server rolls back by itself.
void Session::rollback()
{
    std::ignore =
        m_wire.runToTheEnd(--m_depth == 0 ? "ROLLBACK" : "ROLLBACK TO quench; RELEASE quench");
}

Status Session::tidyAfterScript()
{
    const bool leftOpen = m_depth == 0 && m_wire.inTransaction();
    if (leftOpen)
        std::ignore = m_wire.runToTheEnd("ROLLBACK");
    const Result<Answer> reset = m_wire.runToTheEnd(
        "SET SESSION AUTHORIZATION DEFAULT; RESET ROLE; " + sessionSettings(m_wire.options()));
    if (!reset.ok())
        return reset.diagnostics();
    if (!leftOpen)
        return m_holdsLock ? keepDeploymentLock() : Status();
    Diagnostic failure =
        error("script.open-transaction",
              Tr::tr("The script left a transaction open, so it was rolled back."));
    failure.hint = Tr::tr("End it with COMMIT, or leave BEGIN out.");
    return failure;
}

// A script can let go of it, by DISCARD ALL. Taking it again does no harm while it is still ours.
Status Session::keepDeploymentLock()
{
    Diagnostics failures = takeDeploymentLock().diagnostics();
    if (Fault::is(failures, Fault::lockTimeout)) {
        failures.first().code = Fault::connectionLost;
        failures.first().hint =
            Tr::tr("A script released this quench's lock, and the other took it.");
    }
    return failures;
}

// Waiting inside the server would hold a snapshot, which a concurrent index build of the lock's
// holder would in turn wait for.
Status Session::takeDeploymentLock()
{
    const Result<Answer> answer = m_wire.runToTheEnd(bundledQuery("deployment_lock"));
    if (!answer.ok())
        return answer.diagnostics();
    Fields fields = answer->row(0);
    m_holdsLock = fields.flag();
    if (m_holdsLock)
        return {};
    const QString process = fields.text();
    const QString user = fields.text();
    const QString state = fields.text();
    return error(Fault::lockTimeout,
                 Tr::tr("Another quench is at work on this database: %1")
                     .arg(describeProcess(process, user, state, fields.text())));
}

} // namespace

Result<std::unique_ptr<Connection>> openConnection(const Target &target,
                                                   const ConnectOptions &options)
{
    Result<std::unique_ptr<Login>> login = Login::open(target, options.database);
    if (!login.ok())
        return login.diagnostics();
    auto session = std::make_unique<Session>(std::move(*login), target, options);
    if (const Status started = session->start(); !started.ok())
        return started.diagnostics();
    return std::unique_ptr<Connection>(std::move(session));
}

ServerInfo serverOfVersion(int major, int minor)
{
    return {.name = "PostgreSQL",
            .version = QString("%1.%2").arg(major).arg(minor),
            .majorVersion = major,
            .capabilities = {.transactionalDdl = true, .altersGeneratedExpression = major >= 17}};
}

} // namespace Quench::Postgres
