#pragma once

#include "engine/diff/schema_pair.h"
#include "engine/package/content_reader.h"
#include "engine/plan/step.h"

namespace Quench {

struct InboundKey
{
    ObjectName table;
    ForeignKey key;
    bool inPlace = true; // Otherwise it is added after the delivery, and cannot object to it.
};

// One content file on its way into one table.
struct TableLoad
{
    ObjectName table;
    Delivery delivery;
    qint64 rowsInFile = 0;
    QList<Column> columns;    // Those that the file has and that can be written.
    QList<MatchColumn> match; // Null-safe wherever NULL can occur.
    QList<ForeignKey> foreignKeys;
    QList<InboundKey> inboundKeys; // Only where the load deletes.
    bool matchIsEnforced = false;  // A unique index would refuse two rows with the same key.
    bool hasOtherUniqueKeys = false;
    bool partitioned = false;
    bool firesTriggers = false;
    bool rollsBack = true;         // The table's engine has transactions.
    bool interceptsWrites = false; // Rules or row security, which a bulk load would pass by.

    // Named where the loader undoes their changes to new rows, by updating those afterwards.
    QStringList triggers;
    std::optional<RowCounts> counts;
    QStringList deferredColumns; // Inserted as NULL, and filled in a second pass.
    int number = 0;              // Its place in its group.

    bool updates() const { return delivery.mergeType != MergeType::Insert; }
    bool deletes() const { return delivery.mergeType == MergeType::InsertUpdateDelete; }
    bool refersToItself() const;
    QStringList columnNames() const;
    QStringList matchNames() const;
};

Result<TableLoad> makeTableLoad(const SchemaPair &pair, const Table &desired,
                                const Delivery &delivery, const ContentSummary &content);

} // namespace Quench
