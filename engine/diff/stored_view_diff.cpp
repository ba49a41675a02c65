#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

bool sameDefinition(const StoredView &current, const StoredView &desired)
{
    return current.definitionSql == desired.definitionSql
           && (desired.tablespace.isEmpty() || current.tablespace == desired.tablespace)
           && (desired.accessMethod.isEmpty() || current.accessMethod == desired.accessMethod);
}

bool selectsEveryColumn(const PlatformRules &rules, const QString &query)
{
    const QList<Lexeme> lexemes = significantLexemes(rules, query);
    for (qsizetype i = 1; i + 1 < lexemes.size(); ++i) {
        if (lexemes[i].text == u"*"
            && (lexemes[i + 1].text == u"," || spells(lexemes[i + 1], "from")))
            return true;
    }
    return false;
}

// The server expanded the star when it made the view, so the same text is about to mean more.
bool starChangesMeaning(const DiffBuilder &builder, const StoredView &view)
{
    if (!selectsEveryColumn(builder.rules, view.definitionSql))
        return false;
    QSet<QString> widened;
    for (const Change &change : builder.diff.changes) {
        if (std::holds_alternative<AddColumn>(change.action)
            || std::holds_alternative<RenameColumn>(change.action))
            widened << change.object.name;
    }
    for (const auto &[name, impact] : builder.impacts.asKeyValueRange()) {
        if (impact.redefined)
            widened << name.name;
    }
    return mentionsAny(builder.rules, view.definitionSql, widened);
}

void createStoredView(DiffBuilder &builder, const StoredView &view)
{
    if (builder.pair.hasRelation(view.name) && !builder.impacts.value(view.name).dropped) {
        builder.obstruct(view.name,
                         error("view.name-taken",
                               Tr::tr("The database has something else of this name."),
                               view.declared.location),
                         Tr::tr("Drop or rename it in a Before migration."));
    }
    builder.add(Phase::RestoreStoredViews, view.name, CreateStoredView{view});
}

// The other indexes of such a view go with the one that holds its rows.
bool losesItsRows(const DiffBuilder &builder, const StoredView &current, const StoredView &desired)
{
    DiffBuilder trial{builder.pair, builder.options, builder.rules};
    diffIndexes(trial, Table{.name = current.name, .indexes = current.indexes},
                Table{.name = desired.name, .indexes = desired.indexes});
    const QSet<QString> dropped = trial.impacts.value(desired.name).droppedIndexes;
    return std::ranges::any_of(current.indexes, [&dropped](const Index &index) {
        return index.clustered && dropped.contains(index.name);
    });
}

// Its indexes are compared as a table's are, and then moved to the stage of stored views.
void diffViewIndexes(DiffBuilder &builder, const StoredView &current, const StoredView &desired)
{
    const qsizetype first = builder.diff.changes.size();
    diffIndexes(builder, Table{.name = current.name, .indexes = current.indexes},
                Table{.name = desired.name, .indexes = desired.indexes});
    for (qsizetype i = first; i < builder.diff.changes.size(); ++i) {
        Change &change = builder.diff.changes[i];
        const bool drops = std::holds_alternative<DropIndex>(change.action);
        change.phase = drops ? Phase::LiftStoredViews : Phase::AddStoredViews;
    }
}

} // namespace

// A view that is redefined or dropped is only marked here: it goes with its dependents.
void diffStoredViews(DiffBuilder &builder)
{
    const QList<StoredView> &existing = builder.pair.current().schema.storedViews;
    const QList<StoredView> &declared = builder.pair.desired().storedViews;
    for (const StoredView &view :
         inOrderOfUse(declared, &StoredView::definitionSql, builder.rules)) {
        const StoredView *current = findNamed(existing, view.name);
        if (!current) {
            createStoredView(builder, view);
        } else if (!sameDefinition(*current, view) || starChangesMeaning(builder, view)
                   || (builder.options.capabilities.clustersRows
                       && losesItsRows(builder, *current, view))) {
            builder.impacts[view.name].redefined = true;
        } else {
            diffViewIndexes(builder, *current, view);
            builder.diffComment(Phase::AddStoredViews, view.name, CommentOn::StoredView, {},
                                current->comment, view.comment);
        }
    }
    if (builder.options.preventDrop)
        return;
    for (const StoredView &view : existing) {
        if (builder.options.owned.relations.contains(view.name) && !findNamed(declared, view.name))
            builder.impacts[view.name].dropped = true;
    }
}

} // namespace Quench
