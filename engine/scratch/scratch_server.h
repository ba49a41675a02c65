#pragma once

#include "engine/dialect/dialect.h"
#include "engine/dialect/scratch/scratch_rules.h"
#include "engine/plan/events.h"

namespace Quench {

class Sandbox;

struct ScratchOptions
{
    std::optional<Target> server; // Unset is a sandbox of our own.
    std::stop_token stop;
    EventSink events; // May be empty.

    void log(const QString &message) const;
};

// Where throwaway databases are made: a sandbox, or a server that the user lends. On that one they
// get unique names, and are dropped with this object. For one thread.
class ScratchServer
{
public:
    static Result<std::unique_ptr<ScratchServer>> open(Platform platform,
                                                       const ScratchOptions &options);

    ScratchServer(const ScratchOptions &options, std::unique_ptr<Sandbox> sandbox);
    ~ScratchServer();
    Q_DISABLE_COPY_MOVE(ScratchServer)

    // Otherwise nothing outside our own databases may be touched.
    bool isPrivate() const { return m_sandbox != nullptr; }
    const Target &target() const { return m_target; }
    const ScratchOptions &options() const { return m_options; }
    const Dialect &dialect() const;
    const ScratchRules &rules() const;
    const ServerInfo &server() const { return m_admin->server(); }
    const QString &identity() const { return m_identity; }

    bool hadDatabase(const QString &name) const;            // Before we came.
    QString otherDatabaseNamedIn(const QString &sql) const; // Empty if none, or if private.

    // Gives its name: the wanted one if there is one and the server is private.
    Result<QString> createDatabase(const QString &wantedName = {}, const QString &clause = {});
    Result<std::unique_ptr<Connection>> connect(const QString &database) const;

    // Works after a stop too. Gives a warning for each database that stays.
    Diagnostics dropDatabases();

private:
    Status logIn();

    ScratchOptions m_options;
    std::unique_ptr<Sandbox> m_sandbox;
    Target m_target;
    std::unique_ptr<Connection> m_admin;
    QString m_identity;
    QStringList m_others;
    QStringList m_made;
};

// The same login, for that one server only.
Result<Target> withoutSecondaries(const Target &target);

} // namespace Quench
