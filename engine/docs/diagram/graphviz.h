#pragma once

#include "engine/base/result.h"
#include "engine/docs/diagram/diagram.h"

#include <stop_token>

namespace Quench {

enum class GraphvizEngine {
    Layers,  // dot: parents to the left of children, and keys routed around the boxes.
    Springs, // sfdp: quick for thousands of tables. It routes no keys.
};

// Places the boxes that have a key to or from another box, which must have their sizes.
//
// Graphviz runs as a process of its own. Its library keeps global state, cannot be interrupted
// and ends the program on some graphs. It is given numbers only, never a name.
Status placeWithGraphviz(Diagram &diagram, GraphvizEngine engine, const std::stop_token &stop);

QList<bool> linkedBoxesOf(const Diagram &diagram);

} // namespace Quench
