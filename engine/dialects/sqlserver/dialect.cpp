#include "engine/dialects/sqlserver/dialect.h"

#include "engine/dialects/sqlserver/connection.h"
#include "engine/dialects/sqlserver/normalizer.h"
#include "engine/dialects/sqlserver/odbc_channel.h"
#include "engine/dialects/sqlserver/renderer.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/value_encoder.h"

namespace Quench::SqlServer {
namespace {

class SqlServerDialect final : public Dialect
{
public:
    explicit SqlServerDialect(ChannelOpener opener)
        : m_opener(std::move(opener))
    {
    }

    const PlatformRules &rules() const override { return SqlServer::rules(); }
    QString adminDatabase() const override { return "master"; }
    ServerInfo assumedServer() const override { return serverOfVersion("16.0"); }
    Schema normalized(Schema schema) const override
    {
        return SqlServer::normalized(std::move(schema));
    }

    Diagnostics reconcile(Catalog &current, Schema &desired, const ServerInfo &) const override
    {
        SqlServer::reconcile(current.schema, desired);
        return {};
    }

    Diagnostics checkSupport(const Schema &schema, const ServerInfo &server) const override
    {
        return SqlServer::checkSupport(schema, server);
    }

    Result<ContentSummary> inspectContent(const PackageFiles &files, const Table &table,
                                          const Delivery &delivery,
                                          const std::stop_token &stop) const override
    {
        Table withExtras = table;
        withExtras.columns = keysInFile(table.columns);
        return inspectCells<ValueEncoder>(files, withExtras, delivery, stop);
    }

    std::unique_ptr<Renderer> renderer(const ServerInfo &server, bool online) const override
    {
        return makeRenderer(server, online);
    }

    Result<std::unique_ptr<Connection>> connect(const Target &target,
                                                const ConnectOptions &options) const override
    {
        Result<std::unique_ptr<Channel>> channel = m_opener(target, options);
        if (!channel.ok())
            return channel.diagnostics();
        return openConnection(std::move(*channel), options);
    }

private:
    ChannelOpener m_opener;
};

} // namespace

const Dialect &dialect()
{
    static const SqlServerDialect instance(openOdbcChannel);
    return instance;
}

std::unique_ptr<Dialect> makeDialect(ChannelOpener opener)
{
    return std::make_unique<SqlServerDialect>(std::move(opener));
}

} // namespace Quench::SqlServer
