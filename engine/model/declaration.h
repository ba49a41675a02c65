#pragma once

#include "engine/base/diagnostic.h"

#include <QMap>

#include <optional>

namespace Quench {

// SQL Server's, by name, without MS_Description, which is the comment. Those that a package does
// not name are left alone.
using ExtendedProperties = QMap<QString, QString>;

// What a package says about an object beside its shape. Empty for objects read from a catalog.
struct Declaration
{
    SourceLocation location;
    QString gate;    // ShouldApplyExpression: a SQL predicate; false means "not declared".
    QString variant; // VariantName: tells gated namesakes apart.
};

// The Drop...RemovedFromProduct switches of one level: settings, product, template or table.
struct DropSwitches
{
    std::optional<bool> tables;
    std::optional<bool> columns;
    std::optional<bool> indexes;
    std::optional<bool> foreignKeys;
    std::optional<bool> checks;
    std::optional<bool> excludeConstraints;
    std::optional<bool> statistics;
    std::optional<bool> unknownIndexes; // DropUnknownIndexes: the only one that defaults to false.
};

} // namespace Quench
