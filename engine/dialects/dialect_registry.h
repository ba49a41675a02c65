#pragma once

#include "engine/dialect/dialect.h"

namespace Quench {

// Fails for a platform whose packages can be read but not yet deployed.
Result<const Dialect *> dialectFor(Platform platform);

} // namespace Quench
