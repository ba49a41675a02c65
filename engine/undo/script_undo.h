#pragma once

#include "engine/plan/step.h"
#include "engine/undo/undo_sides.h"

namespace Quench {

// The steps for views, routines, triggers and the like, around those for the tables.
struct ScriptUndo
{
    QList<Step> beforeTables;
    QList<Step> afterTables;
    Diagnostics remarks;
};

// Takes out of both sides what the table steps are no longer to mind.
ScriptUndo undoScripts(UndoSides &sides);

} // namespace Quench
