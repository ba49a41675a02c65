#pragma once

#include "engine/base/result.h"
#include "engine/dialect/sql_login.h"
#include "engine/settings/target.h"

#include <memory>

struct st_mysql; // NOLINT(readability-identifier-naming): the library's name

namespace Quench::MySql {

// An open connection. It must be used and destroyed on the thread that made it.
class Login
{
public:
    static Result<std::unique_ptr<Login>> open(const Target &target, const QString &database);

    Login();
    ~Login();
    Q_DISABLE_COPY_MOVE(Login)

    st_mysql *handle() const;

private:
    struct Options;

    Status openThroughQt(const Target &target, const Options &options, const QString &database);
    Status openVerified(const Target &target, const Options &options, const QString &database);

    SqlLogin m_login;
    st_mysql *m_verified = nullptr;
};

} // namespace Quench::MySql
