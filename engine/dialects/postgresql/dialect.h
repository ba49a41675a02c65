#pragma once

#include "engine/dialect/dialect.h"

namespace Quench::Postgres {

const Dialect &dialect();

} // namespace Quench::Postgres
