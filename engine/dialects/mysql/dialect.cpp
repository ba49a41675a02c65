#include "engine/dialects/mysql/dialect.h"

#include "engine/dialects/mysql/connection.h"
#include "engine/dialects/mysql/key_ends.h"
#include "engine/dialects/mysql/normalizer.h"
#include "engine/dialects/mysql/reconciler.h"
#include "engine/dialects/mysql/renderer.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/value_encoder.h"

namespace Quench::MySql {
namespace {

class MySqlDialect final : public Dialect
{
public:
    const PlatformRules &rules() const override { return MySql::rules(); }
    QString adminDatabase() const override { return "information_schema"; }
    ServerInfo assumedServer() const override { return serverOfVersion("8.4.0"); }
    Schema normalized(Schema schema) const override { return MySql::normalized(std::move(schema)); }

    Diagnostics checkSupport(const Schema &schema, const ServerInfo &server) const override
    {
        return MySql::checkSupport(schema, server);
    }

    Diagnostics reconcile(Catalog &current, Schema &desired,
                          const ServerInfo &server) const override
    {
        return MySql::reconcile(current, desired, server);
    }

    Diagnostics obstaclesTo(const QList<Change> &changes, const SchemaPair &pair) const override
    {
        return mismatchedKeyEnds(changes, pair);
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
    static const MySqlDialect instance;
    return instance;
}

} // namespace Quench::MySql
