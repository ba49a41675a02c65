#pragma once

#include "engine/undo/undo_sides.h"

namespace Quench {

// The two sides of an undo, as the diff needs them: it takes the former tables for declared ones.
struct Reversal
{
    Catalog current;
    Schema desired;        // Only the tables that the quench touched.
    QSet<ObjectName> made; // The relations to drop.
    Diagnostics remarks;
};

Reversal reversalOf(const UndoSides &sides);

bool isOwned(const ObjectName &table, const DatabaseSnapshot &database);

// Those that come and go with a column.
QSet<ObjectName> columnSequencesOf(const Schema &schema);

} // namespace Quench
