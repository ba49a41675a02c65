#pragma once

#include "engine/dialect/data_loader.h"
#include "engine/dialects/mysql/wire.h"

namespace Quench::MySql {

std::unique_ptr<DataLoader> makeDataLoader(Wire &wire);

// DataLoader::count(), in a file of its own.
Status countRowChanges(Wire &wire, QList<TableLoad> &loads, const SchemaPair &pair,
                       const PackageFiles &files);

} // namespace Quench::MySql
