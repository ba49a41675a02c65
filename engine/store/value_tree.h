#pragma once

#include "engine/package/format/object_export.h"
#include "engine/state/snapshot.h"

namespace Quench::Stored {

// JSON that keeps the order of its keys. Members that have their default are left out.
using Tree = Format::ExportedValue;

enum class Derived { Keep, LeaveOut };

Tree treeOf(const Schema &schema, Derived derived);
Tree treeOf(const Inventory &inventory);
Tree treeOf(const Tracking &tracking);
Tree treeOf(const ServerInfo &server);
Tree treeOf(const KnownAnswers &answers);
Tree treeOf(const QList<Dependent> &dependents);
Tree treeOf(const QMap<QString, QStringList> &lists);

Tree textTree(const QString &text);
Tree under(const QString &key, Tree value);
const Tree *childOf(const Tree &object, const QString &key); // Or null.

// A column, a key or a line of SQL takes one line, so that a change to it does too.
QByteArray layOut(const Tree &tree);

} // namespace Quench::Stored
