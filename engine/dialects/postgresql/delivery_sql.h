#pragma once

#include "engine/dialects/postgresql/future_rows.h"
#include "engine/plan/delivery_order.h"

// Plain INSERT, UPDATE and DELETE rather than MERGE, which refuses tables with rules and can delete
// only from PostgreSQL 17 on. The table is always "Target", as a MergeFilter expects, and the
// file's rows are "Source".
namespace Quench::Postgres {

Descendants descendantsOf(const TableLoad &load);
QString targetOf(const TableLoad &load);
QString stagingTable(const TableLoad &load);

QString sameKeySql(const TableLoad &load);
QString differsSql(const TableLoad &load); // Empty if the load has nothing to update.
QString deletableSql(const TableLoad &load);

// One repeated key in `rows`, if there is any.
QString duplicateKeySql(const TableLoad &load, const QString &rows);

QString createStagingSql(const TableLoad &load);
QString copySql(const TableLoad &load, const QString &table);
QString insertSql(const TableLoad &load);
QString updateSql(const TableLoad &load); // Empty likewise.
QString deleteSql(const TableLoad &load);
QString deleteUnreferencedSql(const TableLoad &load);
QString countDifferentSql(const TableLoad &load);
QString unstageExistingSql(const TableLoad &load);

// Counts the rows that stay, yet would be deleted or changed through this key by the load's delete.
QString cascadeVictimsSql(const DeliveryGroup &group, const TableLoad &load,
                          const InboundKey &inbound);

// Several writes as one statement, whose keys are checked only at its end. Gives a count for each.
QString togetherSql(const QStringList &writes);

QStringList previewSql(const TableLoad &load, int pass);

} // namespace Quench::Postgres
