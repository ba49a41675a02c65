#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

bool sameForeignKey(const ForeignKey &current, const ForeignKey &desired)
{
    return current.columns == desired.columns && current.relatedTable == desired.relatedTable
           && current.relatedColumns == desired.relatedColumns
           && current.onDelete == desired.onDelete && current.onUpdate == desired.onUpdate
           && current.match == desired.match && current.deferrable == desired.deferrable
           && current.initiallyDeferred == desired.initiallyDeferred;
}

enum class Fate { Untouched, InTheWay, Pointless };

// What the other changes mean for an existing key, at either of its ends.
Fate fateOf(const DiffBuilder &builder, const ObjectName &table, const ForeignKey &key)
{
    if (!builder.impacts.contains(table) && !builder.impacts.contains(key.relatedTable))
        return Fate::Untouched;
    const Impact own = builder.impacts.value(table);
    const Impact related = builder.impacts.value(key.relatedTable);
    if (related.dropped || containsAny(key.columns, own.droppedColumns)
        || containsAny(key.relatedColumns, related.droppedColumns))
        return Fate::Pointless;
    const bool inTheWay =
        containsAny(key.columns, own.incompatibleColumns + own.rebuiltColumns)
        || containsAny(key.relatedColumns, related.incompatibleColumns + related.rebuiltColumns)
        || containsAny(key.columns, own.alteredColumns)
        || containsAny(key.relatedColumns, related.alteredColumns)
        || related.droppedIndexes.contains(key.relatedIndex) || own.changesPersistence
        || related.changesPersistence;
    return inTheWay ? Fate::InTheWay : Fate::Untouched;
}

// For a key that is not ours to drop: it comes back as it was, in the same stage.
void makeWay(DiffBuilder &builder, const ObjectName &table, const ForeignKey &key)
{
    const Fate fate = fateOf(builder, table, key);
    if (fate == Fate::Untouched)
        return;
    const Impact related = builder.impacts.value(key.relatedTable);
    const bool losesIndex = related.droppedIndexes.contains(key.relatedIndex)
                            && !builder.rebuildEarly(key.relatedTable, key.relatedIndex);
    if (losesIndex) {
        builder.obstruct(
            key.relatedTable,
            error("key.in-use", Tr::tr("%1 is to be dropped, but foreign key %2 of %3 needs it.")
                                    .arg(key.relatedIndex, key.name, table.toText())),
            Tr::tr("Drop that foreign key in a Before migration, or keep the key."));
        return;
    }
    builder.add(Phase::DropForeignKeys, table, DropForeignKey{key});
    if (fate == Fate::InTheWay)
        builder.add(Phase::RestoreForeignKeys, table, AddForeignKey{key});
}

void keepForeignKey(DiffBuilder &builder, const ObjectName &table, const ForeignKey &current,
                    const ForeignKey &desired)
{
    if (current.name != desired.name)
        builder.add(Phase::RenameIndexes, table, RenameForeignKey{current.name, desired});
    if (desired.validated && !current.validated)
        builder.add(Phase::AddForeignKeys, table, ValidateForeignKey{desired});
    builder.diffComment(Phase::AddForeignKeys, table, CommentOn::Constraint, desired.name,
                        current.comment, desired.comment);
}

bool willHaveUniqueKey(const DiffBuilder &builder, const ForeignKey &key)
{
    const QSet<QString> dropped = builder.impacts.value(key.relatedTable).droppedIndexes;
    const auto serves = [&key](const Index &index) {
        return index.isUnique() && index.filterSql.isEmpty() && !index.deferrable
               && index.keys.size() == key.relatedColumns.size()
               && std::ranges::all_of(index.keys, [&key](const IndexKey &part) {
                      return key.relatedColumns.contains(part.column);
                  });
    };
    const auto staysAndServes = [&](const Index &index) {
        return !dropped.contains(index.name) && serves(index);
    };
    const Table *current = builder.pair.currentTable(key.relatedTable);
    const Table *desired = builder.pair.desiredTable(key.relatedTable);
    return (desired && std::ranges::any_of(desired->indexes, serves))
           || (current && std::ranges::any_of(current->indexes, staysAndServes));
}

