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
    QSet<QString> droppedIndexes;
    QSet<QString> droppedPolicies;
    bool dropped = false;
    bool redefined = false; // A stored view.
    bool changesPersistence = false;

    QSet<QString> vanishingColumns() const { return droppedColumns + rebuiltColumns; }
    QSet<QString> disturbedColumns() const { return vanishingColumns() + retypedColumns; }
};

struct DiffBuilder
{
    const SchemaPair &pair;
    const DiffOptions &options;
    const PlatformRules &rules;
    Diff diff;
    QHash<ObjectName, Impact> impacts;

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
void liftDependents(DiffBuilder &builder);
void orderRestores(DiffBuilder &builder);

// The table without the columns and checks that it is about to inherit. Warns of inherited columns
// that will not be as declared.
Table withoutComingInheritance(DiffBuilder &builder, const Table &current, Table desired);

bool sameKeys(const QList<IndexKey> &current, const QList<IndexKey> &desired);

} // namespace Quench
