#pragma once

#include "engine/dialect/dialect.h"

namespace Quench {

const Dialect &dialectFor(Platform platform);

} // namespace Quench
