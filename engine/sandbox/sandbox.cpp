#include "engine/sandbox/sandbox.h"

#include "engine/base/tr.h"
#include "engine/sandbox/mysql_sandbox.h"
#include "engine/sandbox/postgresql_sandbox.h"

namespace Quench {

bool Sandbox::exists(Platform platform)
{
    return platform != Platform::SqlServer;
}

Result<std::unique_ptr<Sandbox>> Sandbox::start(Platform platform)
{
    switch (platform) {
    case Platform::PostgreSql:
        return startPostgreSqlSandbox();
    case Platform::MySql:
        return startMySqlSandbox();
    case Platform::SqlServer:
        break;
    }
    return error("sandbox.unsupported",
                 Tr::tr("There is no sandbox for this platform, only for PostgreSQL and MySQL."));
}

} // namespace Quench
