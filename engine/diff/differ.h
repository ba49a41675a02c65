#pragma once

#include "engine/diff/change.h"
#include "engine/diff/schema_pair.h"

#include <functional>

namespace Quench {

struct DiffOptions
{
    OwnedObjects owned; // By the names that they have after renames.
    DropSwitches drop;  // Of the settings, the product and the template together.
    bool preventDrop = false;
    bool indexOnly = false;
    bool updateTables = true;
    bool updateFillFactor = true;
    bool deliverData = true;
    Capabilities capabilities;
    // The statement with which the package's scripts create this object, or nothing.
    std::function<QString(const Dependent &)> scriptFor;
};

struct Diff
{
    QList<Change> changes; // In the order to apply them.
    Diagnostics obstacles; // Errors, unless a migration clears them first.
    Diagnostics warnings;
    // Relations whose dependents may be in the way. Diff again once those have been read.
    QList<ObjectName> disturbed;
};

Diff diffSchemas(const SchemaPair &pair, const DiffOptions &options, const PlatformRules &rules);

// An explicit false at either level wins.
DropSwitches combined(const DropSwitches &outer, const DropSwitches &inner);

} // namespace Quench
