#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench {

// Cuts SQL into lexemes, one at a time. The text must outlive the lexer and its lexemes.
class SqlLexer
{
public:
    SqlLexer(QStringView sql, const SqlSyntax &syntax);

    bool atEnd() const { return m_at >= m_sql.size(); }
    Lexeme next(); // Only when not atEnd().
    void seek(qsizetype offset) { m_at = offset; }

private:
    char16_t peek(qsizetype ahead = 0) const;
    LexemeKind scan();
    bool scanComment();
    void scanBlockComment();
    std::optional<LexemeKind> scanQuoted();
    qsizetype prefixLength() const;
    void scanToClosingQuote(char16_t close, bool backslashEscapes);
    bool scanDollarQuoted();
    void scanNumber();

    QStringView m_sql;
    const SqlSyntax &m_syntax;
    qsizetype m_at = 0;
    bool m_terminated = true;
};

// Without spaces and comments.
QList<Lexeme> significantLexemes(QStringView sql, const SqlSyntax &syntax);

// What the text of a terminated QuotedName stands for.
QString withoutQuotes(QStringView name);

// The "$tag$" that the text begins with; empty if there is none.
QStringView dollarTagOf(QStringView text);

// The length of the {{placeholder}} that the text begins with; 0 if there is none.
qsizetype placeholderLength(QStringView text);

bool isExecutableComment(const Lexeme &lexeme, const SqlSyntax &syntax);

} // namespace Quench
