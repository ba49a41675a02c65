#pragma once

#include "engine/dialect/inventory.h"
#include "engine/dialects/sqlserver/catalog_reader.h"

namespace Quench::SqlServer {

// The server has no snapshot of its catalog, so DDL that runs meanwhile may show in part.
Result<Inventory> readInventory(Wire &wire, const ServerInfo &server, const QStringList &schemas);

// Its parts, a file each.
void declareCatalog(Inventory &inventory);
void addModules(const Rows &modules, Inventory &inventory);       // After declareCatalog().
void addProperties(const Rows &properties, Inventory &inventory); // Last.
QList<ScriptedObject> scriptTypesAndSchemas(const NamedRows &rows);

// Ends a batch.
inline constexpr auto batchEnd = "\nGO\n";

} // namespace Quench::SqlServer
