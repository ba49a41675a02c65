#include "engine/dialect/sql_pieces.h"

#include "engine/platform/sql_lexer.h"

namespace Quench {
namespace {

int depthChange(const Lexeme &lexeme)
{
    if (lexeme.kind != LexemeKind::Symbol)
        return 0;
    if (lexeme.text == u"(" || lexeme.text == u"[")
        return 1;
    return lexeme.text == u")" || lexeme.text == u"]" ? -1 : 0;
}

bool isWrapped(const QString &sql, const PlatformRules &rules)
{
    if (!sql.startsWith('(') || !sql.endsWith(')'))
        return false;
    int depth = 0;
    for (SqlLexer lexer(sql, rules.facts().syntax); !lexer.atEnd();) {
        const Lexeme lexeme = lexer.next();
        depth += depthChange(lexeme);
        if (depth == 0)
            return lexeme.offset == sql.size() - 1;
    }
    return false;
}

} // namespace

QString quoteObject(const ObjectName &name, const PlatformRules &rules)
{
    const QString own = rules.quoteName(name.name);
    return name.schema.isEmpty() ? own : rules.quoteName(name.schema) + '.' + own;
}

QString quoteNames(const QStringList &names, const PlatformRules &rules)
{
    QStringList items;
    for (const QString &name : names)
        items << rules.quoteName(name);
    return items.join(", ");
}

QString withoutOuterBrackets(const QString &sql, const PlatformRules &rules)
{
    QString inner = sql.trimmed();
    while (isWrapped(inner, rules))
        inner = inner.mid(1, inner.size() - 2).trimmed();
    return inner;
}

QStringList listItems(const QString &sql, const PlatformRules &rules)
{
    QStringList items;
    qsizetype start = 0;
    int depth = 0;
    for (const Lexeme &lexeme : rules.lex(sql)) {
        depth += depthChange(lexeme);
        if (depth == 0 && lexeme.kind == LexemeKind::Symbol && lexeme.text == u",") {
            items << sql.mid(start, lexeme.offset - start).trimmed();
            start = lexeme.offset + 1;
        }
    }
    items << sql.mid(start).trimmed();
    return items;
}

} // namespace Quench
