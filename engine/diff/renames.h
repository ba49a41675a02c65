#pragma once

#include "engine/diff/catalog.h"
#include "engine/platform/platform_rules.h"

namespace Quench {

// The OldName properties that apply to one database.
struct Renames
{
    QHash<ObjectName, ObjectName> tables; // From the old name to the new.
    // By the table's new name, then from the old name to the new.
    QHash<ObjectName, QHash<QString, QString>> columns;
    Diagnostics conflicts;

    bool isEmpty() const { return tables.isEmpty() && columns.isEmpty(); }

    // What the database calls them until the renames have run.
    ObjectName liveName(const ObjectName &table) const { return tables.key(table, table); }
    QString liveName(const ObjectName &table, const QString &column) const
    {
        return columns.value(table).key(column, column);
    }
};

Renames findRenames(const Schema &current, const Schema &desired);

// Makes `current` look as it will after the renames, so that the rest can match by name.
void applyRenames(const Renames &renames, const PlatformRules &rules, Schema &current);
void applyRenames(const Renames &renames, QList<Dependent> &dependents);

} // namespace Quench
