#include "engine/scratch/scratch_server.h"

#include "engine/base/tr.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/dialect_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/dialects/scratch_registry.h"
#include "engine/sandbox/sandbox.h"
#include "engine/settings/connection_keywords.h"

#include <QUuid>

namespace Quench {
namespace {

Result<std::unique_ptr<Sandbox>> sandboxUnlessLent(Platform platform, const ScratchOptions &options)
{
    const QString name = rulesFor(platform).displayName();
    if (options.server && options.server->platform != platform)
        return error("scratch.platform",
                     Tr::tr("The scratch server must be %1, but is %2.")
                         .arg(name, rulesFor(options.server->platform).displayName()));
    if (options.server)
        return std::unique_ptr<Sandbox>();
    if (!Sandbox::exists(platform)) {
        Diagnostic failure =
            error("scratch.needed", Tr::tr("There is no sandbox for %1.").arg(name));
        failure.hint = Tr::tr("Name a scratch server on which you may create databases.");
        return failure;
    }
    options.log(Tr::tr("Starting a sandbox"));
    return Sandbox::start(platform);
}

} // namespace

void ScratchOptions::log(const QString &message) const
{
    if (events)
        events(LogEvent{.message = message, .time = QDateTime::currentDateTime()});
}

Result<std::unique_ptr<ScratchServer>> ScratchServer::open(Platform platform,
                                                           const ScratchOptions &options)
{
    Result<std::unique_ptr<Sandbox>> sandbox = sandboxUnlessLent(platform, options);
    if (!sandbox.ok())
        return sandbox.diagnostics();
    auto server = std::make_unique<ScratchServer>(options, std::move(*sandbox));
    Diagnostics failures = server->logIn().diagnostics();
    if (!hasErrors(failures))
        return server;
    // Otherwise the user would be asked for the target's password.
    if (failures.first().code == "connection.password")
        failures.first().code = "scratch.password";
    return failures;
}

ScratchServer::ScratchServer(const ScratchOptions &options, std::unique_ptr<Sandbox> sandbox)
    : m_options(options)
    , m_sandbox(std::move(sandbox))
    , m_target(m_sandbox ? m_sandbox->target() : options.server.value_or(Target()))
{
}

ScratchServer::~ScratchServer()
{
    dropDatabases();
}

const Dialect &ScratchServer::dialect() const
{
    return dialectFor(m_target.platform);
}

const ScratchRules &ScratchServer::rules() const
{
    return scratchRulesFor(m_target.platform);
}

// This connection is deaf to a stop, so that every database that is made is also known and dropped.
Status ScratchServer::logIn()
{
    const Result<Target> alone = withoutSecondaries(m_target);
    if (!alone.ok())
        return alone.diagnostics();
    m_target = *alone;
    auto admin = dialect().connect(
        m_target,
        {.database = m_target.database.isEmpty() ? dialect().adminDatabase() : m_target.database,
         .lockTimeout = std::chrono::seconds(30)});
    if (!admin.ok())
        return admin.diagnostics();
    m_admin = std::move(*admin);
    const Result<Rows> databases = m_admin->run(rules().facts().databasesSql);
    const Result<Rows> identity = m_admin->run(rules().facts().identitySql);
    if (!databases.ok() || !identity.ok())
        return databases.diagnostics() + identity.diagnostics();
    for (const Row &row : *databases)
        m_others << firstValue({row});
    m_identity = firstValue(*identity);
    return {};
}

bool ScratchServer::hadDatabase(const QString &name) const
{
    return m_others.contains(name, dialect().rules().facts().nameCase);
}

QString ScratchServer::otherDatabaseNamedIn(const QString &sql) const
{
    for (const QString &name : isPrivate() ? QStringList() : rules().databasesNamedIn(sql)) {
        if (hadDatabase(name))
            return name;
    }
    return {};
}

Result<QString> ScratchServer::createDatabase(const QString &wantedName, const QString &clause)
{
    if (m_options.stop.stop_requested())
        return Fault::stopRequested();
    const bool keepsName = isPrivate() && !wantedName.isEmpty();
    if (keepsName && hadDatabase(wantedName))
        return wantedName;
    const QString name =
        keepsName ? wantedName : "quench_scratch_" + QUuid::createUuid().toString(QUuid::Id128);
    const Result<Rows> made =
        m_admin->run("CREATE DATABASE " + dialect().rules().quoteName(name) + ' ' + clause);
    if (!made.ok())
        return made.diagnostics();
    if (!isPrivate())
        m_made << name;
    return name;
}

Result<std::unique_ptr<Connection>> ScratchServer::connect(const QString &database) const
{
    return dialect().connect(m_target, {.database = database, .stop = m_options.stop});
}

Diagnostics ScratchServer::dropDatabases()
{
    Diagnostics leftovers;
    for (const QString &name : std::exchange(m_made, {})) {
        const Result<Rows> dropped =
            m_admin->run(rules().facts().dropDatabaseSql.arg(dialect().rules().quoteName(name)));
        if (!dropped.ok())
            leftovers << warning("scratch.left",
                                 Tr::tr("Drop the database %1 on the scratch server yourself: %2")
                                     .arg(name, dropped.diagnostics().first().message));
    }
    return leftovers;
}

Result<Target> withoutSecondaries(const Target &target)
{
    const Result<QList<Target>> secondaries = secondariesOf(target);
    if (!secondaries.ok())
        return secondaries.diagnostics();
    Target alone = target;
    if (!secondaries->isEmpty())
        alone.options = secondaries->first().options; // The same, without their list.
    return alone;
}

} // namespace Quench
