#pragma once

#include "engine/edit/file_history.h"
#include "engine/generate/generate.h"

namespace Quench {

// Writes what is new or changed, and removes what is stale.
PackageEdit writeGenerated(const Generation &generation);

// A schema-tools.json that spells out the defaults.
PackageEdit addSchemaTools(Platform platform);

} // namespace Quench
