#pragma once

#include "engine/settings/target.h"

#include <QStringList>

struct st_mysql; // NOLINT(readability-identifier-naming): the library's name

namespace Quench::Testing {

// The root login to this process's MariaDB sandbox, or MySQL where QUENCH_MYSQL_BIN names one. It
// starts on first use. If it cannot, the process ends with a failure.
Target mySqlServer();
bool isMariaDb();

// Runs a script in the server's own client. A failure holds what that said.
Status runInMySqlClient(const QString &script);

// A connection to that server that owes nothing to the engine's code. An SQL error fails the
// running test, which then goes on.
class MySqlConnection
{
public:
    explicit MySqlConnection(const QString &database = {});
    ~MySqlConnection();
    Q_DISABLE_COPY_MOVE(MySqlConnection)

    QString name() const { return m_database; }

    // `sql` may hold several statements.
    void exec(const QString &sql) const { rows(sql); }
    // The rows of the last statement that has some, with "|" between cells and "NULL" for a null.
    QStringList rows(const QString &sql) const;
    QString value(const QString &sql) const { return rows(sql).join('\n'); }
    // Runs SQL that may fail, and gives the server's message, or nothing.
    QString errorOf(const QString &sql) const;

private:
    QString m_database;
    st_mysql *m_handle;
};

// A new database on that server, dropped at the end.
class MySqlDatabase : public MySqlConnection
{
public:
    MySqlDatabase();
    ~MySqlDatabase();
    Q_DISABLE_COPY_MOVE(MySqlDatabase)

    void makeEmpty() const;

    // The lines of the server's own definitions, sorted, without the tracking tables and without
    // what depends on the order of earlier changes.
    QStringList structure() const;
    // Every row of every table but those, with its columns in the order of their names.
    QStringList contents() const;
};

} // namespace Quench::Testing
