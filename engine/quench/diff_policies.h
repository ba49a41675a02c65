#pragma once

#include "engine/quench/database_state.h"

namespace Quench {

// What the product's policies about destructive changes and hazards make of these steps.
Diagnostics applyDiffPolicies(const DatabaseState &state, const QList<Step> &steps);

// The product has made a loss of data without consent less than an error.
bool waivesConsent(const Product &product);

} // namespace Quench
