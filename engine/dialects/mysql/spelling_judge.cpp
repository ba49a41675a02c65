#include "engine/dialect/faults.h"
#include "engine/dialects/mysql/catalog_reader.h"
#include "engine/dialects/mysql/defaults.h"
#include "engine/dialects/mysql/rules.h"
#include "engine/dialects/mysql/sql_text.h"

// EXPLAIN leaves a note with its query in the server's own words. So two expressions that are
// selected side by side can be compared, with no write, lock or temporary table.
namespace Quench::MySql {
namespace {

constexpr QStringView firstAlias = u" AS `quench_current`,";
constexpr QStringView secondAlias = u" AS `quench_declared`";

QStringView bareName(const Lexeme &word)
{
    return word.kind == LexemeKind::QuotedName
               ? word.text.sliced(1).chopped(word.terminated ? 1 : 0)
               : word.text;
}

bool sameWord(const Lexeme &left, const Lexeme &right)
{
    if (left.isName() && right.isName())
        return bareName(left).compare(bareName(right), Qt::CaseInsensitive) == 0;
    return left.text == right.text;
}

// But for spaces, quotes around names, and case.
bool sameWords(const QString &left, const QString &right)
{
    return std::ranges::equal(wordsOf(left), wordsOf(right), sameWord);
}

std::optional<Sameness> withoutAsking(const SpellingQuestion &question)
{
    const auto verdict = [](bool same) { return same ? Sameness::Same : Sameness::Different; };
    if (question.kind == SpellingKind::Type)
        return question.current == inThreeBytes(question.declared) ? Sameness::Unsure
                                                                   : Sameness::Different;
    if (question.kind == SpellingKind::Default
        && !(question.current.startsWith('(') && question.declared.startsWith('(')))
        return verdict(
            isLossyFormOf(question.current, question.declared, parseType(question.valueType)));
    if (sameWords(question.current, question.declared))
        return Sameness::Same;
    return std::nullopt;
}

// The columns are made up, as they may not have these names yet. With two rows they are not
// taken for constants.
Probe explanation(const SpellingQuestion &question, const Flavour &flavour)
{
    const QString both = question.current + question.declared;
    QStringList columns{"0 AS quench_row"};
    for (const Column &column : question.columns) {
        if (both.contains(QString(column.name).replace('`', "``"), Qt::CaseInsensitive))
            columns << castTo(column, "NULL") + " AS " + quoted(column.name);
    }
    const QString row = "SELECT " + columns.join(", ");
    return {QString("EXPLAIN %1 SELECT (%2)%3 (%4)%5 FROM (%6 UNION ALL %6) AS t")
                .arg(flavour.mariaDb ? "EXTENDED" : "FORMAT=TRADITIONAL", question.current,
                     firstAlias, question.declared, secondAlias, row),
            "SHOW WARNINGS"};
}

Sameness judge(const Result<Rows> &notes)
{
    // An expression that the server cannot read beside the present columns is not the present one.
    if (!notes.ok())
        return Fault::is(notes.diagnostics(), Fault::denied) ? Sameness::Unsure
                                                             : Sameness::Different;
    for (const Row &row : *notes) {
        const QString query = textAt(row, 2);
        const qsizetype start = query.indexOf(u"select ") + 7;
        const qsizetype middle = query.indexOf(firstAlias);
        const qsizetype end = query.indexOf(secondAlias);
        if (middle < start || end < middle)
            continue;
        const QString current = plainExpression(query.sliced(start, middle - start));
        const QString declared =
            plainExpression(query.first(end).sliced(middle + firstAlias.size()));
        return sameWords(current, declared) ? Sameness::Same : Sameness::Different;
    }
    return Sameness::Unsure;
}

} // namespace

Result<QList<Sameness>> compareSpellings(Wire &wire, const ServerInfo &server,
                                         const QList<SpellingQuestion> &questions)
{
    const Flavour flavour(server);
    QList<Sameness> verdicts;
    QList<qsizetype> open;
    QList<Probe> probes;
    for (const SpellingQuestion &question : questions) {
        const std::optional<Sameness> known = withoutAsking(question);
        if (!known) {
            open << verdicts.size();
            probes << explanation(question, flavour);
        }
        verdicts << known.value_or(Sameness::Unsure);
    }
    const QList<Result<Rows>> answers = wire.probe(probes);
    for (qsizetype i = 0; i < open.size(); ++i) {
        if (Fault::isCircumstantial(answers[i].diagnostics()))
            return answers[i].diagnostics();
        verdicts[open[i]] = judge(answers[i]);
    }
    return verdicts;
}

} // namespace Quench::MySql
