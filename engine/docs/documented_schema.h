#pragma once

#include "engine/package/tools/patterns.h"

#include <QHash>

namespace Quench {

// A foreign key, by its places in DocumentedSchema::tables and in that table's foreignKeys.
struct KeyReference
{
    qsizetype table = 0;
    qsizetype key = 0;
};

struct DocumentedTable
{
    Table table; // With the period of a temporal table, and without the values of secret tokens.
    QString templateFolder;
    TablePatterns patterns;
    QHash<QString, ColumnRole> roles; // Of the infrastructure columns, by name.
    bool implied = false;             // A history table that the package does not declare.
    QString anchor;                   // Empty if the settings give it no section.

    // Places in DocumentedSchema::tables, negative where the package has no such table.
    QList<qsizetype> parents; // One for each foreign key.
    qsizetype history = -1;
    qsizetype historyOf = -1;
    QList<KeyReference> referrers;
};

// A category. Tables without one are grouped by schema.
struct TableGroup
{
    QString title;
    QString description;
    QString anchor;
    QList<qsizetype> tables;
};

// The tables of all templates, with what the documents and the diagram say about them.
struct DocumentedSchema
{
    SchemaTools tools;
    const PlatformRules *rules = nullptr;
    QStringList templateFolders; // Those that have tables.
    QList<DocumentedTable> tables;
    QList<TableGroup> groups;
    Diagnostics omissions;
};

inline constexpr auto ddlUnreadCode = "docs.ddlUnread";

DocumentedSchema documentSchema(const Package &package);

struct SchemaStatistics
{
    int tables = 0;
    int columns = 0;
    int foreignKeys = 0;
    int indexes = 0;
    int temporal = 0;
    int softDelete = 0;
    int appendOnly = 0;
    int polymorphic = 0;
    int parentsWithCascade = 0;
    int leaves = 0;
};

SchemaStatistics statisticsOf(const DocumentedSchema &schema); // Of the declared tables.

} // namespace Quench