// A script may yet make what is missing, so that is an obstacle only where the quench drops it.
void checkTarget(DiffBuilder &builder, const ObjectName &table, const ForeignKey &key,
                 const ForeignKey *old)
{
    if (willHaveUniqueKey(builder, key))
        return;
    const QString message =
        Tr::tr("Foreign key %1 needs a unique key on %2 (%3).")
            .arg(key.name, key.relatedTable.toText(), key.relatedColumns.join(", "));
    if (old && builder.impacts.value(key.relatedTable).droppedIndexes.contains(old->relatedIndex))
        builder.obstruct(table, error("key.no-target", message, key.declared.location),
                         Tr::tr("Declare that key again, or remove the foreign key too."));
    else if (builder.pair.currentTable(key.relatedTable))
        builder.warn(table, warning("key.no-target", message, key.declared.location));
}

void addForeignKey(DiffBuilder &builder, const ObjectName &table, const ForeignKey &key)
{
    if (builder.impacts.value(key.relatedTable).dropped) {
        builder.obstruct(table,
                         error("key.target-dropped",
                               Tr::tr("Foreign key %1 refers to %2, which is to be dropped.")
                                   .arg(key.name, key.relatedTable.toText()),
                               key.declared.location),
                         Tr::tr("Remove the key too, or declare the table again."));
    }
    builder.add(Phase::AddForeignKeys, table, AddForeignKey{key});
}

// The key of that name, or else a spare one just like it, which need only be renamed.
const ForeignKey *findCounterpart(const DiffBuilder &builder, const Table &current,
                                  const Table &desired, const ForeignKey &wanted,
                                  const QSet<QString> &taken)
{
    if (const ForeignKey *named = findNamed(current.foreignKeys, wanted.name))
        return named;
    for (const ForeignKey &key : current.foreignKeys) {
        const bool spare = !key.inherited && !taken.contains(key.name)
                           && !findNamed(desired.foreignKeys, key.name);
        if (spare && sameForeignKey(key, wanted)
            && builder.switchesFor(desired).foreignKeys == true)
            return &key;
    }
    return nullptr;
}

void diffDeclaredTable(DiffBuilder &builder, const Table &current, const Table &desired)
{
    QSet<QString> matched;
    for (ForeignKey wanted : desired.foreignKeys) {
        if (const ForeignKey *key = findCounterpart(builder, current, desired, wanted, matched)) {
            matched << key->name;
            if (sameForeignKey(*key, wanted)
                && fateOf(builder, desired.name, *key) == Fate::Untouched) {
                keepForeignKey(builder, desired.name, *key, wanted);
                continue;
            }
            builder.add(Phase::DropForeignKeys, desired.name, DropForeignKey{*key});
            if (!wanted.comment)
                wanted.comment = key->comment;
        }
        checkTarget(builder, desired.name, wanted, findNamed(current.foreignKeys, wanted.name));
        addForeignKey(builder, desired.name, wanted);
    }
    for (const ForeignKey &key : current.foreignKeys) {
        if (key.inherited || matched.contains(key.name))
            continue;
        if (builder.switchesFor(desired).foreignKeys == true)
            builder.add(Phase::DropForeignKeys, desired.name, DropForeignKey{key});
        else
            makeWay(builder, desired.name, key);
    }
}

void diffUndeclaredTable(DiffBuilder &builder, const Table &table)
{
    const bool dropped = builder.impacts.value(table.name).dropped;
    for (const ForeignKey &key : table.foreignKeys) {
        if (key.inherited)
            continue;
        if (!dropped)
            makeWay(builder, table.name, key);
        else if (key.relatedTable != table.name && builder.impacts.value(key.relatedTable).dropped)
            builder.add(Phase::DropForeignKeys, table.name, DropForeignKey{key});
    }
}

} // namespace

void diffForeignKeys(DiffBuilder &builder)
{
    const bool managesKeys = !builder.options.indexOnly;
    for (const Table &table : builder.pair.current().schema.tables) {
        if (!managesKeys || !builder.pair.desiredTable(table.name))
            diffUndeclaredTable(builder, table);
    }
    if (!managesKeys)
        return;
    const Table missing;
    for (const Table &desired : builder.pair.desired().tables) {
        const Table *current = builder.pair.currentTable(desired.name);
        diffDeclaredTable(builder, current ? *current : missing, desired);
    }
}

} // namespace Quench
