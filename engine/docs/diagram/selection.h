#pragma once

#include "engine/docs/diagram/diagram.h"
#include "engine/docs/documented_schema.h"

#include <functional>

namespace Quench {

enum class DiagramDetail { AllColumns, DomainColumns, Keys, Names };
enum class Stubs { None, OfParents };

DiagramDetail fullestDetail(const DocumentationSettings &settings);

using BoxNumbers = QList<qsizetype>;

// A box for each table, in the same order, with all its columns.
Diagram diagramOf(const DocumentedSchema &schema);

BoxNumbers boxesWhere(const Diagram &diagram,
                      const std::function<bool(const DiagramBox &)> &wanted);

// The box, and those that are at most `steps` keys away in either direction.
BoxNumbers neighbourhoodOf(const Diagram &diagram, qsizetype box, int steps);

// The chosen boxes and the keys among them. Stubs follow them, with only the columns referred to.
Diagram partOf(const Diagram &whole, const BoxNumbers &chosen, Stubs stubs);

// Columns that a plan changes stay, except with Names.
Diagram withDetail(Diagram diagram, DiagramDetail detail);

} // namespace Quench
