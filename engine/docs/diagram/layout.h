#pragma once

#include "engine/docs/diagram/selection.h"

#include <stop_token>

namespace Quench {

// Places every box and link, and may block for seconds. Where Graphviz is missing or fails, the
// boxes are set in rows and a warning says why. Safe to use from several threads.
Diagnostics layOut(Diagram &diagram, const std::stop_token &stop);

// Likewise with as many columns, up to `fullest`, as can be read when all of it is shown in `room`.
// Where not even the names could be, it keeps the keys, for a reader who zooms in.
Diagnostics layOutToFit(Diagram &diagram, DiagramDetail fullest, const QSizeF &room,
                        const std::stop_token &stop);

// With the box's parents to its left and the others to its right. It needs no Graphviz.
void layOutAround(Diagram &diagram, qsizetype centre);

} // namespace Quench
