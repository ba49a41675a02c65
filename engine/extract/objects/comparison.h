#pragma once

#include "engine/extract/workspace.h"

namespace Quench {

// The three versions of JsonVersions, for all objects. Renames that the package has yet to deploy
// are applied to the database's.
struct Comparison
{
    Schema declared;
    Schema live;
    Schema fresh;
};

Result<Comparison> compareWithTemplate(const Workspace &workspace);

} // namespace Quench
