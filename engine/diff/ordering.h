#pragma once

#include <QList>

namespace Quench {

// For each node, the nodes that must come before it.
using Prerequisites = QList<QList<qsizetype>>;

// Every node once, prerequisites first, ties in their own order. Nodes that need each other in a
// circle share a group; any other group has one node.
QList<QList<qsizetype>> orderedGroups(const Prerequisites &prerequisites);

// The same, with the groups run together.
QList<qsizetype> orderedNodes(const Prerequisites &prerequisites);

} // namespace Quench
