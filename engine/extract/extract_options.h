#pragma once

#include "engine/package/package.h"

#include <QSet>

namespace Quench {

// What becomes of the files of objects that the database does not have.
enum class OrphanMode {
    Detect,           // They are reported.
    WriteCleanup,     // Also, the SQL that drops their objects elsewhere is written.
    DeleteAndCleanup, // Also, they are deleted.
};

// For a new table file.
enum class ColumnOrder { Physical, Name };

// The rows of one table that are to be extracted.
struct DataSelection
{
    QString table;          // "name" or "schema.name", in any case.
    QStringList keyColumns; // Empty: the table's key. A leading * lets NULL match NULL.
    QStringList columns;    // Empty: all that can be written.
    QString filterSql;      // Limits the rows, and what a delivery deletes.
    std::optional<MergeType> mergeType;
};

struct DataOptions
{
    bool allTables = false;
    QList<DataSelection> tables;
    QString folder; // In the template, for new content files. Empty is "Table Data".
    std::optional<MergeType> mergeType;  // Unset: the table's own, or else Insert/Update.
    std::optional<bool> disableTriggers; // Unset: where the table has some.
    std::optional<bool> disableRules;    // Likewise.
    bool updateDescendants = false;
    bool configureDelivery = true;

    bool isWanted() const { return allTables || !tables.isEmpty(); }
};

struct ExtractOptions
{
    // These are for a new package. Left empty, a name is its folder's or the database's.
    QString productName;
    QString database; // The value of the token Database.
    CheckConstraintStyle checkConstraintStyle = CheckConstraintStyle::ColumnLevel;
    bool writeJsonSchemas = true;

    QString templateName; // Empty: the package's only one, or else the one named as the database.
    ColumnOrder columnOrder = ColumnOrder::Physical;
    bool preserveExistingOrder = true;
    QMap<QString, QString> folderMapping; // From an object type in lower case: "views".

    // These narrow the extraction. What they leave out is no orphan.
    QStringList schemas;
    QStringList objects;        // "name" or "schema.name", in any case.
    QSet<QString> skippedKinds; // As ShouldCast names them, in lower case.

    OrphanMode orphans = OrphanMode::Detect;
    DataOptions data;
};

} // namespace Quench
