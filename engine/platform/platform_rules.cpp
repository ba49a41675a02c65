#include "engine/platform/platform_rules.h"

#include "engine/platform/sql_lexer.h"

namespace Quench {

bool Lexeme::isWord(const char *word) const
{
    const QLatin1String wanted(word);
    return kind == LexemeKind::Word && text.size() == wanted.size()
           && text.compare(wanted, Qt::CaseInsensitive) == 0;
}

bool Lexeme::isSymbol(char symbol) const
{
    return kind == LexemeKind::Symbol && text.front() == QLatin1Char(symbol);
}

QList<Lexeme> PlatformRules::lex(QStringView sql) const
{
    constexpr qsizetype usualExpression = 24;
    QList<Lexeme> lexemes;
    lexemes.reserve(std::min(sql.size(), usualExpression));
    for (SqlLexer lexer(sql, facts().syntax); !lexer.atEnd();)
        lexemes << lexer.next();
    return lexemes;
}

QString PlatformRules::unquoteName(QStringView text) const
{
    const QStringView trimmed = text.trimmed();
    if (trimmed.size() < 2 || !facts().syntax.nameQuotes.contains(trimmed.front()))
        return text.toString();
    const Lexeme name = SqlLexer(trimmed, facts().syntax).next();
    if (!name.terminated || name.text.size() != trimmed.size())
        return text.toString();
    return withoutQuotes(trimmed);
}

} // namespace Quench
