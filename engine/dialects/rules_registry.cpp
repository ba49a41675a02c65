#include "engine/dialects/rules_registry.h"

#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/sqlserver/rules.h"

namespace Quench {

const PlatformRules &rulesFor(Platform platform)
{
    switch (platform) {
    case Platform::MySql:
        return MySql::rules();
    case Platform::SqlServer:
        return SqlServer::rules();
    case Platform::PostgreSql:
        break;
    }
    return Postgres::rules();
}

} // namespace Quench
