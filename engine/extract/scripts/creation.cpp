#include "engine/extract/scripts/creation.h"

#include "engine/platform/batch_builder.h"
#include "engine/platform/sql_lexer.h"

namespace Quench {
namespace {

QString nameIn(const Lexeme &lexeme, const PlatformRules &rules)
{
    if (lexeme.kind == LexemeKind::QuotedName)
        return withoutQuotes(lexeme.text);
    const bool folds = rules.facts().nameCase == Qt::CaseSensitive;
    return folds ? lexeme.text.toString().toLower() : lexeme.text.toString();
}

ObjectName objectNameAt(const QList<Lexeme> &words, qsizetype at, const PlatformRules &rules)
{
    if (!words.value(at + 1).isSymbol('.'))
        return {rules.defaultSchema(), nameIn(words.value(at), rules)};
    const bool hasSchemas = !rules.defaultSchema().isEmpty();
    return {hasSchemas ? nameIn(words[at], rules) : QString(), nameIn(words.value(at + 2), rules)};
}

// The kind of object that the words at `at` name, or nothing.
QString kindAt(const QList<Lexeme> &words, qsizetype at)
{
    static const QStringList kinds{"MATERIALIZED VIEW",
                                   "VIEW",
                                   "FUNCTION",
                                   "PROCEDURE",
                                   "PROC",
                                   "AGGREGATE",
                                   "EVENT TRIGGER",
                                   "TRIGGER",
                                   "RULE",
                                   "TYPE",
                                   "DOMAIN",
                                   "SEQUENCE",
                                   "SCHEMA",
                                   "EXTENSION",
                                   "COLLATION",
                                   "EVENT",
                                   "TABLE",
                                   "SYNONYM",
                                   "FULLTEXT CATALOG",
                                   "FULLTEXT STOPLIST",
                                   "XML SCHEMA COLLECTION",
                                   "TEXT SEARCH DICTIONARY",
                                   "TEXT SEARCH CONFIGURATION",
                                   "INDEX",
                                   "ROLE",
                                   "USER",
                                   "POLICY",
                                   "OPERATOR",
                                   "CAST"};
    for (const QString &kind : kinds) {
        if (matchesWords(words, at, kind.toStdString()))
            return kind;
    }
    return {};
}

bool hasBody(const QString &word)
{
    return QStringList{"FUNCTION", "PROCEDURE", "TRIGGER", "RULE", "EVENT"}.contains(word);
}

void readSubject(Creation &creation, const QList<Lexeme> &words, qsizetype at,
                 const PlatformRules &rules)
{
    if (matchesWords(words, at, "IF NOT EXISTS"))
        at += 3;
    creation.name = objectNameAt(words, at, rules);
    if (creation.word == u"SCHEMA" || creation.word == u"EXTENSION"
        || creation.word.startsWith(u"FULLTEXT"))
        creation.name.schema.clear();
    if (creation.word != u"TRIGGER" && creation.word != u"RULE")
        return;
    while (at < words.size() && !words[at].isWord(creation.word == u"RULE" ? "TO" : "ON"))
        ++at;
    creation.table = objectNameAt(words, at + 1, rules);
    creation.name.schema = creation.table.schema;
}

std::optional<Creation> creationAt(const QString &batch, const QList<Lexeme> &words, qsizetype at,
                                   const PlatformRules &rules)
{
    constexpr qsizetype mostWordsBeforeKind = 20;
    Creation creation;
    for (const qsizetype last = at + mostWordsBeforeKind; creation.word.isEmpty();) {
        if (++at >= std::min(last, words.size()))
            return std::nullopt;
        if (matchesWords(words, at, "MERGE|TEMPTABLE|INVOKER|CONSTRAINT|TEMP|TEMPORARY"))
            creation.modifiers << words[at].text.toString().toLower();
        creation.word = kindAt(words, at);
    }
    const qsizetype nameAt = at + creation.word.count(' ') + 1;
    if (creation.word == u"PROC")
        creation.word = "PROCEDURE";
    readSubject(creation, words, nameAt, rules);
    qsizetype last = at;
    while (last + 1 < words.size() && (hasBody(creation.word) || !words[last + 1].isSymbol(';')))
        ++last;
    creation.offset = words[at].offset;
    creation.sql = batch.mid(creation.offset, words[last].end() - creation.offset);
    return creation;
}

QString contentOf(const Lexeme &string)
{
    const QStringView tag = dollarTagOf(string.text);
    if (!string.terminated)
        return {};
    if (!tag.isEmpty())
        return string.text.sliced(tag.size()).chopped(tag.size()).toString();
    return string.text.mid(string.text.indexOf('\'') + 1).chopped(1).toString().replace("''", "'");
}

QString quotedObject(const ObjectName &name, const PlatformRules &rules)
{
    return (name.schema.isEmpty() ? QString() : rules.quoteName(name.schema) + '.')
           + rules.quoteName(name.name);
}

} // namespace

QString Creation::key(const PlatformRules &rules) const
{
    const QString text = QStringList{word, name.schema, name.name, table.name}.join(QChar::Null);
    return rules.facts().nameCase == Qt::CaseSensitive ? text : text.toCaseFolded();
}

std::optional<Creation> creationIn(const QString &batch, const PlatformRules &rules)
{
    const QList<Lexeme> words = significantLexemes(batch, rules.facts().syntax);
    if (matchesWords(words, 0, "GRANT|REVOKE|COMMENT"))
        return std::nullopt;
    for (qsizetype at = 0; at < words.size(); ++at) {
        if (words[at].isWord("CREATE"))
            return creationAt(batch, words, at, rules);
        if (words[at].kind != LexemeKind::String
            || !words[at].text.contains(u"CREATE", Qt::CaseInsensitive))
            continue;
        if (std::optional<Creation> nested = creationIn(contentOf(words[at]), rules)) {
            nested->isNested = true;
            return nested;
        }
    }
    return std::nullopt;
}

// The platform whose indexes belong to a schema is also the one whose triggers belong to a table.
QString dropStatement(const Creation &creation, const PlatformRules &rules)
{
    const bool namesTable = !creation.table.name.isEmpty() && rules.facts().indexNamesPerSchema;
    const QString subject = namesTable ? rules.quoteName(creation.name.name) + " ON "
                                             + quotedObject(creation.table, rules)
                                       : quotedObject(creation.name, rules);
    return "DROP " + creation.word + " IF EXISTS " + subject + ";\n";
}

QStringList meaningOf(const QString &sql, const PlatformRules &rules)
{
    const QList<Lexeme> lexemes = significantLexemes(sql, rules.facts().syntax);
    const bool ignoresCase = rules.facts().nameCase == Qt::CaseInsensitive;
    QStringList words;
    QStringList bodies;
    for (const Lexeme &lexeme : lexemes) {
        if (!dollarTagOf(lexeme.text).isEmpty() && words.endsWith("as")) {
            words.removeLast();
            bodies << contentOf(lexeme).trimmed();
        } else if (lexeme.isSymbol('.') && words.endsWith(rules.defaultSchema())) {
            words.removeLast();
        } else if (lexeme.isName()) {
            words << (ignoresCase ? nameIn(lexeme, rules).toLower() : nameIn(lexeme, rules));
        } else {
            words << lexeme.text.toString();
        }
    }
    while (words.endsWith(";"))
        words.removeLast();
    return words + bodies;
}

} // namespace Quench
