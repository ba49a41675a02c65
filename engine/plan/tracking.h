#pragma once

#include "engine/model/object_name.h"

#include <QList>

namespace Quench {

// A row of the migrations table, for this product.
struct AppliedMigration
{
    QString path;
    QString storedSlot;   // SchemaQuench has two spellings.
    QString templateName; // Blank in rows older than that column.
    QString checksum;     // Empty unless we ran it.
};

// A row of the ownership table, for any product.
struct Ownership
{
    ObjectName relation;
    QString index; // Empty for the relation's own row.
    QString product;
    QString templateName;
    bool preventDrop = false;
    bool ofView = false; // Known only where ownership is kept on the objects.
};

// The tracking tables of a database. Older ones lack columns, and are used as they are.
struct Tracking
{
    bool hasSchema = false;
    bool hasMigrations = false;
    bool hasOwnership = false;
    bool hasChecksums = false;
    bool migrationsHaveTemplate = true;
    bool migrationsHaveSchema = true;
    bool ownershipHasTemplate = true;
    bool ownershipHasPreventDrop = true;
    bool readable = true; // False when the role may not see the rows: they are then unknown.

    QList<AppliedMigration> migrations;
    QList<Ownership> ownership;

    bool isComplete() const { return hasMigrations && hasOwnership && hasChecksums; }
};

} // namespace Quench
