#pragma once

#include "engine/dialect/dialect.h"

namespace Quench::MySql {

const Dialect &dialect();

} // namespace Quench::MySql
