#include "engine/dialects/sqlserver/spelling_judge.h"

#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/types.h"
#include "engine/diff/sql_names.h"

// The server rewrites an expression as it stores it: IN becomes OR, and CAST becomes CONVERT. So
// each text is put into a temporary table and read back. Every login may do that, also on a
// read-only replica.
namespace Quench::SqlServer {
namespace {

QStringList wordsOf(const QString &sql)
{
    const QString text = unwrapped(sql);
    const QList<Lexeme> lexemes = significantLexemes(rules(), text);
    QStringList words;
    for (qsizetype i = 0; i < lexemes.size(); ++i) {
        const Lexeme &lexeme = lexemes[i];
        const Lexeme before = lexemes.value(i - 1);
        const bool isOperand = !before.isName() || before.isWord("AND") || before.isWord("OR");
        if (isOperand && lexeme.isSymbol('(') && lexemes.value(i + 1).kind == LexemeKind::Number
            && lexemes.value(i + 2).isSymbol(')')) {
            words << lexemes[i + 1].text.toString();
            i += 2;
        } else if (lexeme.isName()) {
            words << rules().unquoteName(lexeme.text).toLower();
        } else if (!lexeme.isSymbol(';')) {
            words << lexeme.text.toString();
        }
    }
    return words;
}

// tempdb cannot see the database's functions, so a built-in that takes anything stands in for each.
QString withoutOwnFunctions(const QString &sql, const QList<Column> &columns)
{
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    QString text = sql;
    for (qsizetype i = lexemes.size() - 4; i >= 0; --i) {
        const auto isColumn = [&](const Column &column) {
            return mentionsAny(rules(), lexemes[i].text.toString(), {column.name});
        };
        if (!lexemes[i].isName() || !lexemes[i + 1].isSymbol('.') || !lexemes[i + 2].isName()
            || !lexemes[i + 3].isSymbol('(') || std::ranges::any_of(columns, isColumn))
            continue;
        const QString name =
            rules().unquoteName(lexemes[i].text) + '.' + rules().unquoteName(lexemes[i + 2].text);
        const bool hasArguments = !lexemes.value(i + 4).isSymbol(')');
        text.replace(lexemes[i].offset, lexemes[i + 3].end() - lexemes[i].offset,
                     "CONCAT(N'', " + literal(name.toLower()) + (hasArguments ? ", " : ""));
    }
    return text;
}

Probe respelling(const SpellingQuestion &question, const QString &text)
{
    const QString sql = '(' + withoutOwnFunctions(text, question.columns) + "\n)";
    QStringList items{"[quench_filler] int"};
    for (const Column &column : question.columns) {
        const QString type = plainTypeText(valueTypeOf(column));
        if (question.kind == SpellingKind::Default && column.name == question.part)
            items << "[quench_value] " + type + " DEFAULT " + sql;
        else if (question.kind != SpellingKind::Default && mentionsAny(rules(), sql, {column.name}))
            items << quoted(column.name) + ' ' + type;
    }
    QString view = "default_constraints";
    if (question.kind == SpellingKind::Expression) {
        const bool isPredicate = question.valueType.isEmpty();
        items << (isPredicate ? "CHECK " : "[quench_value] AS ") + sql;
        view = isPredicate ? "check_constraints" : "computed_columns";
    }
    // Without NOLOCK, any session's uncommitted temporary table could hold it up.
    return {"CREATE TABLE #quench_spelling (" + items.join(", ") + ')',
            QString("SELECT definition FROM tempdb.sys.%1 WITH (NOLOCK) "
                    "WHERE %2 = OBJECT_ID(N'tempdb..#quench_spelling')")
                .arg(view, view == "computed_columns" ? "object_id" : "parent_object_id")};
}

std::optional<Sameness> judgeOnSight(const SpellingQuestion &question)
{
    if (question.current == hiddenText)
        return Sameness::Unsure;
    const bool same = question.kind == SpellingKind::Type
                          ? sameType(question.current, question.declared)
                          : sameWords(question.current, question.declared);
    if (same)
        return Sameness::Same;
    // A view is stored as it was written.
    if (question.kind == SpellingKind::Type || question.kind == SpellingKind::Query)
        return Sameness::Different;
    return std::nullopt;
}

// A text that tempdb cannot take is set as declared: better needlessly than never.
Sameness judgeRespelled(const SpellingQuestion &question, const Result<Rows> &current,
                        const Result<Rows> &declared)
{
    if (!declared.ok())
        return Fault::is(declared.diagnostics(), Fault::denied) ? Sameness::Unsure
                                                                : Sameness::Different;
    const QString spelled = firstValue(*declared);
    const bool same = sameWords(spelled, question.current)
                      || (current.ok() && !spelled.isEmpty() && spelled == firstValue(*current));
    return same ? Sameness::Same : Sameness::Different;
}

} // namespace

bool sameWords(const QString &left, const QString &right)
{
    return left == right || wordsOf(left) == wordsOf(right);
}

bool sameType(const QString &current, const QString &declared)
{
    QStringList ofCatalog = wordsOf(current);
    QStringList ofPackage = wordsOf(declared);
    if (ofPackage.value(0) == "xml" && ofPackage.value(2) == "content")
        ofPackage.removeAt(2);
    const qsizetype dot = ofCatalog.indexOf(".");
    if (dot > 0 && !ofPackage.contains("."))
        ofCatalog.remove(dot - 1, 2);
    return ofCatalog == ofPackage;
}

Result<QList<Sameness>> judgeSpellings(Wire &wire, const QList<SpellingQuestion> &questions)
{
    QList<std::optional<Sameness>> onSight;
    QList<Probe> probes;
    for (const SpellingQuestion &question : questions) {
        onSight << judgeOnSight(question);
        if (!onSight.last())
            probes << respelling(question, question.current)
                   << respelling(question, question.declared);
    }
    const QList<Result<Rows>> answers = wire.probe(probes);
    for (const Result<Rows> &answer : answers) {
        if (Fault::isCircumstantial(answer.diagnostics()))
            return answer.diagnostics();
    }
    QList<Sameness> verdicts;
    qsizetype next = 0;
    for (qsizetype i = 0; i < questions.size(); ++i) {
        verdicts << (onSight[i] ? *onSight[i]
                                : judgeRespelled(questions[i], answers[next], answers[next + 1]));
        next += onSight[i] ? 0 : 2;
    }
    return verdicts;
}

} // namespace Quench::SqlServer
