#pragma once

#include "engine/package/tools/table_settings.h"

namespace Quench {

// Every role but Domain is infrastructure.
enum class ColumnRole { Domain, Active, CreatedAt, CreatedBy, UpdatedBy, ValidFrom, ValidTo };

// Names are spelled as in the table.
struct PolymorphicLink
{
    QString typeColumn;
    QString idColumn;
    QStringList allowedTypes; // The strings in the checks on the type column.
};

struct TablePatterns
{
    TableSettings settings;
    bool hasActiveColumn = false;
    bool softDelete = false;
    bool temporal = false;
    bool appendOnly = false;
    QList<PolymorphicLink> polymorphic; // Empty unless the table is.
    ObjectName historyTable;            // Of a temporal table. The package need not declare it.
    ObjectName historyOf;               // Set in a declared history table.
    // Some foreign key refers to it, its own included. Any other table is a leaf.
    bool isParent = false;
    bool hasSoftDeleteChildren = false;

    bool isHistory() const { return !historyOf.name.isEmpty(); }
};

// One for each of the schema's tables, in their order.
QList<TablePatterns> detectPatterns(const Schema &schema, const SchemaTools &tools,
                                    const PlatformRules &rules);

ColumnRole roleOf(const Table &table, const QString &column, const ToolColumns &columns);

// The column's name as the table spells it; empty if it has none in that role. The period of a
// temporal table is there without being listed.
QString columnInRole(const Table &table, ColumnRole role, const ToolColumns &columns);

// Prefers the same case. Null if there is none.
const Column *findColumnInAnyCase(const Table &table, const QString &name);

// Where the platform has them, only they count as soft-delete tables.
bool hasTemporalTables(const PlatformRules &rules);

// What a name is looked up by: the same for two names of one object.
ObjectName lookupName(const ObjectName &name, const PlatformRules &rules);

// The checks that mention the column, as SQL.
QStringList checksOnColumn(const Table &table, const Column &column, const PlatformRules &rules);

} // namespace Quench
