#include "engine/dialects/postgresql/dialect.h"

#include "engine/dialects/postgresql/connection.h"
#include "engine/dialects/postgresql/normalizer.h"
#include "engine/dialects/postgresql/renderer.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/value_encoder.h"

namespace Quench::Postgres {
namespace {

constexpr int newestMajorVersion = 18;

class PostgresDialect final : public Dialect
{
public:
    const PlatformRules &rules() const override { return Postgres::rules(); }
    QString adminDatabase() const override { return "postgres"; }
    ServerInfo assumedServer() const override { return serverOfVersion(newestMajorVersion, 0); }
    Schema normalized(Schema schema) const override
    {
        return Postgres::normalized(std::move(schema));
    }

    Diagnostics checkSupport(const Schema &schema, const ServerInfo &server) const override
    {
        return Postgres::checkSupport(schema, server);
    }

    Result<ContentSummary> inspectContent(const PackageFiles &files, const Table &table,
                                          const Delivery &delivery,
                                          const std::stop_token &stop) const override
    {
        return inspectCells<ValueEncoder>(files, table, delivery, stop);
    }

    std::unique_ptr<Renderer> renderer(const ServerInfo &server, bool online) const override
    {
        return makeRenderer(server, online);
    }

    Result<std::unique_ptr<Connection>> connect(const Target &target,
                                                const ConnectOptions &options) const override
    {
        return openConnection(target, options);
    }
};

} // namespace

const Dialect &dialect()
{
    static const PostgresDialect instance;
    return instance;
}

} // namespace Quench::Postgres
