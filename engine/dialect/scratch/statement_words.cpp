#include "engine/dialect/scratch/statement_words.h"

#include "engine/platform/batch_builder.h"

#include <QRegularExpression>

namespace Quench {
namespace {

// Where the text of a string or an executable comment begins and ends within it.
std::pair<qsizetype, qsizetype> insideOf(const Lexeme &lexeme)
{
    static const QRegularExpression commentOpening(R"(\A/\*M?!\d*)");
    const qsizetype size = lexeme.text.size();
    if (lexeme.kind == LexemeKind::Comment)
        return {commentOpening.match(lexeme.text.left(16).toString()).capturedLength(), size - 2};
    if (const qsizetype tag = dollarTagOf(lexeme.text).size(); tag > 0)
        return {tag, size - tag};
    return {lexeme.text.indexOf(lexeme.text.back()) + 1, size - 1};
}

} // namespace

StatementWords::StatementWords(QString sql, const PlatformRules &rules, Strings strings)
    : m_sql(std::move(sql))
{
    constexpr int deepestString = 3;
    add(0, m_sql.size(), rules.facts().syntax, strings == Strings::Opened ? deepestString : 0);
}

void StatementWords::add(qsizetype begin, qsizetype end, const SqlSyntax &syntax, int depthLeft)
{
    SqlLexer lexer(QStringView(m_sql).first(end), syntax);
    for (lexer.seek(begin); !lexer.atEnd();) {
        const Lexeme lexeme = lexer.next();
        const bool opens = isExecutableComment(lexeme, syntax)
                           || (lexeme.kind == LexemeKind::String && depthLeft > 0);
        if (opens && lexeme.terminated) {
            const auto [from, to] = insideOf(lexeme);
            add(lexeme.offset + from, lexeme.offset + std::max(from, to), syntax, depthLeft - 1);
        } else if (!lexeme.isBlank()) {
            m_words << lexeme;
        }
    }
}

QString StatementWords::nameAt(qsizetype index) const
{
    const Lexeme word = m_words.value(index);
    const bool isQuoted = word.kind == LexemeKind::QuotedName && word.terminated;
    return isQuoted ? withoutQuotes(word.text) : word.text.toString();
}

bool StatementWords::matches(qsizetype index, const char *phrase) const
{
    return matchesWords(m_words, index, phrase);
}

qsizetype StatementWords::indexOf(const char *phrase) const
{
    for (qsizetype i = 0; i < size(); ++i) {
        if (matches(i, phrase))
            return i;
    }
    return -1;
}

bool StatementWords::containsAny(const QList<const char *> &phrases) const
{
    return std::ranges::any_of(phrases, [this](const char *phrase) { return contains(phrase); });
}

StatementRole StatementWords::roleBy(const QList<RoleByOpening> &openings) const
{
    for (const RoleByOpening &opening : openings) {
        if (matches(0, opening.words))
            return opening.role;
    }
    return m_words.isEmpty() ? StatementRole::Idle : StatementRole::Code;
}

void blankOut(QString &text, qsizetype begin, qsizetype end)
{
    std::replace_if(
        text.begin() + begin, text.begin() + end, [](QChar c) { return c != '\n'; }, QChar(' '));
}

qsizetype endOfLine(const QString &text, qsizetype offset)
{
    const qsizetype end = text.indexOf('\n', offset);
    return end < 0 ? text.size() : end;
}

} // namespace Quench
