#pragma once

#include "engine/package/package.h"
#include "engine/package/policy/policy_settings.h"
#include "engine/package/tools/patterns.h"

namespace Quench {

// The template that the policies look at.
class PolicyScope
{
public:
    PolicyScope(const Package &whole, const Template &part, const PlatformRules &platform);

    // In this template, or else in another, which may share its database. Null if in none.
    const Table *findTable(const ObjectName &name) const;
    bool knowsAllTables() const { return m_knowsAllTables; } // False while DDL folders are unread.

    // These take one of the template's own tables.
    const TablePatterns &patternsOf(const Table &table) const;
    // The names along the shortest way by which its keys lead back to it through other tables.
    QStringList circleThrough(const Table &table) const;

    const Package &package;
    const Template &owner;
    const PlatformRules &rules;
    const PolicySettings &settings;
    const SchemaTools tools; // The defaults, if the package has none.

private:
    qsizetype positionOf(const Table &table) const;

    QList<TablePatterns> m_patterns;
    QList<QList<qsizetype>> m_parents; // The positions of the other tables that each refers to.
    QHash<ObjectName, const Table *> m_tables;
    bool m_knowsAllTables = true;
};

// A rule about the declared schema, which needs no server.
struct SchemaPolicy
{
    PolicyFacts facts;
    // Where the product does not set it.
    PolicyLevel (*defaultLevel)(const PolicyScope &, const Table &);
    // Severity, code and object are filled in afterwards.
    Diagnostics (*check)(const PolicyScope &, const Table &);
};

const QList<SchemaPolicy> &schemaPolicies();

// Replaces the policies' findings in Package::problems.
void applySchemaPolicies(Package &package, const PlatformRules &rules);

bool checksConventions(const Package &package); // Those of its schema-tools.json.

Diagnostic finding(const QString &message, const Declaration &declared, const QString &hint = {});

} // namespace Quench
