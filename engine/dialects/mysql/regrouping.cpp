#include "engine/dialects/mysql/regrouping.h"

#include "engine/dialects/mysql/normalizer.h"

namespace Quench::MySql {
namespace {

// An AUTO_INCREMENT column may never be without an index, not even between two statements.
bool touchesNumbering(const TimedChange &timed, const Table *desired)
{
    if (const auto *added = timed.as<AddColumn>())
        return added->column.identity.has_value();
    if (const auto *altered = timed.as<AlterColumn>())
        return altered->property == ColumnProperty::Numbering;
    const auto *added = timed.as<AddIndex>();
    return added && desired && std::ranges::any_of(desired->columns, [added](const Column &column) {
               return column.identity && startsWithColumns(added->index, {column.name});
           });
}

Turn usualTurn(const Change &change)
{
    if (std::holds_alternative<RenameForeignKey>(change.action))
        return Turn::RenameForeignKeys;
    switch (change.phase) {
    case Phase::RenameTables:
        return Turn::RenameTables;
    case Phase::RenameColumns:
        return Turn::RenameColumns;
    case Phase::AddColumns:
        return Turn::AddColumns;
    case Phase::CreateTables:
        return Turn::CreateTables;
    case Phase::DropForeignKeys:
        return Turn::DropForeignKeys;
    case Phase::DropTables:
        return Turn::DropTables;
    case Phase::RestoreForeignKeys:
        return Turn::RestoreForeignKeys;
    case Phase::TightenDeliveredColumns:
        return Turn::AlterAfterDelivery;
    case Phase::AddForeignKeys:
        return Turn::AddForeignKeys;
    case Phase::AddStoredViews:
        return Turn::Events;
    default:
        return change.phase < Phase::AddGeneratedColumns ? Turn::Alter : Turn::AlterAfterScripts;
    }
}

void moveTogether(Schedule &schedule, const SchemaPair &pair, const QList<Stage> &migrating)
{
    const Table *desired = pair.desiredTable(schedule.object);
    const bool isNew = !pair.currentTable(schedule.object);
    const auto numbers = [desired](const TimedChange &timed) {
        return touchesNumbering(timed, desired);
    };
    const bool scriptBefore = migrating.contains(Stage::Before);
    const bool scriptBetween = migrating.contains(Stage::BetweenTablesAndKeys);
    const bool keysWait = scriptBetween && std::ranges::none_of(schedule.changes, numbers);
    for (TimedChange &timed : schedule.changes) {
        if (timed.turn == Turn::AddColumns && (!scriptBefore || numbers(timed)))
            timed.turn = Turn::Alter;
        if (timed.turn != Turn::AlterAfterScripts)
            continue;
        if (isNew && (numbers(timed) || (!scriptBefore && !scriptBetween)))
            timed.turn = Turn::CreateTables;
        else if (!isNew && !keysWait)
            timed.turn = Turn::Alter;
    }
}

} // namespace

Stage stageOf(Turn turn)
{
    if (turn < Turn::DropForeignKeys)
        return Stage::MissingTables;
    if (turn < Turn::AlterAfterScripts)
        return Stage::ModifiedTables;
    if (turn == Turn::AlterAfterScripts)
        return Stage::IndexesAndConstraints;
    return turn == Turn::Events ? Stage::StoredViews : Stage::ForeignKeys;
}

QList<TimedChange> Schedule::at(Turn turn) const
{
    QList<TimedChange> due = changes;
    due.removeIf([turn](const TimedChange &timed) { return timed.turn != turn; });
    return due;
}

QList<Schedule> regroup(const QList<Change> &changes, const SchemaPair &pair,
                        const QList<Stage> &migrating)
{
    QList<Schedule> schedules;
    QHash<ObjectName, qsizetype> positions;
    for (const Change &change : changes) {
        if (!positions.contains(change.object)) {
            positions.insert(change.object, schedules.size());
            schedules << Schedule{change.object};
        }
        schedules[positions.value(change.object)].changes
            << TimedChange{usualTurn(change), &change};
    }
    for (Schedule &schedule : schedules)
        moveTogether(schedule, pair, migrating);
    return schedules;
}

} // namespace Quench::MySql
