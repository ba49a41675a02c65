#pragma once

#include "engine/base/diagnostic.h"
#include "engine/model/schema.h"

namespace Quench::MySql {

// The server takes a foreign key only between columns of one type and collation. It would say so
// after the old key is dropped and the columns are changed, so this says it before.
Diagnostics mismatchedKeyEnds(const Schema &current, const Schema &desired);

} // namespace Quench::MySql
