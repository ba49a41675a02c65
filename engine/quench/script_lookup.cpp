#include "engine/quench/script_lookup.h"

#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

// "CREATE OR REPLACE VIEW sales.open" gives the kind "view" and the name's two lexemes.
struct Creation
{
    QString kind;
    QList<Lexeme> name;
};

Creation creationOf(const QList<Lexeme> &lexemes)
{
    static const QStringList fillers{"or",         "replace", "alter", "materialized", "recursive",
                                     "constraint", "if",      "not",   "exists"};
    const auto skipFillers = [&lexemes](qsizetype position) {
        while (position < lexemes.size() && lexemes[position].kind == LexemeKind::Word
               && fillers.contains(lexemes[position].text, Qt::CaseInsensitive))
            ++position;
        return position;
    };
    if (lexemes.isEmpty() || !spells(lexemes.first(), "create"))
        return {};
    const qsizetype kindAt = skipFillers(1);
    const qsizetype nameAt = skipFillers(kindAt + 1);
    Creation creation{lexemes.value(kindAt).text.toString().toLower(), {lexemes.value(nameAt)}};
    if (lexemes.value(nameAt + 1).text == u".")
        creation.name << lexemes.value(nameAt + 2);
    return creation;
}

QStringList wordsOfKind(DependentKind kind)
{
    switch (kind) {
    case DependentKind::View:
    case DependentKind::StoredView:
        return {"view"};
    case DependentKind::Trigger:
        return {"trigger"};
    case DependentKind::Rule:
        return {"rule"};
    case DependentKind::Policy:
        return {"policy"};
    case DependentKind::Routine:
        return {"function", "procedure"};
    case DependentKind::ColumnSettings:
    case DependentKind::Other:
        break;
    }
    return {};
}

bool creates(const QString &sql, const Dependent &dependent, const PlatformRules &rules)
{
    const Creation creation = creationOf(significantLexemes(rules, sql));
    if (!wordsOfKind(dependent.kind).contains(creation.kind))
        return false;
    if (!dependent.name.isEmpty())
        return spells(creation.name.last(), dependent.name)
               && mentionsAny(rules, sql, {dependent.object.name});
    const bool inSchema = creation.name.size() == 1
                              ? dependent.object.schema == rules.defaultSchema()
                              : spells(creation.name.first(), dependent.object.schema);
    return inSchema && spells(creation.name.last(), dependent.object.name);
}

QList<Batch> objectBatches(const DatabaseState &state)
{
    QList<Batch> batches;
    for (const ScriptFolder &folder : state.source().folders) {
        if (isMigrationSlot(folder.slot) || state.closedGates.contains(folder.declared.gate))
            continue;
        for (const Script &script : folder.scripts)
            batches << script.batches;
    }
    return batches;
}

} // namespace

QString creatingStatement(const DatabaseState &state, const Dependent &dependent)
{
    const PlatformRules &rules = state.session.rules();
    QStringList found;
    for (const Batch &batch : objectBatches(state)) {
        if (!batch.sql.contains(dependent.object.name, Qt::CaseInsensitive))
            continue;
        const ResolvedText sql =
            state.session.tokens().resolve(batch.sql, rules, Secrets::Withhold);
        const bool complete = std::ranges::none_of(
            sql.uses, [](const TokenUse &use) { return use.known && !use.replaced; });
        if (complete && creates(sql.text, dependent, rules))
            found << sql.text;
    }
    return found.size() == 1 ? found.first() : QString(); // Overloads cannot be told apart.
}

bool mayChangeTables(const Script &script, const PlatformRules &rules)
{
    static const QStringList harmless{"function", "procedure", "view",
                                      "trigger",  "aggregate", "rule"};
    return std::ranges::any_of(script.batches, [&rules](const Batch &batch) {
        return !harmless.contains(creationOf(significantLexemes(rules, batch.sql)).kind);
    });
}

} // namespace Quench
