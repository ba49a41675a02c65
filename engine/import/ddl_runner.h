#pragma once

#include "engine/dialect/inventory.h"
#include "engine/import/ddl_text.h"
#include "engine/scratch/scratch_server.h"

namespace Quench {

// SQL that the files may need before they can run, asked for only if they do. It may fail.
using Groundwork = std::function<QList<DumpStatement>()>;

// Runs the files in a new database, in whatever order works, and gives what is there afterwards,
// with the files' annotations. Failures name file and line.
Result<Inventory> inventoryOfDdl(ScratchServer &server, const DdlText &text,
                                 const Groundwork &groundwork = {});

} // namespace Quench
