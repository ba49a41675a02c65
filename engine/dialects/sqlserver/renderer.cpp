#include "engine/dialects/sqlserver/renderer.h"

#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/delivery_sql.h"
#include "engine/dialects/sqlserver/render_context.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/tracking_sql.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

bool turnsOffAnOption(const QString &sql)
{
    if (!sql.contains(u"off", Qt::CaseInsensitive))
        return false;
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    return lexemes.value(0).isWord("SET")
           && std::ranges::any_of(lexemes, [](const Lexeme &word) { return word.isWord("OFF"); });
}

// T-SQL has no boolean values, so a gate is either a predicate or a value, such as a subquery.
bool isPredicate(const QString &expression)
{
    static const QStringList words{"AND", "OR", "NOT", "EXISTS", "IN", "IS", "LIKE", "BETWEEN"};
    const QString text = unwrapped(expression);
    const QList<Lexeme> lexemes = significantLexemes(rules(), text);
    if (lexemes.value(0).isWord("SELECT"))
        return false;
    int depth = 0;
    for (const Lexeme &lexeme : lexemes) {
        depth += lexeme.isSymbol('(') || lexeme.isWord("CASE") ? 1 : 0;
        depth -= lexeme.isSymbol(')') || lexeme.isWord("END") ? 1 : 0;
        const bool compares = lexeme.isSymbol('=') || lexeme.isSymbol('<') || lexeme.isSymbol('>');
        if (depth == 0 && (compares || words.contains(lexeme.text, Qt::CaseInsensitive)))
            return true;
    }
    return false;
}

class SqlServerRenderer final : public Renderer
{
public:
    SqlServerRenderer(ServerInfo server, bool online)
        : m_server(std::move(server))
        , m_online(online)
    {
    }

    QList<Step> render(const Change &change, const Step &described,
                       const SchemaPair &pair) const override
    {
        const RenderContext context{change, described, pair, m_server, m_online};
        return std::visit([&](const auto &action) { return SqlServer::render(context, action); },
                          change.action);
    }

    QStringList deliverySql(const TableLoad &load, int pass) const override
    {
        return previewSql(load, pass);
    }

    QStringList tidyAfter(const QStringList &statements) const override
    {
        if (std::ranges::none_of(statements, turnsOffAnOption))
            return {};
        return {"SET ANSI_NULLS, ANSI_PADDING, ANSI_WARNINGS, ARITHABORT, CONCAT_NULL_YIELDS_NULL, "
                "QUOTED_IDENTIFIER ON"};
    }

    QString gateSql(const QString &expression) const override
    {
        QString text = unwrapped(expression);
        const QList<Lexeme> lexemes = significantLexemes(rules(), text);
        if (lexemes.value(0).isWord("WITH") || lexemes.value(0).isWord("SELECT"))
            return text;
        if (isPredicate(text))
            return "SELECT CASE WHEN " + bracketed(text) + " THEN 1 ELSE 0 END";
        return "SELECT " + bracketed(text);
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

    QString claim(const Tracking &, const QList<Ownership> &rows) const override
    {
        return claimSql(rows);
    }

    QString release(const QList<Ownership> &rows) const override { return releaseSql(rows); }
    ExtendedProperties ownerMarks(const Ownership &row) const override { return ownerMarksOf(row); }

private:
    ServerInfo m_server;
    bool m_online;
};

} // namespace

std::unique_ptr<Renderer> makeRenderer(const ServerInfo &server, bool online)
{
    return std::make_unique<SqlServerRenderer>(server, online);
}

} // namespace Quench::SqlServer
