#pragma once

#include "engine/package/policy/schema_policy.h"

namespace Quench {

// The policies that need no schema-tools.json.
QList<SchemaPolicy> tablePolicies();

} // namespace Quench
