#pragma once

#include "engine/diff/renames.h"
#include "engine/quench/session.h"
#include "engine/state/snapshot.h"

namespace Quench {

// A database before a quench and after it. The undo leads from `after` to `before`.
struct UndoSides
{
    const Session &session;
    DatabaseSnapshot before;
    DatabaseSnapshot after;
    Renames renames;        // Those that the quench planned, whether or not they ran.
    bool migrates = false;  // It planned to run a migration.
    bool isForecast = true; // `after` was not read from the session's database.
};

// What an undo leaves as it is. The SQL file has these at its top.
inline Diagnostic notRestored(const QString &object, const QString &message,
                              const QString &hint = {})
{
    return {.severity = Severity::Warning,
            .code = "undo.not-restored",
            .message = message,
            .object = object,
            .hint = hint};
}

} // namespace Quench
