#include "engine/sandbox/databases.h"

#include "engine/base/tr.h"
#include "engine/dialects/dialect_registry.h"

namespace Quench {
namespace {

Status runOnSandbox(const Dialect &dialect, const Target &target, const QString &database,
                    const QString &sql)
{
    const auto connection = dialect.connect(target, {.database = database});
    return connection.ok() ? (*connection)->run(sql).diagnostics() : connection.diagnostics();
}

} // namespace

Status createDatabase(const Target &target, const QString &name, const QString &setupSql)
{
    const Dialect &dialect = dialectFor(target.platform);
    // PostgreSQL would cut a longer name short, with no more than a notice.
    const PlatformFacts &facts = dialect.rules().facts();
    if (facts.nameLengthInBytes && name.toUtf8().size() > facts.maxNameLength)
        return error("sandbox.name",
                     Tr::tr("A database's name has at most %1 bytes.").arg(facts.maxNameLength));
    Status created = runOnSandbox(dialect, target, dialect.adminDatabase(),
                                  "CREATE DATABASE " + dialect.rules().quoteName(name));
    if (!created.ok() || setupSql.isEmpty())
        return created;
    return runOnSandbox(dialect, target, name, setupSql);
}

} // namespace Quench
