#pragma once

#include "engine/plan/plan.h"

namespace Quench {

// For a pull request: the verdict and all that loses data come first, and the SQL is folded away.
QString planToMarkdown(const Plan &plan);

QString diagnosticsToMarkdown(const Diagnostics &diagnostics); // A list, or nothing.

} // namespace Quench
