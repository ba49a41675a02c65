#include "engine/diff/collisions.h"

#include "engine/base/tr.h"

namespace Quench {
namespace {

void noteFreedNames(const SchemaPair &pair, const Change &change, QSet<ObjectName> &freed)
{
    const auto release = [&](const QString &name) { freed.insert({change.object.schema, name}); };
    const auto releaseWhole = [&](const auto *relation) {
        if (!relation)
            return;
        release(relation->name.name);
        for (const Index &index : relation->indexes)
            release(index.name);
    };
    const auto *altered = std::get_if<AlterIndex>(&change.action);
    if (altered && altered->property == IndexProperty::Name)
        release(altered->current.name);
    else if (const auto *dropped = std::get_if<DropIndex>(&change.action))
        release(dropped->index.name);
    else if (const auto *renamed = std::get_if<RenameTable>(&change.action))
        release(renamed->from.name);
    else if (std::holds_alternative<DropTable>(change.action))
        releaseWhole(pair.currentTable(change.object));
    else if (std::holds_alternative<LiftDependent>(change.action))
        releaseWhole(findNamed(pair.current().schema.storedViews, change.object));
}

} // namespace

QList<ObjectName> newIndexNames(const SchemaPair &pair, const Diff &diff)
{
    QSet<ObjectName> names;
    QSet<ObjectName> freed;
    for (const Change &change : diff.changes) {
        const auto *altered = std::get_if<AlterIndex>(&change.action);
        if (altered && altered->property == IndexProperty::Name)
            names.insert({change.object.schema, altered->desired.name});
        else if (const auto *added = std::get_if<AddIndex>(&change.action))
            names.insert({change.object.schema, added->index.name});
        noteFreedNames(pair, change, freed);
    }
    return (names - freed).values();
}

Diagnostics nameCollisions(const Catalog &holders)
{
    QList<ObjectName> taken = holders.otherRelations.values();
    for (const Table &table : holders.schema.tables) {
        if (!table.columns.isEmpty()) // Otherwise it is the stub of a table that refers to one.
            taken << table.name;
    }
    std::ranges::sort(taken, std::less());
    Diagnostics problems;
    for (const ObjectName &name : std::as_const(taken)) {
        Diagnostic problem = error("index.name-taken",
                                   Tr::tr("The schema has something else of this index's name."));
        problem.object = name.toText();
        problem.hint = Tr::tr("Give the index another name, or drop or rename the other in a "
                              "Before migration.");
        problems << problem;
    }
    return problems;
}

} // namespace Quench
