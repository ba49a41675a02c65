#include "engine/platform/sql_lexer.h"

namespace Quench {
namespace {

constexpr qsizetype maxTokenNameLength = 99;

bool isSqlSpace(char16_t c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool isSqlDigit(char16_t c)
{
    return c >= '0' && c <= '9';
}

// Servers take every character beyond ASCII for a letter.
bool isSqlLetter(char16_t c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
}

bool continuesSqlWord(char16_t c)
{
    return isSqlLetter(c) || isSqlDigit(c) || c == '$';
}

} // namespace

SqlLexer::SqlLexer(QStringView sql, const SqlSyntax &syntax)
    : m_sql(sql)
    , m_syntax(syntax)
{
}

Lexeme SqlLexer::next()
{
    const qsizetype start = m_at;
    m_terminated = true;
    const LexemeKind kind = scan();
    m_at = std::min(m_at, m_sql.size());
    return {kind, m_sql.sliced(start, m_at - start), start, m_terminated};
}

char16_t SqlLexer::peek(qsizetype ahead) const
{
    return m_at + ahead < m_sql.size() ? m_sql.utf16()[m_at + ahead] : u'\0';
}

LexemeKind SqlLexer::scan()
{
    const char16_t c = peek();
    if (isSqlSpace(c)) {
        while (isSqlSpace(peek()))
            ++m_at;
        return LexemeKind::Space;
    }
    if (scanComment())
        return LexemeKind::Comment;
    if (const auto quoted = scanQuoted())
        return *quoted;
    if (isSqlLetter(c)) {
        while (continuesSqlWord(peek()))
            ++m_at;
        return LexemeKind::Word;
    }
    if (isSqlDigit(c) || (c == '.' && isSqlDigit(peek(1)))) {
        scanNumber();
        return LexemeKind::Number;
    }
    const qsizetype placeholder = c == '{' ? placeholderLength(m_sql.sliced(m_at)) : 0;
    m_at += std::max<qsizetype>(placeholder, 1);
    return placeholder > 0 ? LexemeKind::Word : LexemeKind::Symbol;
}

bool SqlLexer::scanComment()
{
    const char16_t c = peek();
    if (c == '/' && peek(1) == '*') {
        scanBlockComment();
        return true;
    }
    const bool dashes = c == '-' && peek(1) == '-' && (!m_syntax.hashComments || peek(2) <= ' ');
    if (!dashes && (c != '#' || !m_syntax.hashComments))
        return false;
    while (!atEnd() && peek() != '\n' && peek() != '\r')
        ++m_at;
    return true;
}

void SqlLexer::scanBlockComment()
{
    int depth = 1;
    m_at += 2;
    while (depth > 0 && !atEnd()) {
        const bool opens = m_syntax.nestedComments && peek() == '/' && peek(1) == '*';
        const bool closes = peek() == '*' && peek(1) == '/';
        depth += int(opens) - int(closes);
        m_at += opens || closes ? 2 : 1;
    }
    m_terminated = depth == 0;
}

// Of the N, B, X, E or U& before a quote.
qsizetype SqlLexer::prefixLength() const
{
    const auto letter = char16_t(peek() & ~0x20U);
    if (peek(1) == '\'') {
        const bool escapes = letter == 'E' && m_syntax.prefixedEscapes;
        return escapes || letter == 'N' || letter == 'B' || letter == 'X' ? 1 : 0;
    }
    const bool unicode = m_syntax.prefixedEscapes && letter == 'U' && peek(1) == '&';
    return unicode && (peek(2) == '\'' || peek(2) == '"') ? 2 : 0;
}

std::optional<LexemeKind> SqlLexer::scanQuoted()
{
    if (peek() == '$')
        return scanDollarQuoted() ? std::optional(LexemeKind::String) : std::nullopt;

    const qsizetype prefix = prefixLength();
    const char16_t open = peek(prefix);
    if (open == '\'' || (open == '"' && m_syntax.doubleQuotedStrings)) {
        const bool escapes = m_syntax.backslashEscapes || peek() == 'E' || peek() == 'e';
        m_at += prefix + 1;
        scanToClosingQuote(open, escapes);
        return LexemeKind::String;
    }
    if (isSqlLetter(open) || !m_syntax.nameQuotes.contains(QChar(open)))
        return std::nullopt;
    m_at += prefix + 1;
    scanToClosingQuote(open == '[' ? u']' : open, false);
    return LexemeKind::QuotedName;
}

void SqlLexer::scanToClosingQuote(char16_t close, bool backslashEscapes)
{
    while (!atEnd()) {
        const char16_t c = peek();
        if (c == close && peek(1) != close) {
            ++m_at;
            return;
        }
        m_at += c == close || (backslashEscapes && c == '\\') ? 2 : 1;
    }
    m_terminated = false;
}

bool SqlLexer::scanDollarQuoted()
{
    const QStringView tag = dollarTagOf(m_sql.sliced(m_at));
    if (!m_syntax.dollarQuotes || tag.isEmpty())
        return false;
    const qsizetype close = m_sql.indexOf(tag, m_at + tag.size());
    m_terminated = close >= 0;
    m_at = m_terminated ? close + tag.size() : m_sql.size();
    return true;
}

void SqlLexer::scanNumber()
{
    while (isSqlDigit(peek()) || (peek() == '.' && peek(1) != '.'))
        ++m_at;
    const qsizetype sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
    if ((peek() == 'e' || peek() == 'E') && isSqlDigit(peek(1 + sign)))
        m_at += 1 + sign;
    // Hexadecimal digits and digit separators.
    while (isSqlDigit(peek()) || isSqlLetter(peek()))
        ++m_at;
}

QList<Lexeme> significantLexemes(QStringView sql, const SqlSyntax &syntax)
{
    QList<Lexeme> lexemes;
    lexemes.reserve(8);
    for (SqlLexer lexer(sql, syntax); !lexer.atEnd();) {
        if (const Lexeme lexeme = lexer.next(); !lexeme.isBlank())
            lexemes << lexeme;
    }
    return lexemes;
}

QString withoutQuotes(QStringView name)
{
    const QChar close = name.back();
    return name.sliced(1).chopped(1).toString().replace(QString(2, close), close);
}

QStringView dollarTagOf(QStringView text)
{
    if (!text.startsWith('$'))
        return {};
    for (qsizetype at = 1; at < text.size(); ++at) {
        const char16_t c = text[at].unicode();
        if (c == '$')
            return text.first(at + 1);
        if (!isSqlLetter(c) && (at == 1 || !isSqlDigit(c)))
            break;
    }
    return {};
}

qsizetype placeholderLength(QStringView text)
{
    if (!text.startsWith(u"{{"))
        return 0;
    const qsizetype close = text.left(maxTokenNameLength + 4).indexOf(u"}}");
    if (close <= 2)
        return 0;
    // The innermost pair counts, so that '{{{Ids}}}' is an array around a token.
    const QStringView inner = text.sliced(1, close - 1);
    return inner.contains('\n') || inner.contains(u"{{") ? 0 : close + 2;
}

bool isExecutableComment(const Lexeme &lexeme, const SqlSyntax &syntax)
{
    return syntax.executableComments && lexeme.kind == LexemeKind::Comment
           && (lexeme.text.startsWith(u"/*!") || lexeme.text.startsWith(u"/*M!"));
}

} // namespace Quench
