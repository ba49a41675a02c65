#pragma once

#include "engine/package/policy/policy_settings.h"

namespace Quench {

// The policies about a plan's steps. The planner applies them.
const QList<PolicyFacts> &diffPolicyFacts();

} // namespace Quench
