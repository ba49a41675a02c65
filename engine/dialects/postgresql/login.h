#pragma once

#include "engine/dialect/sql_login.h"
#include "engine/settings/target.h"

#include <memory>

struct pg_conn;

namespace Quench::Postgres {

// An open QPSQL connection.
class Login : public SqlLogin
{
public:
    static Result<std::unique_ptr<Login>> open(const Target &target, const QString &database);

    Login()
        : SqlLogin("QPSQL")
    {
    }

    pg_conn *handle() const;
};

} // namespace Quench::Postgres
