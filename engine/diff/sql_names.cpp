#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

QString unquotedName(QStringView quoted)
{
    const QString closing = quoted.right(1).toString();
    return quoted.sliced(1).chopped(1).toString().replace(closing + closing, closing);
}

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

} // namespace

bool spells(const Lexeme &lexeme, const QString &name)
{
    if (lexeme.kind == LexemeKind::Word)
        return lexeme.text.compare(name, Qt::CaseInsensitive) == 0;
    return lexeme.kind == LexemeKind::QuotedName && lexeme.terminated
           && unquotedName(lexeme.text) == name;
}

QList<Lexeme> significantLexemes(const PlatformRules &rules, QStringView sql)
{
    QList<Lexeme> lexemes = rules.lex(sql);
    lexemes.removeIf([](const Lexeme &lexeme) {
        return lexeme.kind == LexemeKind::Space || lexeme.kind == LexemeKind::Comment;
    });
    return lexemes;
}

bool mentionsAny(const PlatformRules &rules, const QString &sql, const QSet<QString> &names)
{
    if (sql.isEmpty() || names.isEmpty())
        return false;
    const Qt::CaseSensitivity nameCase = rules.facts().nameCase;
    for (const Lexeme &lexeme : rules.lex(sql)) {
        const auto isNamed = [&](const QString &name) {
            if (lexeme.kind == LexemeKind::QuotedName && lexeme.terminated)
                return unquotedName(lexeme.text).compare(name, nameCase) == 0;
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
        const Lexeme &lexeme = lexemes[i];
        const bool quoted = lexeme.kind == LexemeKind::QuotedName && lexeme.terminated;
        const QString name = quoted ? unquotedName(lexeme.text) : lexeme.text.toString();
        if ((quoted || lexeme.kind == LexemeKind::Word) && columns.contains(name)
            && canBeColumn(lexemes, i))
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
        const Lexeme &lexeme = lexemes[i];
        const bool quoted = lexeme.kind == LexemeKind::QuotedName && lexeme.terminated;
        if (!quoted && lexeme.kind != LexemeKind::Word)
            continue;
        const QString name = quoted ? unquotedName(lexeme.text) : lexeme.text.toString();
        if (newNames.contains(name) && canBeColumn(lexemes, i))
            renamed.replace(lexeme.offset, lexeme.text.size(), rules.quoteName(newNames[name]));
    }
    return renamed;
}

} // namespace Quench
