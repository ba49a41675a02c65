#pragma once

#include "engine/model/table.h"

namespace Quench::Postgres {

// A predicate for the rows that belong in a range or list partition; empty for any other bounds.
QString withinBoundsSql(const QList<IndexKey> &keys, const QString &bounds);

// Whether both are lists of the same texts, in any order.
bool listSameValues(const QString &leftBounds, const QString &rightBounds);

} // namespace Quench::Postgres
