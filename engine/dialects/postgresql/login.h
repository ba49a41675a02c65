#pragma once

#include "engine/settings/target.h"

#include <QSqlDatabase>

#include <memory>

struct pg_conn;

namespace Quench::Postgres {

// An open QPSQL connection. It must be used and destroyed on the thread that opened it.
class Login
{
public:
    static Result<std::unique_ptr<Login>> open(const Target &target, const QString &database);

    Login();
    ~Login();
    Q_DISABLE_COPY_MOVE(Login)

    const QSqlDatabase &database() const { return m_database; }
    pg_conn *handle() const;

private:
    QSqlDatabase m_database;
};

} // namespace Quench::Postgres
