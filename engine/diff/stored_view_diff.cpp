#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

namespace Quench {
namespace {

bool sameDefinition(const StoredView &current, const StoredView &desired)
{
    return current.definitionSql == desired.definitionSql
           && (desired.tablespace.isEmpty() || current.tablespace == desired.tablespace)
           && (desired.accessMethod.isEmpty() || current.accessMethod == desired.accessMethod);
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
            builder.add(Phase::RestoreStoredViews, view.name, CreateStoredView{view});
        } else if (!sameDefinition(*current, view)) {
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
