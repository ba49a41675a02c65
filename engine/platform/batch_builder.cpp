#include "engine/platform/batch_builder.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"

namespace Quench {
namespace {

QString describeUnterminated(LexemeKind kind)
{
    if (kind == LexemeKind::Comment)
        return Tr::tr("The comment that begins here is never closed.");
    if (kind == LexemeKind::QuotedName)
        return Tr::tr("The quoted name that begins here is never closed.");
    return Tr::tr("The string that begins here is never closed.");
}

// They come with text pasted from the web, or files joined together. Servers take them for letters.
bool isInvisibleLetter(QChar c)
{
    return c == QChar::Nbsp || c == QChar::ByteOrderMark || c == QChar(0x200B);
}

std::string_view takeUntil(std::string_view &text, char separator)
{
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

bool matchesOneOf(const Lexeme &lexeme, std::string_view choices)
{
    while (!choices.empty()) {
        const std::string_view choice = takeUntil(choices, '|');
        const QLatin1String word(choice.data(), qsizetype(choice.size()));
        if (choice == "*")
            return true;
        if (lexeme.text.size() == word.size() && lexeme.text.startsWith(word, Qt::CaseInsensitive))
            return true;
    }
    return false;
}

} // namespace

BatchBuilder::BatchBuilder(const QString &script, QString file, const SqlSyntax &syntax)
    : m_text(withUnixLineEnds(script))
    , m_file(std::move(file))
    , m_syntax(syntax)
    , m_lexer(m_text, syntax)
{
}

std::optional<Lexeme> BatchBuilder::next()
{
    while (!m_lexer.atEnd()) {
        const Lexeme lexeme = m_lexer.next();
        if (!lexeme.terminated)
            report(error("script.unterminated", describeUnterminated(lexeme.kind)), lexeme.offset);
        if (lexeme.kind == LexemeKind::Word && m_problems.isEmpty()
            && std::ranges::any_of(lexeme.text, isInvisibleLetter)) {
            report(warning("script.invisible",
                           Tr::tr("There is a no-break or zero-width space here, which the server "
                                  "may take for a part of a name.")),
                   lexeme.offset);
        }
        if (!lexeme.isBlank() || isExecutableComment(lexeme, m_syntax))
            return lexeme;
    }
    return std::nullopt;
}

void BatchBuilder::cut(qsizetype end, qsizetype resume, bool needsAutocommit)
{
    if (std::exchange(m_hasContent, false)) {
        const QStringView sql = text().sliced(m_start, end - m_start).trimmed();
        m_batches << Batch{sql.toString(), lineAt(sql.data() - text().data()), needsAutocommit};
    }
    m_start = resume;
    m_lexer.seek(resume);
}

bool BatchBuilder::beginsLine(const Lexeme &lexeme) const
{
    qsizetype at = lexeme.offset;
    while (at > 0 && (m_text.at(at - 1) == ' ' || m_text.at(at - 1) == '\t'))
        --at;
    return at == 0 || m_text.at(at - 1) == '\n';
}

QStringView BatchBuilder::restOfLine(qsizetype offset) const
{
    const QStringView rest = text().sliced(offset);
    const qsizetype end = rest.indexOf('\n');
    return end < 0 ? rest : rest.first(end);
}

void BatchBuilder::report(Diagnostic problem, qsizetype offset)
{
    problem.location = {m_file, lineAt(offset)};
    m_problems << problem;
}

Result<QList<Batch>> BatchBuilder::finish()
{
    if (hasErrors(m_problems))
        return m_problems;
    return {m_batches, m_problems};
}

int BatchBuilder::lineAt(qsizetype offset)
{
    const qsizetype from = std::min(offset, m_countedTo);
    const auto lines = int(text().sliced(from, qAbs(offset - m_countedTo)).count('\n'));
    m_line += offset < m_countedTo ? -lines : lines;
    m_countedTo = offset;
    return m_line;
}

bool matchesWords(const QList<Lexeme> &lexemes, qsizetype index, std::string_view words)
{
    for (; !words.empty(); ++index) {
        if (index < 0 || index >= lexemes.size()
            || !matchesOneOf(lexemes[index], takeUntil(words, ' ')))
            return false;
    }
    return true;
}

bool containsWords(const QList<Lexeme> &lexemes, std::string_view words)
{
    for (qsizetype index = 0; index < lexemes.size(); ++index) {
        if (matchesWords(lexemes, index, words))
            return true;
    }
    return false;
}

} // namespace Quench
