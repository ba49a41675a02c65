#pragma once

#include "engine/base/result.h"
#include "engine/diff/catalog.h"

#include <chrono>
#include <functional>
#include <stop_token>

namespace Quench {

class CatalogReader;
class DataLoader;

struct ServerInfo
{
    QString name;    // "PostgreSQL"
    QString version; // "17.2"
    int majorVersion = 0;
    bool readOnly = false; // A replica, or a database or role that is set so.
    Capabilities capabilities;

    // SQL Server
    QString instance;           // Its own name for itself.
    int releaseYear = 0;        // Which MinimumVersion may give in place of the version.
    int compatibilityLevel = 0; // Of the database.
    bool buildsOnline = true;
    bool hasFullText = true;
    bool showsDefinitions = true; // To this login.
};

struct ConnectOptions
{
    QString database;
    bool readOnly = false; // The server is to refuse every write.
    std::chrono::milliseconds lockTimeout = std::chrono::seconds(5);
    std::chrono::seconds commandTimeout{0};
    std::stop_token stop;
    std::function<void(const QString &message)> onNotice;
};

// Values as the server writes them; unset for NULL.
using Row = QList<std::optional<QString>>;
using Rows = QList<Row>;

// Statements that answer one question. The last one gives the rows.
using Probe = QStringList;

struct BatchFailure
{
    qsizetype position = 0;
    Diagnostic diagnostic;
};

// A session on one database, for one thread. A failure has a code of faults.h, and the line of its
// location counts from the start of the statement.
class Connection
{
public:
    virtual ~Connection() = default;

    virtual const ServerInfo &server() const = 0;

    // Text from a package, as it is. It fails if any statement in it does; the rows are those of
    // the first that has some.
    virtual Result<Rows> run(const QString &sql) = 0;

    // The same for a batch of a script file, whose rows nobody needs.
    virtual Status runBatch(const QString &sql) { return run(sql).diagnostics(); }

    // Single statements of our own, in one round trip. Stops at the first failure. Where DDL is
    // transactional, a transaction is open.
    virtual std::optional<BatchFailure> runAll(const QStringList &statements) = 0;

    // All in one round trip, read-only, each unaffected by the others.
    virtual QList<Result<Rows>> probe(const QList<Probe> &probes) = 0;

    // They nest.
    virtual Status begin() = 0;
    virtual Status commit() = 0;
    virtual void rollback() = 0;

    // Undoes what a script did to the session. Fails if it left a transaction of its own open.
    virtual Status tidyAfterScript() = 0;

    // Does not wait. The lock ends with the connection; a failure names its holder.
    virtual Status takeDeploymentLock() = 0;

    virtual CatalogReader &catalog() = 0;
    virtual DataLoader &loader() = 0;
};

// The first cell, or empty.
QString firstValue(const Rows &rows);
bool isTruthy(const Rows &rows);

// Commits if `work` succeeds, and rolls back otherwise.
Status inTransaction(Connection &connection, const std::function<Status()> &work);

} // namespace Quench
