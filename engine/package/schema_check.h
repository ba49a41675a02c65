#pragma once

#include "engine/model/schema.h"
#include "engine/platform/platform_rules.h"

namespace Quench {

// Finds objects that cannot exist side by side, because of their names.
Diagnostics checkNames(const Schema &schema, const PlatformRules &rules);

// Finds keys, indexes and deliveries that name columns which their tables lack. On the way it
// spells related tables and columns as they are declared, and makes primary key columns NOT NULL.
Diagnostics checkColumnReferences(Schema &schema, const PlatformRules &rules);

} // namespace Quench
