#include "engine/base/parallel.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/postgresql/catalog_reader.h"
#include "engine/dialects/postgresql/definitions.h"
#include "engine/dialects/postgresql/partition_bounds.h"
#include "engine/dialects/postgresql/rules.h"
#include "engine/dialects/postgresql/spelling_batches.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/dialects/postgresql/types.h"
#include "engine/diff/sql_names.h"

// EXPLAIN VERBOSE writes an expression back after resolving its types and folding its constants.
// Two texts that it writes alike mean the same. Unlike a scratch table, it works for a read-only
// role and on a replica, takes no lock, and cannot leave anything behind.
namespace Quench::Postgres {
namespace {

constexpr auto explain = "EXPLAIN (VERBOSE, COSTS OFF) ";

bool anySpells(const QList<Lexeme> &lexemes, const QString &name)
{
    return std::ranges::any_of(lexemes, [&](const Lexeme &lexeme) { return spells(lexeme, name); });
}

// Only the columns in use, so that like tables ask like questions.
StandIn standInFor(const SpellingQuestion &question, const QString &usedText)
{
    const QList<Lexeme> lexemes = significantLexemes(rules(), usedText);
    StandIn standIn;
    for (const Column &column : question.columns) {
        if (anySpells(lexemes, column.name))
            standIn.columnTypes.insert(column.name, column.type);
    }
    if (anySpells(lexemes, question.object.name))
        standIn.name = question.object.name;
    return standIn;
}

QString asValueOf(const QString &type, const QString &sql)
{
    if (type.isEmpty())
        return '(' + sql + ')';
    return "CAST((" + sql + ") AS " + parseType(type).textForCast() + ')';
}

// The dead branch of a CASE gives the value the type of its partition key.
QString boundValues(const QString &list, const QList<IndexKey> &keys, bool unordered)
{
    QStringList items = listItems(list);
    QStringList values;
    for (qsizetype i = 0; i < items.size(); ++i) {
        const QString word = items[i].simplified().toUpper();
        if (word.endsWith("VALUE") || word.startsWith("MODULUS") || word.startsWith("REMAINDER"))
            values << literal(word);
        else
            values << QString("CASE WHEN false THEN %1 ELSE %2 END")
                          .arg(keyValue(keys.value(unordered ? 0 : i)), items[i]);
    }
    return values.join(", ");
}

// Turns "FROM (1) TO (10)" into a list of values: 'FROM', 1, 'TO', 10.
QString boundsAsValues(const QString &bounds, const QList<IndexKey> &keys)
{
    QStringList values;
    int depth = 0;
    qsizetype start = 0;
    for (const Lexeme &lexeme : significantLexemes(rules(), bounds)) {
        if (lexeme.text == u"(" && depth++ == 0)
            start = lexeme.offset + 1;
        else if (lexeme.text == u")" && --depth == 0)
            values << boundValues(bounds.mid(start, lexeme.offset - start), keys,
                                  values.value(0) == "'IN'");
        else if (depth == 0)
            values << literal(lexeme.text.toString().toUpper());
    }
    return values.join(", ");
}

QString explainQuery(const SpellingQuestion &question, const QString &text)
{
    // Naming the columns makes a renamed one an error: a plan does not show their names.
    QStringList outputs{"*"};
    for (const Column &column : question.columns)
        outputs << quoted(column.name);
    return explain + ("SELECT " + outputs.join(", ")) + " FROM (\n" + text + "\n) AS query";
}

QString explainText(const SpellingQuestion &question, const QString &text)
{
    const QString select = QString(explain) + "SELECT ";
    switch (question.kind) {
    case SpellingKind::Type:
        return select + "NULL::" + text;
    case SpellingKind::Default:
        return select + asValueOf(question.valueType, text);
    case SpellingKind::Query:
        return explainQuery(question, text);
    case SpellingKind::PartitionBounds: {
        const bool reordered = listSameValues(question.current, question.declared);
        const QString values =
            boundsAsValues(reordered ? question.current : text, question.partitionKeys);
        return select + values + standInFor(question, values).fromClause();
    }
    case SpellingKind::Expression:
        break;
    }
    return select + asValueOf(question.valueType, text)
           + standInFor(question, question.current + ' ' + question.declared).fromClause();
}

QSet<QString> calledNames(const QString &sql)
{
    QSet<QString> names;
    if (!sql.contains('('))
        return names;
    const QList<Lexeme> lexemes = significantLexemes(rules(), sql);
    for (qsizetype i = 1; i < lexemes.size(); ++i) {
        if (lexemes[i].text != u"(" || lexemes[i - 1].kind == LexemeKind::Symbol)
            continue;
        if (const auto name = asIdentifier(lexemes[i - 1].text.toString()))
            names << *name;
    }
    return names;
}

// The planner also replaces a simple function by its body, which would hide a call that came or
// went.
QString userFunctionsAmongDifferences(const SpellingQuestion &question)
{
    const QSet<QString> current = calledNames(question.current);
    const QSet<QString> declared = calledNames(question.declared);
    QStringList names = ((current - declared) + (declared - current)).values();
    if (names.isEmpty())
        return {};
    names.sort();
    return "SELECT proname FROM pg_proc WHERE proname = ANY ("
           + literal(QString::fromUtf8(arrayValue(names)))
           + ") GROUP BY proname HAVING bool_and(pronamespace <> 'pg_catalog'::regnamespace)";
}

// Asks each distinct probe once.
class ProbeSet
{
public:
    qsizetype add(const QStringList &statements)
    {
        const qsizetype known = m_positions.value(statements, -1);
        if (known >= 0)
            return known;
        Statements group;
        for (const QString &sql : statements)
            group << Statement{sql};
        m_groups << group;
        return *m_positions.insert(statements, m_groups.size() - 1);
    }

