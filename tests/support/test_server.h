#pragma once

#include "engine/settings/target.h"

#include <QStringList>

namespace Quench::Testing {

// The superuser's login to this process's PostgreSQL sandbox, which starts on first use. If it
// cannot, the process ends with a failure.
Target testServer();

// 15, 16, …
int testServerMajorVersion();

// Creates a role that must give `password` to log in, and returns its login.
Target createPasswordLogin(const QString &role, const QString &password);

// The path of one of PostgreSQL's programs, such as "psql": the test server's own if it has it.
QString postgresProgram(const QString &name);

// Runs a script in psql on the test server. A failure holds what psql said.
Status runInPsql(const QString &script, const QString &database = "postgres");

// A connection to the test server that owes nothing to the engine's code. An SQL error fails the
// running test, which then goes on.
class TestConnection
{
public:
    explicit TestConnection(const QString &database = "postgres");
    ~TestConnection();
    Q_DISABLE_COPY_MOVE(TestConnection)

    QString name() const { return m_database; }

    // `sql` may hold several statements.
    bool exec(const QString &sql) const;

    // The rows of the last statement, in the server's own text, with "|" between cells and "NULL"
    // for a null: {"1|t|NULL", "2|f|abc"}.
    QStringList rows(const QString &sql) const;

    // The only row, likewise.
    QString value(const QString &sql) const;

    // Runs SQL that may fail, and gives the server's message, or nothing.
    QString errorOf(const QString &sql) const;

private:
    QString m_database;
    QString m_connectionName;
};

// A new database on the test server, dropped at the end.
class ScratchDatabase : public TestConnection
{
public:
    ScratchDatabase(); // With a unique name.
    explicit ScratchDatabase(const QString &name);
    ~ScratchDatabase();
    Q_DISABLE_COPY_MOVE(ScratchDatabase)

    // The test server, with this as its admin database.
    Target target() const;

    // The structure by pg_dump, or by the program that QUENCH_PG_DUMP names, without the tracking
    // schema and without what differs from one dump to the next.
    QString dump() const;
};

} // namespace Quench::Testing
