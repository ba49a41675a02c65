#pragma once

#include "engine/plan/delivery_order.h"

// In these statements the table is Target, as MergeFilter expects, and the file's rows are Source.
namespace Quench::MySql {

// Staged rows have the columns' types. A plan may not stage, and has only text.
enum class Source { Staged, Text };

QString stagingTable(const TableLoad &load);
QString createStagingSql(const TableLoad &load);
QString insertValuesSql(const TableLoad &load, const QString &table); // Up to the first row.
QString duplicateKeySql(const TableLoad &load);
QString timeZoneSql(const TableLoad &load);

// Conditions. differsSql() is empty where nothing can differ.
QString sameKeySql(const TableLoad &load, Source source = Source::Staged);
QString differsSql(const QList<Column> &columns, Source source = Source::Staged);
QString deletableSql(const TableLoad &load);

// The columns that an update sets, if the load has any.
QList<Column> updatedColumns(const TableLoad &load);

// Each is empty where it would do nothing.
QString countDifferentSql(const TableLoad &load);
QString unstageExistingSql(const TableLoad &load);
QString updateSql(const TableLoad &load);
QString insertSql(const TableLoad &load);
QString deleteSql(const TableLoad &load);
QString deleteUnreferencedSql(const TableLoad &load);
QString cascadeVictimsSql(const DeliveryGroup &group, const TableLoad &load,
                          const InboundKey &inbound);

// The children whose parents' referenced columns an update would change.
QString updateVictimsSql(const TableLoad &load, const InboundKey &inbound);

// Around insertSql(), where an insert trigger may overwrite what is delivered.
QString markNewRowsSql(const TableLoad &load);
QString correctNewRowsSql(const TableLoad &load);
QString countAbsentSql(const TableLoad &load);

QStringList previewSql(const TableLoad &load, int pass);

} // namespace Quench::MySql
