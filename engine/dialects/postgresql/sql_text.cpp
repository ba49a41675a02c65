#include "engine/dialects/postgresql/sql_text.h"

#include "engine/dialect/bundled_query.h"
#include "engine/dialect/sql_pieces.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/diff/sql_names.h"
#include "engine/platform/sql_lexer.h"

#include <QRegularExpression>

namespace Quench::Postgres {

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
    return rules().quoteString(text);
}

// One outside the usual schemas is held as SQL text already.
QString collationSql(const QString &collation)
{
    if (collation.isEmpty())
        return {};
    return " COLLATE " + (collation.startsWith('"') ? collation : quoted(collation));
}

QString doBlock(const QString &body)
{
    QString tag = "$quench$";
    while (body.contains(tag))
        tag.insert(1, '_');
    return "DO " + tag + '\n' + body + '\n' + tag;
}

QString withoutOuterBrackets(const QString &sql)
{
    return Quench::withoutOuterBrackets(sql, rules());
}

QString withoutArrayCasts(const QString &sql)
{
    static const QRegularExpression cast(
        R"(((?:ANY|ALL) \(\(ARRAY\[(?:'(?:[^']|'')*'::character varying(?:, )?)+\]\))::text\[\])");
    return sql.contains(u")::text[]") ? QString(sql).replace(cast, "\\1") : sql;
}

QStringList listItems(const QString &sql)
{
    return Quench::listItems(sql, rules());
}

std::optional<QString> asIdentifier(const QString &sql)
{
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    if (lexemes.size() != 1)
        return std::nullopt;
    if (lexemes.first().kind == LexemeKind::Word)
        return lexemes.first().text.toString().toLower();
    if (lexemes.first().kind == LexemeKind::QuotedName)
        return rules().unquoteName(lexemes.first().text);
    return std::nullopt;
}

bool namesType(const QString &text, const ObjectName &type)
{
    const QString bare = QString(text).remove('"');
    return bare == type.toText() || (bare == type.name && type.schema == rules().defaultSchema());
}

QStringList collationsIn(const QString &sql)
{
    QStringList names;
    if (!sql.contains(u"collate", Qt::CaseInsensitive))
        return names;
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    for (qsizetype i = 0; i < lexemes.size(); ++i) {
        if (lexemes[i].kind != LexemeKind::Word || !spells(lexemes[i], "collate"))
            continue;
        const qsizetype last = lexemes.value(i + 2).text == u"." ? i + 3 : i + 1;
        names << asIdentifier(lexemes.value(last).text.toString()).value_or(QString());
    }
    names.removeDuplicates(); // The server writes BETWEEN as two comparisons.
    return names;
}

QString bundledQuery(const QString &name)
{
    return Quench::bundledQuery("postgresql", name);
}

} // namespace Quench::Postgres
