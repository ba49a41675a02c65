#include "engine/dialects/postgresql/renderer.h"

#include "engine/dialects/postgresql/delivery_sql.h"
#include "engine/dialects/postgresql/render_context.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/tracking_sql.h"
#include "engine/diff/sql_names.h"

namespace Quench::Postgres {
namespace {

bool changesSettings(const QString &sql)
{
    if (!sql.contains(u"set", Qt::CaseInsensitive))
        return false;
    return sql.contains(u"set_config", Qt::CaseInsensitive)
           || spells(significantLexemes(rules(), sql).value(0), "set");
}

class PostgresRenderer final : public Renderer
{
public:
    PostgresRenderer(ServerInfo server, bool online)
        : m_server(std::move(server))
        , m_online(online)
    {
    }

    QList<Step> render(const Change &change, const Step &described,
                       const SchemaPair &pair) const override
    {
        const RenderContext context{change, described, pair, m_server, m_online};
        return std::visit([&](const auto &action) { return Postgres::render(context, action); },
                          change.action);
    }

    QStringList deliverySql(const TableLoad &load, int pass) const override
    {
        return previewSql(load, pass);
    }

    QStringList tidyAfter(const QStringList &statements) const override
    {
        if (std::ranges::none_of(statements, changesSettings))
            return {};
        return {"SET SESSION AUTHORIZATION DEFAULT", "RESET ROLE", "RESET ALL",
                "SET client_encoding = 'UTF8'"};
    }

    QString gateSql(const QString &expression) const override
    {
        const QList<Lexeme> lexemes = significantLexemes(rules(), expression);
        const bool isQuery = !lexemes.isEmpty() && spells(lexemes.first(), "select");
        return isQuery ? expression : "SELECT (" + expression + "\n)";
    }

    QStringList createTracking(const Tracking &tracking) const override
    {
        return createTrackingSql(tracking);
    }

    QStringList recordMigration(const Tracking &tracking, const QString &product,
                                const AppliedMigration &migration) const override
    {
        return recordMigrationSql(tracking, product, migration);
    }

    QStringList forgetMigration(const Tracking &tracking, const QString &product,
                                const AppliedMigration &migration) const override
    {
        return forgetMigrationSql(tracking, product, migration);
    }

    QString claim(const Tracking &tracking, const QList<Ownership> &rows) const override
    {
        return claimSql(tracking, rows);
    }

    QString release(const QList<Ownership> &rows) const override { return releaseSql(rows); }

private:
    ServerInfo m_server;
    bool m_online;
};

} // namespace

std::unique_ptr<Renderer> makeRenderer(const ServerInfo &server, bool online)
{
    return std::make_unique<PostgresRenderer>(server, online);
}

} // namespace Quench::Postgres
