#pragma once

#include "engine/base/diagnostic.h"

#include <QHash>
#include <QStringList>

#include <optional>
#include <string_view>

namespace Quench {

enum class PolicyLevel { Off, Warning, Error };

// What a product can turn off, or make a warning or an error.
struct PolicyFacts
{
    std::string_view key; // In ReviewPolicies: "NoPrimaryKey".
    QString label;
    QString help;

    QString code() const; // Of its diagnostics, and in a table's Suppress: "policy.no-primary-key".
};

enum class TableEvent { Create, Alter, Drop };

// SQL that a product adds to the plan wherever a table is created, altered or dropped.
struct TableHook
{
    TableEvent on = TableEvent::Create;
    QString tables; // A glob over "schema.table". Empty is every table.
    QString beforeSql;
    QString afterSql;
    SourceLocation location;
};

// A product's ReviewPolicies and PlanTransforms.
struct PolicySettings
{
    QHash<QString, PolicyLevel> levels; // By code, for those that it sets.
    QString namePattern;
    QStringList requiredColumns;
    QStringList bannedTypes;
    QList<TableHook> hooks;

    std::optional<PolicyLevel> levelOf(const QString &code) const;
};

struct Product;
const PolicySettings &policiesOf(const Product &product);

QString policyCode(std::string_view key);

// Gives the findings this level and code. None are left at PolicyLevel::Off.
Diagnostics atLevel(Diagnostics findings, PolicyLevel level, const QString &code);

// "*" is any text and "?" any character. Case does not matter.
bool matchesGlob(const QString &text, const QString &glob);

} // namespace Quench
