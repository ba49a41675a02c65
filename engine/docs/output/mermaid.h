#pragma once

#include "engine/docs/diagram/selection.h"

namespace Quench {

struct MermaidDiagram
{
    QString source;
    bool abridged = false; // One table alone was too much, so some columns or keys are left out.
};

// The chosen tables, with stubs of the parents that are not among them. Several diagrams where
// one would pass Mermaid's limits or be too large to read.
QList<MermaidDiagram> mermaidDiagrams(const Diagram &whole, const BoxNumbers &chosen,
                                      DiagramDetail detail);

} // namespace Quench
