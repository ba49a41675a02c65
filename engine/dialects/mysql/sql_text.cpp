#include "engine/dialects/mysql/sql_text.h"

#include "engine/dialect/bundled_query.h"
#include "engine/dialect/sql_pieces.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/platform/sql_lexer.h"

#include <QHash>

namespace Quench::MySql {
namespace {

QString unescaped(QChar letter)
{
    static const QHash<QChar, QString> meanings{{'0', QString(QChar(0))},
                                                {'b', "\b"},
                                                {'n', "\n"},
                                                {'r', "\r"},
                                                {'t', "\t"},
                                                {'Z', "\x1a"},
                                                {'%', "\\%"},
                                                {'_', "\\_"}};
    return meanings.value(letter, letter);
}

qsizetype introducerLength(const QList<Lexeme> &words, qsizetype at)
{
    const Lexeme &word = words[at];
    const bool introduces = word.kind == LexemeKind::Word && word.text.startsWith('_')
                            && words.value(at + 1).kind == LexemeKind::String
                            && !word.isWord("_binary");
    return introduces ? word.text.size() : 0;
}

} // namespace

QString quoted(const QString &name)
{
    return rules().quoteName(name);
}

QString quoted(const ObjectName &name)
{
    return quoteObject(name, rules());
}

QString quotedList(const QStringList &names)
{
    return quoteNames(names, rules());
}

QString literal(const QString &text)
{
    return rules().quoteString(text).replace(QChar(0), "\\0");
}

QString literals(const QStringList &texts)
{
    QStringList items;
    for (const QString &text : texts)
        items << literal(text);
    return items.join(", ");
}

QString bundledSql(const QString &name)
{
    return bundledQuery("mysql", name).trimmed();
}

QList<Lexeme> wordsOf(QStringView sql)
{
    return significantLexemes(sql, rules().facts().syntax);
}

QString stringValue(const Lexeme &string)
{
    if (string.kind != LexemeKind::String || !string.terminated)
        return string.text.toString();
    const QChar quote = string.text.back();
    const QStringView inner = string.text.sliced(string.text.indexOf(quote) + 1).chopped(1);
    QString value;
    value.reserve(inner.size());
    for (qsizetype i = 0; i < inner.size(); ++i) {
        const bool hasNext = i + 1 < inner.size();
        if (inner[i] == '\\' && hasNext)
            value += unescaped(inner[++i]);
        else
            value += inner[i] == quote && hasNext ? inner[++i] : inner[i];
    }
    return value;
}

QString plainExpression(const QString &sql)
{
    QString plain = sql;
    if (sql.contains('\'')) {
        const QList<Lexeme> words = wordsOf(sql);
        for (qsizetype i = words.size() - 1; i >= 0; --i)
            plain.remove(words[i].offset, introducerLength(words, i));
    }
    return withoutOuterBrackets(plain, rules());
}

QString withoutDatabase(const QString &sql, const QString &database)
{
    QString text = sql;
    const QList<Lexeme> words = wordsOf(sql);
    for (qsizetype i = words.size() - 2; i >= 0; --i) {
        if (words[i].isName() && words[i + 1].isSymbol('.') && !words.value(i - 1).isSymbol('.')
            && rules().unquoteName(words[i].text) == database)
            text.remove(words[i].offset, words[i + 1].end() - words[i].offset);
    }
    return text;
}

QString inThreeBytes(const QString &text)
{
    QString stored;
    for (const QChar character : text) {
        if (!character.isLowSurrogate())
            stored += character.isHighSurrogate() ? QChar('?') : character;
    }
    return stored;
}

Flavour::Flavour(const ServerInfo &server)
    : mariaDb(server.name == u"MariaDB")
    , version(QVersionNumber::fromString(server.version))
{
}

bool Flavour::mariaDbSince(int major, int minor, int patch) const
{
    return mariaDb && version >= QVersionNumber(major, minor, patch);
}

bool Flavour::mySqlSince(int major, int minor, int patch) const
{
    return !mariaDb && version >= QVersionNumber(major, minor, patch);
}

} // namespace Quench::MySql
