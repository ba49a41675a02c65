#pragma once

#include "engine/package/package.h"
#include "engine/scratch/scratch_server.h"

namespace Quench {

bool hasUnreadDdl(const Package &package);

// The package with the objects of its templates' DdlFolders, which a throwaway database reads. It
// blocks meanwhile, and starts none for a package that has no such folders or has errors. Fails
// only if it is stopped or gets no server; faults of the DDL go into Package::problems.
Result<Package> withDdlRead(Package package, const ScratchOptions &options = {});

} // namespace Quench
