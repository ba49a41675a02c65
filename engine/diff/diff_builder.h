#pragma once

#include "engine/diff/differ.h"

// The parts of the differ, a file for each kind of object.
namespace Quench {

// What the changes found so far do to one relation, for those that hang on it.
struct Impact
{
    QSet<QString> retypedColumns;
    QSet<QString> incompatibleColumns; // Of those, the ones where more than a length changes.
    QSet<QString> droppedColumns;
    QSet<QString> rebuiltColumns; // Dropped and added again as generated ones.
    // Only where the server does not alter columns in use.
    QSet<QString> alteredColumns; // In whatever way.
    QSet<QString> clearedColumns; // Of those, the ones on which nothing at all may stand meanwhile.
    QSet<QString> droppedIndexes;
    QSet<QString> droppedPolicies;
    bool dropped = false;
    bool redefined = false; // A stored view.
    bool changesPersistence = false;

    QSet<QString> vanishingColumns() const { return droppedColumns + rebuiltColumns; }
    QSet<QString> disturbedColumns() const
    {
        return vanishingColumns() + retypedColumns + alteredColumns;
    }
    QSet<QString> bareColumns() const { return rebuiltColumns + clearedColumns; }
};

struct DiffBuilder
{
    const SchemaPair &pair;
    const DiffOptions &options;
    const PlatformRules &rules;
    Diff diff;
    QHash<ObjectName, Impact> impacts;
    bool renaming = false; // What its impacts call dropped only loses its name.

    void add(Phase phase, const ObjectName &object, Action action);
    void obstruct(const ObjectName &object, Diagnostic obstacle, const QString &hint);
    void warn(const ObjectName &object, Diagnostic remark);
    void diffComment(Phase phase, const ObjectName &object, CommentOn subject, const QString &part,
                     const std::optional<QString> &current, const std::optional<QString> &desired);

    // The switches in force for a table, all of them set.
    DropSwitches switchesFor(const Table &desired) const;
    bool mayDrop(const Table &desired, const Index &undeclared) const;

    // Moves the rebuilding of a dropped unique index into the stage of its drop, for something that
    // leans on it and must come back there. False if no such index will exist.
    bool rebuildEarly(const ObjectName &table, const QString &droppedIndex);
    // Likewise for a primary key, on whichever columns. False unless it will be clustered.
    bool rebuildPrimaryKeyEarly(const ObjectName &table);
};

void diffTypes(DiffBuilder &builder);
void diffColumns(DiffBuilder &builder, const Table &current, const Table &desired);
void diffIndexes(DiffBuilder &builder, const Table &current, const Table &desired);
void diffStatistics(DiffBuilder &builder, const Table &current, const Table &desired);
void diffChecks(DiffBuilder &builder, const Table &current, const Table &desired);
void diffPolicies(DiffBuilder &builder, const Table &current, const Table &desired);
void diffPartitions(DiffBuilder &builder, const Table &current, const Table &desired);
void diffForeignKeys(DiffBuilder &builder);
void diffStoredViews(DiffBuilder &builder);
void diffSpecialIndexes(DiffBuilder &builder, const Table &current, const Table &desired);
void diffFeatures(DiffBuilder &builder, const Table &current, const Table &desired);
void diffProperties(DiffBuilder &builder);
void orderClusteredIndexes(DiffBuilder &builder);
void liftForRenames(DiffBuilder &builder);
// The generated columns that have to go while columns of the table are renamed.
QSet<QString> liftedForRenames(const DiffBuilder &builder, const Table &current);
void liftDependents(DiffBuilder &builder);
void orderRestores(DiffBuilder &builder);

// For a server that does not alter columns in use.
void noteAlteration(const DiffBuilder &builder, const Table &table, const Column &current,
                    const Column &desired, Impact &impact);
bool standsOn(const DiffBuilder &builder, const Table &table, const QString &column);
bool mustTightenEarly(const DiffBuilder &builder, const Table &current, const QString &column);

// A column loses its traits before its other changes, and gains them afterwards.
enum class TraitMove { Lose, Gain };
void diffTraits(DiffBuilder &builder, const ObjectName &table, const Column &current,
                const Column &desired, TraitMove move);
void refuseWhatIsFixed(DiffBuilder &builder, const ObjectName &table, const Column &current,
                       const Column &desired);

// The table without the columns and checks that it is about to inherit. Warns of inherited columns
// that will not be as declared.
Table withoutComingInheritance(DiffBuilder &builder, const Table &current, Table desired);

bool sameKeys(const QList<IndexKey> &current, const QList<IndexKey> &desired);

} // namespace Quench
