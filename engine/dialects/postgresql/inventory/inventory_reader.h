#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/inventory.h"
#include "engine/dialects/postgresql/wire.h"

namespace Quench::Postgres {

Result<Inventory> readInventory(Wire &wire, CatalogReader &reader, const QStringList &schemas);

// Its parts, a file each.

// A query of resources/sql/postgresql/inventory, limited to the schemas.
Statement inventoryQuery(const QString &name, const QStringList &schemas);

// Fills in the scripts and the omissions.
Status readScripts(Wire &wire, const QStringList &schemas, Inventory &inventory);

// Fills in `declared`, and takes out the attachments that it says by itself.
void declareCatalog(const Catalog &catalog, Inventory &inventory);

} // namespace Quench::Postgres
