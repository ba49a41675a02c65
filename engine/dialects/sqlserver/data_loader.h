#pragma once

#include "engine/dialect/data_loader.h"
#include "engine/dialects/sqlserver/wire.h"

namespace Quench::SqlServer {

std::unique_ptr<DataLoader> makeDataLoader(Wire &wire);

// Its read-only half: see DataLoader::count().
Status countRowChanges(Wire &wire, QList<TableLoad> &loads, const SchemaPair &pair,
                       const PackageFiles &files);

} // namespace Quench::SqlServer
