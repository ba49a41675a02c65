#include "tests/server/adopt/lent_server.h"

#include "engine/dialects/dialect_registry.h"
#include "engine/sandbox/sandbox.h"

#include <map>

namespace Quench::Testing {

Target secondServer(Platform platform)
{
    static std::map<Platform, std::unique_ptr<Sandbox>> servers;
    if (!servers.contains(platform)) {
        auto started = Sandbox::start(platform);
        if (!started.ok())
            qFatal("%s", qUtf8Printable(started.errorText()));
        servers[platform] = std::move(*started);
    }
    return servers[platform]->target();
}

QStringList serverWideNames(const Target &server)
{
    const Dialect &dialect = dialectFor(server.platform);
    const auto connection = dialect.connect(server, {.database = dialect.adminDatabase()});
    const Result<Rows> rows = (*connection)
                                  ->run(server.platform == Platform::MySql
                                            ? "SELECT schema_name FROM information_schema.schemata "
                                              "UNION SELECT user FROM mysql.user "
                                              "ORDER BY 1"
                                            : "SELECT datname FROM pg_database UNION SELECT "
                                              "rolname FROM pg_roles ORDER BY 1");
    QStringList names;
    for (const Row &row : *rows)
        names << firstValue({row});
    return names;
}

QuenchRequest requestOf(const PackageScenario &scenario, const Package &package)
{
    return {.package = package,
            .target = scenario.target,
            .options = scenario.options,
            .stop = scenario.stop.get_token()};
}

} // namespace Quench::Testing
