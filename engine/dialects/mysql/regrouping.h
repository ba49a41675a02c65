#pragma once

#include "engine/diff/change.h"
#include "engine/diff/schema_pair.h"
#include "engine/plan/stage.h"

namespace Quench::MySql {

// When a statement runs. All that one table gets in one turn is a single statement.
enum class Turn {
    RenameTables,
    RenameColumns,
    AddColumns, // Only ahead of a Before migration.
    CreateTables,
    DropForeignKeys,
    RenameForeignKeys,
    DropTables,
    Alter,
    RestoreForeignKeys,
    AlterAfterScripts, // Only after a BetweenTablesAndKeys migration.
    AlterAfterDelivery,
    AddForeignKeys,
    Events,
};

Stage stageOf(Turn turn);

struct TimedChange
{
    Turn turn;
    const Change *change;

    template<typename Kind>
    const Kind *as() const
    {
        return std::get_if<Kind>(&change->action);
    }
};

// The changes to one object, which must outlive it.
struct Schedule
{
    ObjectName object;
    QList<TimedChange> changes;

    QList<TimedChange> at(Turn turn) const;
};

// Each ALTER may copy its table, so changes are moved together wherever no migration runs between
// their stages.
QList<Schedule> regroup(const QList<Change> &changes, const SchemaPair &pair,
                        const QList<Stage> &migrating);

} // namespace Quench::MySql
