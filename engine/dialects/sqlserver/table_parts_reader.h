#pragma once

#include "engine/dialects/sqlserver/channel.h"

// Each function takes one row of the catalog query of its name, after the table's id.
namespace Quench::SqlServer {

void takeColumn(Table &table, Fields &row, const QString &databaseCollation);
void takeMask(Table &table, Fields &row);
void takeEncryptionKey(Table &table, Fields &row);
void takeIndex(Table &table, Fields &row);
void takeIndexColumn(Table &table, Fields &row);
void takeXmlIndex(Table &table, Fields &row);
void takeFullTextColumn(Table &table, Fields &row);
void takeCheck(Table &table, Fields &row);
void takeForeignKeyColumn(Table &table, Fields &row);
void takeStatistics(Table &table, Fields &row);
void takeStatisticsColumn(Table &table, Fields &row);
void takeCapturedColumn(Table &table, Fields &row);
void takeTrigger(Table &table, Fields &row);
void takeProperty(Table &table, Fields &row);

} // namespace Quench::SqlServer
