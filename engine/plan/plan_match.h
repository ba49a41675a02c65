#pragma once

#include "engine/plan/plan.h"

// Whether a plan is still the one that somebody reviewed. Table sizes, the counts of row checks and
// the bookkeeping may differ; what is run, and how many rows a delivery changes, may not.
namespace Quench {

// Query tokens have their values only in a preview, so the text of a script is not always known.
enum class ScriptText { Compare, Ignore };

// An error for each of the first few steps in which they differ.
Diagnostics stepMismatches(const QList<Step> &reviewed, const QList<Step> &now, ScriptText scripts);

Diagnostics planMismatches(const Plan &reviewed, const Plan &now);

// For a database that is about to be changed, while other parts of the quench may have run.
Diagnostics lateMismatches(const Plan &reviewed, const DatabasePlan &now);

Diagnostic stalePlan(const QString &message, const QString &object = {});

} // namespace Quench
