#include "engine/diff/sql_names.h"

#include "engine/platform/sql_lexer.h"

#include <algorithm>

namespace Quench {
namespace {

// A function's name is followed by a bracket, a type's follows a cast or its own first word, and
// the field of a date follows EXTRACT.
bool canBeColumn(const QList<Lexeme> &lexemes, qsizetype index)
{
    static const QStringList openers{"bit",       "character", "collate", "double",
                                     "timestamp", "time",      "with",    "without"};
    const Lexeme previous = lexemes.value(index - 1);
    const Lexeme beforeThat = lexemes.value(index - 2);
    const bool called = lexemes.value(index + 1).text == u"(";
    const bool cast = previous.text == u":" && beforeThat.text == u":";
    // T-SQL's CONVERT has its type first, in square brackets, and its date functions a bare word.
    static const QStringList ofDates{"dateadd", "datediff", "datediff_big", "datepart", "datename"};
    const Lexeme &lexeme = lexemes[index];
    const bool isTypeName = lexeme.text.startsWith('[')
                            && (spells(beforeThat, "convert") || spells(beforeThat, "try_convert"));
    const bool isDatePart =
        lexeme.kind == LexemeKind::Word && ofDates.contains(beforeThat.text, Qt::CaseInsensitive);
    const bool field =
        previous.text == u"(" && (spells(beforeThat, "extract") || isTypeName || isDatePart);
    return !called && !cast && !field && !openers.contains(previous.text, Qt::CaseInsensitive);
}

// Empty if the lexeme cannot name a column there.
QString columnAt(const QList<Lexeme> &lexemes, qsizetype index)
{
    const Lexeme &lexeme = lexemes[index];
    if (!lexeme.isName() || !lexeme.terminated || !canBeColumn(lexemes, index))
        return {};
    return lexeme.kind == LexemeKind::Word ? lexeme.text.toString() : withoutQuotes(lexeme.text);
}

} // namespace

bool spells(const Lexeme &lexeme, const QString &name)
{
    if (lexeme.kind == LexemeKind::Word)
        return lexeme.text.compare(name, Qt::CaseInsensitive) == 0;
    return lexeme.kind == LexemeKind::QuotedName && lexeme.terminated
           && withoutQuotes(lexeme.text) == name;
}

QList<Lexeme> significantLexemes(const PlatformRules &rules, QStringView sql)
{
    return significantLexemes(sql, rules.facts().syntax);
}

bool mentionsAny(const PlatformRules &rules, const QString &sql, const QSet<QString> &names)
{
    if (sql.isEmpty() || names.isEmpty())
        return false;
    const Qt::CaseSensitivity nameCase = rules.facts().nameCase;
    for (const Lexeme &lexeme : rules.lex(sql)) {
        const auto isNamed = [&](const QString &name) {
            if (lexeme.kind == LexemeKind::QuotedName && lexeme.terminated)
                return withoutQuotes(lexeme.text).compare(name, nameCase) == 0;
            return spells(lexeme, name);
        };
        if (std::ranges::any_of(names, isNamed))
            return true;
    }
    return false;
}

bool readsAny(const PlatformRules &rules, const QString &sql, const QSet<QString> &columns)
{
    if (sql.isEmpty() || columns.isEmpty())
        return false;
    const QList<Lexeme> lexemes = significantLexemes(rules, sql);
    for (qsizetype i = 0; i < lexemes.size(); ++i) {
        if (const QString name = columnAt(lexemes, i); !name.isEmpty() && columns.contains(name))
            return true;
    }
    return false;
}

bool keysReadAny(const PlatformRules &rules, const QList<IndexKey> &keys,
                 const QSet<QString> &columns)
{
    return std::ranges::any_of(keys, [&](const IndexKey &key) {
        return columns.contains(key.column) || readsAny(rules, key.expression, columns);
    });
}

bool expressionsMentionAny(const PlatformRules &rules, const QList<IndexKey> &keys,
                           const QSet<QString> &names)
{
    return std::ranges::any_of(
        keys, [&](const IndexKey &key) { return mentionsAny(rules, key.expression, names); });
}

bool keysNameAny(const QList<IndexKey> &keys, const QSet<QString> &names)
{
    return std::ranges::any_of(keys,
                               [&](const IndexKey &key) { return names.contains(key.column); });
}

bool containsAny(const QStringList &list, const QSet<QString> &names)
{
    return std::ranges::any_of(list, [&](const QString &name) { return names.contains(name); });
}

QString withColumnsRenamed(const PlatformRules &rules, const QString &sql,
                           const QHash<QString, QString> &newNames)
{
    const QList<Lexeme> lexemes = significantLexemes(rules, sql);
    QString renamed = sql;
    for (qsizetype i = lexemes.size() - 1; i >= 0; --i) {
        if (const QString name = columnAt(lexemes, i); !name.isEmpty() && newNames.contains(name))
            renamed.replace(lexemes[i].offset, lexemes[i].text.size(),
                            rules.quoteName(newNames[name]));
    }
    return renamed;
}

} // namespace Quench
