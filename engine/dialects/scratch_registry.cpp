#include "engine/dialects/scratch_registry.h"

#include "engine/dialects/mysql/scratch/scratch_rules.h"
#include "engine/dialects/postgresql/scratch/scratch_rules.h"
#include "engine/dialects/sqlserver/scratch/scratch_rules.h"

namespace Quench {

const ScratchRules &scratchRulesFor(Platform platform)
{
    switch (platform) {
    case Platform::MySql:
        return MySql::scratchRules();
    case Platform::SqlServer:
        return SqlServer::scratchRules();
    case Platform::PostgreSql:
        break;
    }
    return Postgres::scratchRules();
}

} // namespace Quench
