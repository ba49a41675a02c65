#pragma once

#include "engine/quench/quench.h"
#include "engine/scratch/scratch_server.h"

// The real quench, on a copy of the target. The target's server is only read.
namespace Quench {

struct RehearsalRequest
{
    QuenchRequest quench;          // As for the real one, with the package's DDL read.
    std::optional<Target> scratch; // Unset is a sandbox.
    bool copiesRows = false;
};

// Something in which the copy, or the quench of it, falls short of the real one.
struct Shortfall
{
    QString database; // Empty for the rehearsal as a whole.
    QString object;
    QString reason;
    bool lacksRows = false;

    bool operator==(const Shortfall &) const = default;
};

enum class Verdict {
    Passed,
    Unsettled, // It ran, but a second plan is not empty.
    Partial,   // It passed, but on a copy that lacked something which matters.
    Failed,    // On the copy, or the target's own rows would refuse it.
    NotRun,
    Stopped,
};

struct Rehearsal
{
    QString product;
    Platform platform = Platform::PostgreSql;
    QString target;
    QString targetVersion; // "PostgreSQL 17.2"
    QString scratchVersion;
    bool versionsDiffer = false; // By more than a patch.
    bool copiedRows = false;

    Verdict verdict = Verdict::NotRun;
    std::optional<RunReport> run;   // With the target's names for the databases.
    std::optional<Plan> secondPlan; // Only after a run that succeeded.
    QList<Shortfall> notCopied;
    QList<Shortfall> notRehearsed;
    Diagnostics diagnostics; // All but those of the run and the second plan.
    std::chrono::milliseconds duration{0};
};

// Blocks until it is done. A refused password of the target has the code "connection.password".
Rehearsal rehearse(const RehearsalRequest &request);

} // namespace Quench