    Status run(Wire &wire, Access access)
    {
        m_replies = wire.probe(m_groups, access);
        for (const Replies &replies : std::as_const(m_replies)) {
            if (replies.failure && Fault::isCircumstantial({*replies.failure}))
                return *replies.failure;
        }
        return {};
    }

    bool failed(qsizetype probe) const { return m_replies[probe].failure.has_value(); }

    bool denied(qsizetype probe) const
    {
        const std::optional<Diagnostic> &failure = m_replies[probe].failure;
        return failure && failure->code == Fault::denied;
    }

    QStringList lines(qsizetype probe) const
    {
        QStringList all;
        const Answer answer = failed(probe) ? Answer() : m_replies[probe].answers.last();
        for (int row = 0; row < answer.rowCount(); ++row)
            all << answer.row(row).text();
        all.removeIf([](const QString &line) { return line.startsWith(u"Query Identifier:"); });
        return all;
    }

    bool agree(qsizetype left, qsizetype right) const
    {
        return !failed(left) && !failed(right) && lines(left) == lines(right);
    }

private:
    QHash<QStringList, qsizetype> m_positions;
    QList<Statements> m_groups;
    QList<Replies> m_replies;
};

struct Hearing
{
    qsizetype current = -1;
    qsizetype declared = -1;
    qsizetype functions = -1;
    qsizetype currentView = -1;
    qsizetype declaredView = -1;
};

// Two plans of one query can differ in their aliases, so a whole query is best put into a view.
QStringList scratchView(const QString &sql)
{
    return {"CREATE TEMPORARY VIEW quench_probe AS\n" + sql,
            "SELECT pg_get_viewdef('pg_temp.quench_probe'::regclass)"};
}

Sameness verdict(const SpellingQuestion &question, const Hearing &hearing, const ProbeSet &plans,
                 const ProbeSet &views)
{
    if (hearing.declaredView >= 0 && !views.failed(hearing.declaredView)) {
        const QString respelled = views.lines(hearing.declaredView).value(0).trimmed().chopped(1);
        const bool same =
            respelled == question.current || views.agree(hearing.currentView, hearing.declaredView);
        return same ? Sameness::Same : Sameness::Different;
    }
    if (plans.denied(hearing.current) || plans.denied(hearing.declared))
        return Sameness::Unsure;
    if (hearing.functions >= 0 && !plans.lines(hearing.functions).isEmpty())
        return Sameness::Different;
    if (plans.agree(hearing.current, hearing.declared))
        return Sameness::Same;
    const bool inconclusive =
        question.kind == SpellingKind::Query && !plans.failed(hearing.declared);
    return inconclusive ? Sameness::Unsure : Sameness::Different;
}

// Both sides spell a built-in type alike already. A plan does not show collations.
bool plainlyDifferent(const SpellingQuestion &question)
{
    if (question.kind == SpellingKind::Expression)
        return collationsIn(question.current) != collationsIn(question.declared);
    return question.kind == SpellingKind::Type
           && parseType(question.current).family != TypeFamily::Unknown
           && parseType(question.declared).family != TypeFamily::Unknown;
}

Hearing prepareHearing(const SpellingQuestion &question, ProbeSet &plans, ProbeSet &views)
{
    Hearing hearing{plans.add({explainText(question, question.current)}),
                    plans.add({explainText(question, question.declared)})};
    if (question.kind == SpellingKind::Query) {
        hearing.currentView = views.add(scratchView(question.current));
        hearing.declaredView = views.add(scratchView(question.declared));
    } else if (const QString sql = userFunctionsAmongDifferences(question); !sql.isEmpty()) {
        hearing.functions = plans.add({sql});
    }
    return hearing;
}

Result<QList<Sameness>> hearEach(Wire &wire, const QList<SpellingQuestion> &questions)
{
    ProbeSet plans;
    ProbeSet views;
    QList<Hearing> hearings;
    for (const SpellingQuestion &question : questions)
        hearings << (plainlyDifferent(question) ? Hearing()
                                                : prepareHearing(question, plans, views));
    if (const Status asked = plans.run(wire, Access::ReadOnly); !asked.ok())
        return asked.diagnostics();
    if (const Status asked = views.run(wire, Access::Scratch); !asked.ok())
        return asked.diagnostics();

    QList<Sameness> answers;
    for (qsizetype i = 0; i < questions.size(); ++i) {
        const bool heard = hearings[i].current >= 0;
        answers << (heard ? verdict(questions[i], hearings[i], plans, views) : Sameness::Different);
    }
    return answers;
}

std::optional<ValuePair> asValuePair(const SpellingQuestion &question)
{
    if (plainlyDifferent(question))
        return std::nullopt;
    if (question.kind == SpellingKind::Type)
        return ValuePair{"NULL::" + question.current, "NULL::" + question.declared};
    if (question.kind != SpellingKind::Default && question.kind != SpellingKind::Expression)
        return std::nullopt;
    ValuePair pair{asValueOf(question.valueType, question.current),
                   asValueOf(question.valueType, question.declared)};
    if (question.kind == SpellingKind::Expression)
        pair.standIn = standInFor(question, question.current + ' ' + question.declared);
    return pair;
}

// Nearly all questions turn out Same, which one EXPLAIN can show for dozens at once. Gives the
// positions of those that it leaves open.
Result<QList<qsizetype>> hearTogether(Wire &wire, const QList<SpellingQuestion> &questions)
{
    std::vector<std::optional<ValuePair>> pairs(questions.size());
    std::vector<QString> functionQueries(questions.size());
    forEachInParallel(questions.size(), [&](qsizetype i) {
        pairs[i] = asValuePair(questions[i]);
        functionQueries[i] = pairs[i] ? userFunctionsAmongDifferences(questions[i]) : QString();
    });
    SpellingBatches batches;
    ProbeSet plans;
    QList<qsizetype> batchOf(questions.size(), -1);
    QList<qsizetype> functionsOf(questions.size(), -1);
    for (qsizetype i = 0; i < questions.size(); ++i) {
        if (pairs[i])
            batchOf[i] = batches.add(*pairs[i]);
        if (!functionQueries[i].isEmpty())
            functionsOf[i] = plans.add({functionQueries[i]});
    }
    QList<Hearing> hearings;
    for (const auto &[current, declared] : batches.queries())
        hearings << Hearing{plans.add({explain + current}), plans.add({explain + declared})};
    if (const Status asked = plans.run(wire, Access::ReadOnly); !asked.ok())
        return asked.diagnostics();

    QList<bool> agreed;
    for (const Hearing &hearing : std::as_const(hearings))
        agreed << plans.agree(hearing.current, hearing.declared);
    QList<qsizetype> open;
    for (qsizetype i = 0; i < questions.size(); ++i) {
        if (!agreed.value(batchOf[i])
            || (functionsOf[i] >= 0 && !plans.lines(functionsOf[i]).isEmpty()))
            open << i;
    }
    return open;
}

} // namespace

Result<QList<Sameness>> compareSpellings(Wire &wire, const QList<SpellingQuestion> &questions)
{
    const Result<QList<qsizetype>> open = hearTogether(wire, questions);
    if (!open.ok())
        return open.diagnostics();
    QList<SpellingQuestion> openQuestions;
    for (const qsizetype position : *open)
        openQuestions << questions[position];
    const Result<QList<Sameness>> heard = hearEach(wire, openQuestions);
    if (!heard.ok())
        return heard.diagnostics();

    QList<Sameness> answers(questions.size(), Sameness::Same);
    for (qsizetype i = 0; i < open->size(); ++i)
        answers[open->at(i)] = heard->at(i);
    return answers;
}

} // namespace Quench::Postgres
