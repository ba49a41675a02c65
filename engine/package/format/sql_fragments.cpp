#include "engine/package/format/sql_fragments.h"

#include "engine/base/tr.h"
#include "engine/platform/sql_lexer.h"

namespace Quench::Format {
namespace {

int bracketStep(const Lexeme &lexeme)
{
    if (lexeme.kind != LexemeKind::Symbol)
        return 0;
    const QChar c = lexeme.text.front();
    return int(c == '(' || c == '[') - int(c == ')' || c == ']');
}

QString fragmentFault(const Lexeme &lexeme, int depth, bool isQuery)
{
    if (!lexeme.terminated)
        return Tr::tr("a quote or a comment is never closed.");
    if (depth < 0)
        return Tr::tr("a bracket is closed that was never opened.");
    if (lexeme.isSymbol(';'))
        return Tr::tr("it holds a semicolon.");
    if (lexeme.isSymbol(',') && depth == 0 && !isQuery)
        return Tr::tr("it holds a comma outside brackets. Text needs 'quotes'.");
    return {};
}

} // namespace

Fragment cleanFragment(const QString &sql, const SqlSyntax &syntax, bool isQuery)
{
    Fragment fragment{sql};
    qsizetype removed = 0;
    int depth = 0;
    std::optional<Lexeme> semicolon;
    for (SqlLexer lexer(sql, syntax); !lexer.atEnd() && fragment.fault.isEmpty();) {
        const Lexeme lexeme = lexer.next();
        const bool lineComment = lexeme.kind == LexemeKind::Comment && lexeme.text.front() != '/';
        const bool mayEndQuery = isQuery && lexeme.isSymbol(';') && !semicolon;
        if (lineComment || mayEndQuery) {
            fragment.sql.remove(lexeme.offset - removed, lexeme.text.size());
            removed += lexeme.text.size();
            semicolon = mayEndQuery ? lexeme : semicolon;
            continue;
        }
        depth += bracketStep(lexeme);
        const bool afterEnd = semicolon && !lexeme.isBlank();
        fragment.fault = fragmentFault(afterEnd ? *semicolon : lexeme, depth, isQuery);
    }
    if (fragment.fault.isEmpty() && depth > 0)
        fragment.fault = Tr::tr("a bracket is never closed.");
    fragment.sql = std::move(fragment.sql).trimmed();
    return fragment;
}

QStringList splitAtCommas(const QString &text, const SqlSyntax &syntax)
{
    QStringList items;
    qsizetype start = 0;
    int depth = 0;
    for (SqlLexer lexer(text, syntax); !lexer.atEnd();) {
        const Lexeme lexeme = lexer.next();
        depth += bracketStep(lexeme);
        if (depth == 0 && lexeme.isSymbol(',')) {
            items << text.sliced(start, lexeme.offset - start).trimmed();
            start = lexeme.end();
        }
    }
    items << text.mid(start).trimmed();
    return items;
}

QString describeLongName(const QString &name, const PlatformRules &rules)
{
    const PlatformFacts &facts = rules.facts();
    constexpr qsizetype mostBytesPerUnit = 3;
    if (name.size() * mostBytesPerUnit <= facts.maxNameLength)
        return {};
    const qsizetype length = facts.nameLengthInBytes ? name.toUtf8().size() : name.size();
    if (length <= facts.maxNameLength)
        return {};
    const QString message = facts.nameLengthInBytes
                                ? Tr::tr("The name \"%1\" has %2 bytes; %3 allows %4.")
                                : Tr::tr("The name \"%1\" has %2 characters; %3 allows %4.");
    constexpr qsizetype shownLength = 200;
    return message.arg(name.left(shownLength), QString::number(length), rules.displayName(),
                       QString::number(facts.maxNameLength));
}

qsizetype closingBracket(const QList<Lexeme> &lexemes, qsizetype open)
{
    int depth = 0;
    for (qsizetype at = open; at < lexemes.size(); ++at) {
        depth += bracketStep(lexemes[at]);
        if (depth == 0)
            return at;
    }
    return -1;
}

} // namespace Quench::Format
