#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/inventory.h"
#include "engine/dialects/mysql/wire.h"

namespace Quench::MySql {

// The server has no snapshot of its definitions, so DDL that runs meanwhile may show in part.
Result<Inventory> readInventory(Wire &wire, CatalogReader &reader);

// Its parts, a file each.

// A view, sequence, routine or trigger.
struct Program
{
    QString word; // As SHOW CREATE takes it.
    QString name;
    QString firing; // A trigger's table, time and event.
};

struct ScriptBasis
{
    QString database;
    QString usualMode;             // The sql_mode that scripts run in unless they set another.
    bool replacesRoutines = false; // The server has CREATE OR REPLACE for them.
};

// `programs` has triggers in the order in which they fire.
Status readScripts(Wire &wire, const QList<Program> &programs, const ScriptBasis &basis,
                   Inventory &inventory);
Status declareCatalog(Wire &wire, const QString &database, Inventory &inventory);

} // namespace Quench::MySql
