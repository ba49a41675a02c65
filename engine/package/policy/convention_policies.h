#pragma once

#include "engine/package/policy/schema_policy.h"

namespace Quench {

// The policies that a schema-tools.json turns on.
QList<SchemaPolicy> conventionPolicies();

// A warning where the package's conventions are checked at all, or where this check is on.
PolicyLevel withConventions(const PolicyScope &scope, const Table &table);

template<bool ToolValidation::*Check>
PolicyLevel withConvention(const PolicyScope &scope, const Table &table)
{
    const bool isOn = scope.patternsOf(table).settings.validation.*Check;
    return isOn ? withConventions(scope, table) : PolicyLevel::Off;
}

// A misspelt override would leave its table cascading.
Diagnostics unusedOverrides(const Package &package);

} // namespace Quench
