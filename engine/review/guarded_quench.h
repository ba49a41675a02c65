#pragma once

#include "engine/quench/quench.h"

namespace Quench {

// The files that go with a quench. Each is optional.
struct QuenchFiles
{
    QString savedPlan; // The quench is refused unless this is still its plan.
    QString undo;      // Written first, and made exact afterwards.
    QString state;     // Refreshed after success.
};

// What is wrong with a file refuses the quench before any change. A file that cannot be written
// afterwards is an error in the report of a quench that has still been applied.
RunReport runGuardedQuench(QuenchRequest request, const QuenchFiles &files);

} // namespace Quench
