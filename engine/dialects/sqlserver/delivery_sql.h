#pragma once

#include "engine/dialect/connection.h"
#include "engine/plan/delivery_order.h"

// The statements of a delivery. The table is [Target] in them, and the file's rows are [Source].
namespace Quench::SqlServer {

QString stagingTable(const TableLoad &load);
QString createStagingSql(const TableLoad &load);

QString sameKeySql(const TableLoad &load);
QString differsSql(const TableLoad &load);
QString deletableSql(const TableLoad &load);

// Three cells that say what is wrong with the source's rows, and the fault that they stand for.
QString sourceFaultsSql(const TableLoad &load, const QString &source);
Status sourceFault(const TableLoad &load, const PackageFiles &files, const Row &cells);

// These are empty where there is nothing to write, and otherwise end by selecting their count.
QString fillSql(const TableLoad &load); // Into an empty table.
QString insertSql(const TableLoad &load);
QString updateSql(const TableLoad &load);
QString deleteSql(const TableLoad &load);
QString deleteUnreferencedSql(const TableLoad &load);
QString unstageExistingSql(const TableLoad &load);

QString countDifferentSql(const TableLoad &load);
// The rows that stay, of those that refer to a row that goes.
QString cascadeVictimsSql(const DeliveryGroup &group, const TableLoad &load,
                          const InboundKey &inbound);

// See Renderer::deliverySql().
QStringList previewSql(const TableLoad &load, int pass);

} // namespace Quench::SqlServer
