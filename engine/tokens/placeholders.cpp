#include "engine/tokens/placeholders.h"

#include "engine/platform/sql_lexer.h"

namespace Quench {
namespace {

// Only its use tells whether a dollar-quoted string is SQL. Where that is unsure, a value is
// escaped in what looks like a string literal and nowhere else.
enum class BodyKind { Sql, Unsure };

constexpr int maxBodyDepth = 16;

QString escapedInQuotes(QString value, const Lexeme &quoted, const SqlSyntax &syntax)
{
    const QChar prefix = quoted.text.front().toUpper();
    const bool inString = quoted.kind == LexemeKind::String;
    if ((inString && syntax.backslashEscapes) || prefix == 'E' || prefix == 'U')
        value.replace('\\', "\\\\");
    const QChar close = quoted.text.back();
    return value.replace(close, QString(2, close));
}

QString escapedInComment(QString value, const Lexeme &comment)
{
    if (!comment.text.startsWith(u"/*"))
        return value.replace('\n', ' ').replace('\r', ' ');
    value.replace("*/", "* /").replace("/*", "/ *");
    // Neither may its ends join their neighbours to open or close a comment.
    if (value.startsWith('/') || value.startsWith('*'))
        value.prepend(' ');
    if (value.isEmpty() || value.endsWith('/') || value.endsWith('*'))
        value.append(' ');
    return value;
}

class ContextEscaper
{
public:
    ContextEscaper(QStringView sql, const QList<TextEdit> &values, const SqlSyntax &syntax)
        : m_sql(sql)
        , m_values(values)
        , m_syntax(syntax)
    {
    }

    QList<TextEdit> run()
    {
        walk(0, m_sql.size(), BodyKind::Sql, 0);
        return m_edits;
    }

private:
    bool hasValueBefore(qsizetype end) const
    {
        return m_next < m_values.size() && m_values[m_next].offset < end;
    }

    void walk(qsizetype begin, qsizetype end, BodyKind body, int depth)
    {
        SqlLexer lexer(m_sql.first(end), m_syntax);
        lexer.seek(begin);
        Lexeme previous;
        while (!lexer.atEnd() && hasValueBefore(end)) {
            const Lexeme lexeme = lexer.next();
            if (hasValueBefore(lexeme.end()))
                visit(lexeme, previous, body, depth);
            if (!lexeme.isBlank())
                previous = lexeme;
        }
    }

    void visit(const Lexeme &lexeme, const Lexeme &previous, BodyKind body, int depth)
    {
        const bool dollarQuoted = lexeme.kind == LexemeKind::String && lexeme.text[0] == '$';
        if (lexeme.terminated && depth < maxBodyDepth) {
            if (dollarQuoted)
                visitDollarQuoted(lexeme, previous, depth);
            else if (isExecutableComment(lexeme, m_syntax))
                walk(lexeme.offset + 2, lexeme.end() - 2, body, depth + 1);
        }
        // The apostrophe of "it's" opens no literal.
        const bool apostrophe =
            previous.kind == LexemeKind::Word && previous.end() == lexeme.offset;
        const bool trusted =
            body == BodyKind::Sql || (lexeme.kind == LexemeKind::String && !apostrophe);
        while (hasValueBefore(lexeme.end())) {
            TextEdit edit = m_values[m_next++];
            if (trusted && lexeme.terminated && !dollarQuoted)
                edit.text = escaped(edit.text, lexeme);
            m_edits << edit;
        }
    }

    QString escaped(const QString &value, const Lexeme &lexeme) const
    {
        if (lexeme.kind == LexemeKind::String || lexeme.kind == LexemeKind::QuotedName)
            return escapedInQuotes(value, lexeme, m_syntax);
        return lexeme.kind == LexemeKind::Comment ? escapedInComment(value, lexeme) : value;
    }

    void visitDollarQuoted(const Lexeme &quoted, const Lexeme &previous, int depth)
    {
        const QString tag = dollarTagOf(quoted.text).toString();
        const qsizetype begin = quoted.offset + tag.size();
        const qsizetype end = quoted.end() - tag.size();
        const bool isSql = previous.isWord("DO") || previous.isWord("AS")
                           || previous.isWord("EXECUTE") || previous.isWord("plpgsql");
        const qsizetype first = m_edits.size();
        walk(begin, end, isSql ? BodyKind::Sql : BodyKind::Unsure, depth + 1);

        const QString body =
            applyEdits(m_sql.sliced(begin, end - begin), m_edits.mid(first), begin);
        if ((body + tag).indexOf(tag) == body.size())
            return;
        QString fresh;
        do {
            fresh = "$q" + QString::number(++m_tagCount);
        } while (body.contains(fresh) || m_sql.contains(fresh));
        m_edits.insert(first, {quoted.offset, tag.size(), fresh + '$'});
        m_edits.append({end, tag.size(), fresh + '$'});
    }

    QStringView m_sql;
    const QList<TextEdit> &m_values;
    const SqlSyntax &m_syntax;
    qsizetype m_next = 0;
    QList<TextEdit> m_edits;
    int m_tagCount = 0;
};

} // namespace

QList<Placeholder> findPlaceholders(QStringView text)
{
    QList<Placeholder> found;
    qsizetype at = text.indexOf(u"{{");
    while (at >= 0) {
        const qsizetype length = placeholderLength(text.sliced(at));
        if (length > 0)
            found << Placeholder{text.sliced(at + 2, length - 4).toString(), at, length};
        at = text.indexOf(u"{{", at + std::max<qsizetype>(length, 1));
    }
    return found;
}

QList<TextEdit> escapeForContext(QStringView sql, const QList<TextEdit> &values,
                                 const SqlSyntax &syntax)
{
    return ContextEscaper(sql, values, syntax).run();
}

QString applyEdits(QStringView text, const QList<TextEdit> &edits, qsizetype origin)
{
    QString result;
    qsizetype copied = 0;
    for (const TextEdit &edit : edits) {
        const qsizetype at = edit.offset - origin;
        result += text.mid(copied, std::max<qsizetype>(at - copied, 0));
        result += edit.text;
        copied = at + edit.length;
    }
    result += text.mid(copied);
    return result;
}

} // namespace Quench
