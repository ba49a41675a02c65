#pragma once

#include "engine/model/table.h"

namespace Quench {

// The primary key; else the narrowest unique index, preferring one without nullable columns. Empty
// if no key lies within these columns.
QList<MatchColumn> detectMatch(const QList<Index> &indexes, const QList<Column> &columns);

} // namespace Quench
