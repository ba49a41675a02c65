#include "engine/dialects/dialect_registry.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/dialect.h"
#include "engine/dialects/postgresql/dialect.h"
#include "engine/dialects/rules_registry.h"

namespace Quench {

Result<const Dialect *> dialectFor(Platform platform)
{
    if (platform == Platform::MySql)
        return &MySql::dialect();
    if (platform == Platform::PostgreSql)
        return &Postgres::dialect();
    return error("platform.unsupported",
                 Tr::tr("This version can open and check %1 packages, but cannot plan or deploy "
                        "them.")
                     .arg(rulesFor(platform).displayName()));
}

} // namespace Quench
