#pragma once

#include "engine/model/table.h"
#include "engine/plan/stage.h"

namespace Quench {

enum class StepKind {
    Structure,   // DDL made from the package's JSON.
    Migration,   // A tracked script that runs once.
    Script,      // A script or stamp that runs every time.
    Delivery,    // Rows from a content file.
    Bookkeeping, // Tracking tables, ownership and pruning.
};

enum class StepAction { Create, Alter, Rename, Drop, Run, Skip, Deliver };

enum class HazardKind {
    LosesData,
    MayFail,
    RewritesTable,
    BlocksReads,
    BlocksWrites,
    Irreversible
};

struct Hazard
{
    HazardKind kind = HazardKind::MayFail;
    QString detail; // A sentence, such as "Drops 1,204 values."

    bool operator==(const Hazard &) const = default;
};

enum class RowCheckEffect {
    Fails,     // The step cannot be applied to such rows.
    LosesData, // The step would alter their values, so it needs consent.
    Informs,   // They are counted for the reviewer.
};

// A question about existing rows, asked before any change.
struct RowCheck
{
    RowCheckEffect effect = RowCheckEffect::Fails;
    QString description;         // What the rows have, to follow "3 rows ": "with NULL in email".
    QString findSql;             // Lists the rows.
    QStringList countSql;        // The last statement gives their number.
    std::optional<qint64> count; // Unset when it could not be asked yet.

    bool operator==(const RowCheck &) const = default;
};

struct RowCounts
{
    qint64 inserts = 0;
    qint64 updates = 0;
    qint64 deletes = 0;

    bool any() const { return inserts > 0 || updates > 0 || deletes > 0; }
    bool operator==(const RowCounts &) const = default;
};

struct DeliveryDetail
{
    MergeType mergeType = MergeType::Insert;
    int pass = 1; // A table with deferred columns has a second step, with pass 2 and no counts.
    QStringList matchColumns;
    QStringList deferredColumns;
    qint64 rowsInFile = 0;
    std::optional<RowCounts> counts; // Unset when they could not be had yet.

    bool operator==(const DeliveryDetail &) const = default;
};

// How a step shares a transaction with its neighbours.
enum class Commit {
    WithStage,
    InBatches,  // As WithStage, but a large stage may commit before it to spare the lock table.
    Tied,       // In the transaction of the step before it, whatever the transaction mode.
    Separately, // In a transaction of its own, so that its locks end at once.
    Autocommit, // Cannot be part of any transaction.
    Joined,     // It has no statements: those of the step before it make its change too.
};

struct Step
{
    Stage stage = Stage::MissingTables;
    StepKind kind = StepKind::Structure;
    StepAction action = StepAction::Run;
    QString summary;   // "Add column email"; for a script, its path.
    ObjectName object; // The table, view or type; empty for a script.
    QString part;      // Its column, index or constraint, if the step is about one.
    SourceLocation source;
    QString secondary; // The server that a script of the product runs on, unless the primary.

    // Without terminators. A script's are shown with secret tokens withheld.
    QStringList statements;
    QStringList fallback; // Run instead if `statements` fail.
    QString before;       // The definition as it is now, if there is one.
    QString after;        // And as it will be.
    QString note;         // Why it is skipped, or what else the reviewer should know.

    QList<Hazard> hazards;
    QString lock; // In the server's words; empty if it takes none on an existing table.
    std::optional<TableSize> tableSize;
    QList<RowCheck> rowChecks;
    std::optional<DeliveryDetail> delivery;
    Commit commit = Commit::WithStage;

    bool mayChange = false; // A script runs first, so this step is planned again after it.
    bool unsure = false;    // The server could not be asked whether it is needed.

    bool has(HazardKind hazard) const;
    bool needsConsent() const { return has(HazardKind::LosesData); }
    // A table change, a migration or a row change. Scripts that run every time are not.
    bool isPending() const;

    bool operator==(const Step &) const = default;
};

QString hazardLabel(HazardKind kind);  // For people: "loses data".
QString hazardId(HazardKind kind);     // For JSON: "losesData".
QString mergeTypeName(MergeType type); // As packages spell it: "Insert/Update".

} // namespace Quench
