#pragma once

#include "engine/quench/database_planner.h"
#include "engine/state/snapshot.h"

namespace Quench {

enum class CaptureDepth {
    Structure,  // The inventory and the tracking rows.
    Dependents, // Also what hangs on each relation.
    Answers,    // Also what a plan would ask. The package is planned for it.
};

// A database that has just been read, while its session is still open.
struct CapturedDatabase
{
    const Session &session;
    DatabaseSnapshot snapshot;
    QList<DatabaseWork> work; // For each of its templates, at CaptureDepth::Answers.
};

// May change the snapshot before it is kept. Called on several threads at once.
using CaptureVisitor = std::function<Status(CapturedDatabase &)>;

// Reads the chosen databases of the primary server, and writes nothing. One that cannot be read is
// left out, with an error among the diagnostics of a result that is still ok().
Result<StoredState> captureState(const QuenchRequest &request, CaptureDepth depth,
                                 const CaptureVisitor &visit = {});

} // namespace Quench
