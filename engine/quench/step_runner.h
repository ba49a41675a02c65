#pragma once

#include "engine/quench/journal.h"

namespace Quench {

// Runs generated steps in as few transactions and round trips as their Commit marks allow. Stops at
// the first failure, having recorded what was committed before it.
Status runSteps(const Session &session, Journal &journal, const QList<Step> &steps);

} // namespace Quench
