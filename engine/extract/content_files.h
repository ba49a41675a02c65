#pragma once

#include "engine/extract/extract.h"
#include "engine/extract/workspace.h"

namespace Quench {

// Streams the chosen tables' rows into temporary files, and notes how to deliver them.
Status extractRows(Workspace &workspace, DataLoader &loader, const ExtractRequest &request);

// Empty for a file that cannot be read.
QByteArray digestOfDevice(QIODevice &device);

} // namespace Quench
