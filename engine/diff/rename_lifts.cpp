#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

// For a server that keeps expressions as text, and so renames nothing that one of them names.
namespace Quench {
namespace {

// The current table is already written with the new names, so its parts come back as they are.
void liftPartsForRenames(DiffBuilder &builder, const Table &table, const QSet<QString> &renamed)
{
    const QSet<QString> generated = liftedForRenames(builder, table);
    QList<Column> columns;
    for (const Column &column : table.columns) {
        if (generated.contains(column.name)) {
            columns << column;
            builder.add(Phase::RestoreAfterRenames, table.name, AddColumn{column});
        }
    }
    const auto lift = [&](Action drop, Action add) {
        builder.add(Phase::LiftForRenames, table.name, std::move(drop));
        builder.add(Phase::RestoreAfterRenames, table.name, std::move(add));
    };
    const auto isInTheWay = [&](const auto &part) {
        return keysNameAny(part.keys, generated)
               || readsAny(builder.rules, part.filterSql, renamed);
    };
    for (const CheckConstraint &check : table.checks) {
        if (readsAny(builder.rules, check.expression, renamed + generated))
            lift(DropCheck{check}, AddCheck{check});
    }
    for (const Index &index : table.indexes) {
        if (isInTheWay(index) || containsAny(index.includeColumns, generated))
            lift(DropIndex{index}, AddIndex{index});
    }
    for (const Statistics &statistics : table.statistics) {
        if (isInTheWay(statistics))
            lift(DropStatistics{statistics}, AddStatistics{statistics});
    }
    for (const Column &column : std::as_const(columns))
        builder.add(Phase::LiftForRenames, table.name, DropColumn{column, true});
}

// To a view that is bound to a name, its going is as good as a drop.
QList<Change> boundViewChanges(DiffBuilder &builder)
{
    const Renames &renames = builder.pair.renames();
    DiffBuilder trial{builder.pair, builder.options, builder.rules};
    trial.renaming = true;
    for (const auto &[table, columns] : renames.columns.asKeyValueRange())
        trial.impacts[table].droppedColumns = {columns.begin(), columns.end()};
    for (const Table &table : builder.pair.current().schema.tables) {
        if (const QSet<QString> lifted = liftedForRenames(builder, table); !lifted.isEmpty())
            trial.impacts[table.name].rebuiltColumns = lifted;
    }
    for (const ObjectName &table : renames.tables)
        trial.impacts[table].dropped = true;
    for (const ObjectName &table : trial.impacts.keys())
        builder.impacts[table]; // So that their dependents are read.
    for (const StoredView &view : builder.pair.current().schema.storedViews)
        trial.impacts[view.name].dropped = builder.impacts.value(view.name).dropped;
    liftDependents(trial);
    builder.diff.obstacles << trial.diff.obstacles;
    return trial.diff.changes;
}

} // namespace

QSet<QString> liftedForRenames(const DiffBuilder &builder, const Table &current)
{
    const QHash<QString, QString> newNames = builder.pair.renames().columns.value(current.name);
    const QSet<QString> renamed(newNames.begin(), newNames.end());
    QSet<QString> lifted;
    for (const Column &column : current.columns) {
        if (column.isGenerated()
            && (renamed.contains(column.name)
                || readsAny(builder.rules, column.generatedSql, renamed)))
            lifted << column.name;
    }
    return lifted;
}

void liftForRenames(DiffBuilder &builder)
{
    const QList<Change> ofViews = boundViewChanges(builder);
    builder.diff.changes.removeIf([&ofViews](const Change &change) {
        return change.phase >= Phase::LiftStoredViews
               && std::ranges::count(ofViews, change.object, &Change::object) > 0;
    });
    for (const Change &change : ofViews) {
        if (std::holds_alternative<LiftDependent>(change.action))
            builder.add(Phase::LiftForRenames, change.object, change.action);
    }
    for (const Table &table : builder.pair.current().schema.tables) {
        const QHash<QString, QString> renamed = builder.pair.renames().columns.value(table.name);
        if (!renamed.isEmpty())
            liftPartsForRenames(builder, table, {renamed.begin(), renamed.end()});
    }
    for (const Change &change : ofViews) {
        if (std::holds_alternative<RestoreDependent>(change.action))
            builder.add(Phase::RestoreAfterRenames, change.object, change.action);
    }
}

} // namespace Quench
