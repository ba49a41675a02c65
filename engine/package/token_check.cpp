#include "engine/package/token_check.h"

#include "engine/base/spelling.h"
#include "engine/base/tr.h"
#include "engine/platform/sql_lexer.h"
#include "engine/tokens/placeholders.h"

#include <QRegularExpression>

namespace Quench {
namespace {

bool looksLikeTokenName(const QString &name)
{
    static const QRegularExpression form(R"(^ *[\p{L}_][\w.\- ]*$)",
                                         QRegularExpression::UseUnicodePropertiesOption);
    return form.match(name).hasMatch();
}

// Finds the comments of a text, also in its dollar-quoted bodies, for offsets asked in order.
class CommentFinder
{
public:
    CommentFinder(QStringView sql, const SqlSyntax &syntax)
        : m_lexer(sql, syntax)
    {
    }

    bool isInComment(qsizetype offset)
    {
        while (m_current.end() <= offset && !m_lexer.atEnd()) {
            m_current = m_lexer.next();
            if (const QStringView tag = dollarTagOf(m_current.text); !tag.isEmpty()) {
                m_current.text = tag;
                m_lexer.seek(m_current.end());
            }
        }
        return m_current.kind == LexemeKind::Comment;
    }

private:
    SqlLexer m_lexer;
    Lexeme m_current;
};

std::optional<Diagnostic> faultOfUse(const QString &name, const TokenSet &tokens, Queries queries)
{
    const Token *token = tokens.find(name);
    if (token == nullptr) {
        if (!looksLikeTokenName(name))
            return std::nullopt;
        QStringList names;
        for (const Token &known : tokens.tokens())
            names << known.name;
        Diagnostic problem = warning(
            "token.unknown", Tr::tr("{{%1}} is no token, and stays as it is written.").arg(name));
        problem.hint = spellingHint(name, names);
        return problem;
    }
    // Automatic tokens without a value get one when the server is known.
    if (token->value || token->origin == TokenOrigin::Automatic
        || (token->isQuery() && queries == Queries::Run))
        return std::nullopt;
    return warning(
        "token.no-value",
        token->isQuery()
            ? Tr::tr("{{%1}} is a query token, which has no value yet at this point.").arg(name)
            : Tr::tr("{{%1}} has no value here.").arg(name));
}

} // namespace

Diagnostics checkTokenUses(const QString &sql, const SourceLocation &location,
                           const TokenSet &tokens, const PlatformRules &rules, Queries queries)
{
    Diagnostics problems;
    CommentFinder comments(sql, rules.facts().syntax);
    QSet<QString> settled;
    for (const Placeholder &placeholder : findPlaceholders(sql)) {
        if (settled.contains(placeholder.name))
            continue;
        auto problem = faultOfUse(placeholder.name, tokens, queries);
        if (problem && comments.isInComment(placeholder.offset))
            continue;
        settled << placeholder.name;
        if (problem) {
            problem->location = location;
            problem->location.line += int(QStringView(sql).first(placeholder.offset).count('\n'));
            problems << *problem;
        }
    }
    return problems;
}

} // namespace Quench
