#pragma once

#include "engine/docs/documented_schema.h"

namespace Quench {

// Fills `groups`, and gives an anchor to each of them and to each table that is in one.
void groupTables(DocumentedSchema &schema);

} // namespace Quench
