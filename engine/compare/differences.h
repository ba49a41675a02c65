#pragma once

#include "engine/state/snapshot.h"

namespace Quench {

struct ItemProperty
{
    QString name; // As a state file has it: "nullable".
    QString value;

    bool operator==(const ItemProperty &) const = default;
};

// One thing that can be added, removed or changed: a table, a column, a view, a script.
struct ComparedItem
{
    QString kind; // "table", "foreign key", "function"
    ObjectName object;
    QString part; // Empty for the object itself.
    QList<ItemProperty> properties;
    QString sql;
    bool belongsToTable = false; // It comes and goes with it.
};

enum class DifferenceKind { Added, Removed, Changed, Renamed };

struct PropertyChange
{
    QString name;
    QString before; // Empty where it is not set.
    QString after;
};

struct Difference
{
    DifferenceKind change = DifferenceKind::Changed;
    QString kind;
    ObjectName object;
    QString part;
    QList<PropertyChange> properties; // Of a change or a rename.
    QString before;                   // The whole definition, to be compared line by line.
    QString after;

    QString name() const; // "sales.invoice.total"
    bool losesData() const;
};

QList<ComparedItem> itemsOf(const Schema &schema);
QList<ComparedItem> itemsOf(const DatabaseSnapshot &database);

// By object. The parts of a table that comes or goes are in its definition, not in the list.
QList<Difference> differencesOf(const QList<ComparedItem> &before,
                                const QList<ComparedItem> &after);

// Those of which the role that read the database may not have seen all.
QSet<QString> kindsHiddenIn(const DatabaseSnapshot &database);

// Kinds of object that either side could not see are left out. With no schema named, all count.
QList<Difference> differencesOf(const DatabaseSnapshot &before, const DatabaseSnapshot &after,
                                const QStringList &schemas);

} // namespace Quench
