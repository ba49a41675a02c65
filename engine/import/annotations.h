#pragma once

#include "engine/dialect/inventory.h"
#include "engine/import/ddl_outline.h"

namespace Quench {

// Gives the declared tables what their annotations say, and takes from them a collation that is
// only the scratch server's default. Gives warnings.
Diagnostics annotate(Inventory &inventory, const DdlOutline &outline);

} // namespace Quench
