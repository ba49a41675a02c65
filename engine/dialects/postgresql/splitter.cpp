#include "engine/dialects/postgresql/splitter.h"

#include "engine/base/tr.h"
#include "engine/platform/batch_builder.h"

#include <array>

namespace Quench::Postgres {
namespace {

// Enough to tell what kind a statement is; an INSERT may have millions more.
constexpr qsizetype statementHeadLength = 64;

constexpr std::array autocommitOpenings{
    "VACUUM|BEGIN|START|COMMIT|END|ABORT",
    "PREPARE TRANSACTION",
    "CREATE|DROP DATABASE|TABLESPACE",
    "CREATE|ALTER|DROP SUBSCRIPTION",
    "ALTER SYSTEM",
    "DISCARD ALL",
    "CREATE|DROP INDEX CONCURRENTLY",
    "CREATE UNIQUE INDEX CONCURRENTLY",
};

struct AutocommitClause
{
    const char *opening;
    const char *clause;
};

constexpr std::array<AutocommitClause, 5> autocommitClauses{{
    {"ALTER DATABASE", "TABLESPACE"},
    {"ALTER TYPE", "ADD VALUE"}, // The new label cannot be used until it is committed.
    {"ALTER TABLE", "CONCURRENTLY"},
    {"REINDEX", "CONCURRENTLY"},
    {"REINDEX", "DATABASE|SCHEMA|SYSTEM"},
}};

bool blockEndsTransaction(const QList<Lexeme> &head, const SqlSyntax &syntax)
{
    return std::ranges::any_of(head, [&syntax](const Lexeme &lexeme) {
        const QStringView tag = dollarTagOf(lexeme.text);
        return !tag.isEmpty()
               && containsWords(significantLexemes(lexeme.text.sliced(tag.size()), syntax),
                                "COMMIT|ROLLBACK ;|AND");
    });
}

bool clustersEveryTable(const QList<Lexeme> &head)
{
    return head.size() == 1 || head.last().isWord("VERBOSE") || head.last().isSymbol(')');
}

bool needsAutocommit(const QList<Lexeme> &head, const SqlSyntax &syntax)
{
    const auto opensWith = [&head](const char *words) { return matchesWords(head, 0, words); };
    if (opensWith("ROLLBACK"))
        return !containsWords(head, "TO");
    if (opensWith("CLUSTER"))
        return clustersEveryTable(head);
    if (opensWith("DO"))
        return blockEndsTransaction(head, syntax);
    return std::ranges::any_of(autocommitOpenings, opensWith)
           || std::ranges::any_of(autocommitClauses, [&](const AutocommitClause &form) {
                  return opensWith(form.opening) && containsWords(head, form.clause);
              });
}

class StatementSplitter
{
public:
    StatementSplitter(const QString &script, const QString &file, const SqlSyntax &syntax)
        : m_builder(script, file, syntax)
        , m_syntax(syntax)
    {
    }

    Result<QList<Batch>> run()
    {
        while (const auto lexeme = m_builder.next()) {
            if (lexeme->isSymbol('\\'))
                refuseClientCommand(*lexeme);
            else if (lexeme->isSymbol(';') && m_parentheses == 0 && m_blocks == 0)
                endStatement(lexeme->offset, lexeme->end());
            else
                take(*lexeme);
        }
        endStatement(m_builder.text().size(), m_builder.text().size());
        return m_builder.finish();
    }

private:
    void take(const Lexeme &lexeme)
    {
        m_builder.markContent();
        if (m_head.size() < statementHeadLength)
            m_head << lexeme;
        if (lexeme.isSymbol('('))
            ++m_parentheses;
        else if (lexeme.isSymbol(')') && m_parentheses > 0)
            --m_parentheses;
        else if (lexeme.kind == LexemeKind::Word && m_parentheses == 0)
            followAtomicBody(lexeme);
        m_previous = lexeme;
    }

    void followAtomicBody(const Lexeme &word)
    {
        if (m_blocks == 0) {
            if (word.isWord("ATOMIC") && m_previous.isWord("BEGIN") && m_head[0].isWord("CREATE"))
                m_blocks = 1;
        } else if (!m_previous.isSymbol('.') && !m_previous.isWord("AS")) {
            m_blocks += int(word.isWord("CASE")) - int(word.isWord("END"));
        }
    }

    void endStatement(qsizetype end, qsizetype resume)
    {
        if (matchesWords(m_head, 0, "COPY") && containsWords(m_head, "FROM STDIN")) {
            refuseInlineRows();
            resume = m_builder.text().size();
        }
        m_builder.cut(end, resume, needsAutocommit(m_head, m_syntax));
        m_head.clear();
        m_previous = {};
    }

    void refuseInlineRows()
    {
        Diagnostic problem = error("script.client-command",
                                   Tr::tr("COPY FROM STDIN with rows in the script needs psql."));
        problem.hint = Tr::tr("Use INSERT, or deliver the rows from a content file.");
        m_builder.report(problem, m_head[0].offset);
    }

    void refuseClientCommand(const Lexeme &backslash)
    {
        const QStringView line = m_builder.restOfLine(backslash.offset);
        const QString command = line.left(40).toString().section(' ', 0, 0);
        Diagnostic problem = error(
            "script.client-command",
            Tr::tr("%1 is a command of psql, which the server does not understand.").arg(command));
        problem.hint = Tr::tr("Remove it. Tokens take the place of psql's variables.");
        m_builder.report(problem, backslash.offset);
        endStatement(backslash.offset, backslash.offset + line.size());
    }

    BatchBuilder m_builder;
    const SqlSyntax &m_syntax;
    QList<Lexeme> m_head;
    Lexeme m_previous;
    int m_parentheses = 0;
    int m_blocks = 0; // BEGIN ATOMIC and the CASE expressions in it.
};

} // namespace

Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax)
{
    return StatementSplitter(script, file, syntax).run();
}

} // namespace Quench::Postgres
