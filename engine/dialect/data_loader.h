#pragma once

#include "engine/plan/delivery_order.h"

namespace Quench {

struct RowSelection;

// The moves of a data delivery. Shared code decides their order, and makes all that write inside
// one transaction.
class DataLoader
{
public:
    virtual ~DataLoader() = default;

    // Streams a whole content file into `out`, and gives the number of rows. Only reads.
    virtual Result<qint64> exportRows(const RowSelection &selection, QIODevice &out) = 0;

    // Sets the counts, without writing or staging, as if the pair's changes had been made. One that
    // cannot be had stays unset. A value that the server refuses is a Fault::badValue.
    virtual Status count(QList<TableLoad> &loads, const SchemaPair &pair,
                         const PackageFiles &files) = 0;

    // Disables triggers and rules where asked. finish() puts them back as they were, as does a
    // rollback.
    virtual Status start(const DeliveryGroup &group) = 0;
    // Also moves sequences forward, past the delivered values.
    virtual Status finish(const DeliveryGroup &group) = 0;

    virtual Result<bool> isEmpty(const TableLoad &load) = 0;
    virtual Status copyIntoTable(const TableLoad &load, const PackageFiles &files) = 0;

    // The rest work from the staged rows.
    virtual Status stage(const TableLoad &load, const PackageFiles &files) = 0;
    virtual Result<qint64> countDifferent(const TableLoad &load) = 0;
    virtual Status unstageExisting(const TableLoad &load) = 0;
    virtual Result<qint64> update(const TableLoad &load) = 0;
    virtual Result<qint64> deleteUnreferenced(const TableLoad &load) = 0;

    // A count for each load of the unit. A delete fails rather than cascade to rows that stay.
    virtual Result<QList<qint64>> insert(const DeliveryGroup &group, const LoadUnit &unit) = 0;
    virtual Result<QList<qint64>> remove(const DeliveryGroup &group, const LoadUnit &unit) = 0;
};

} // namespace Quench
