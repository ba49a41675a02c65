#include "engine/dialects/dialect_registry.h"

#include "engine/dialects/mysql/dialect.h"
#include "engine/dialects/postgresql/dialect.h"
#include "engine/dialects/sqlserver/dialect.h"

namespace Quench {

const Dialect &dialectFor(Platform platform)
{
    switch (platform) {
    case Platform::MySql:
        return MySql::dialect();
    case Platform::SqlServer:
        return SqlServer::dialect();
    case Platform::PostgreSql:
        break;
    }
    return Postgres::dialect();
}

} // namespace Quench
