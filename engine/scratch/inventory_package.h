#pragma once

#include "engine/dialect/dialect.h"
#include "engine/dialect/inventory.h"
#include "engine/package/package.h"

namespace Quench {

// A package in memory, with one template, that makes what the inventory holds in `database`. It is
// free of what policies would say about it.
Result<Package> packageOf(const Inventory &inventory, const Dialect &dialect,
                          const QString &database);

} // namespace Quench
