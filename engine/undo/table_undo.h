#pragma once

#include "engine/plan/step.h"
#include "engine/undo/undo_sides.h"

namespace Quench {

// Of a remark about a new table or column that is not dropped.
inline constexpr auto keptCode = "undo.kept";

// The steps for all that packages declare in JSON, but for dropping types, sequences and events.
// What they leave as it is, is among the diagnostics.
Result<QList<Step>> undoTables(const UndoSides &sides);

} // namespace Quench
