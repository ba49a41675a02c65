#pragma once

#include "engine/plan/step.h"

#include <chrono>

namespace Quench {

// All of these read the same in every locale.

QString byteSizeText(qint64 bytes);                       // "8 kB", "1.5 GB"; a kB is 1,024 bytes.
QString rowCountText(qint64 rows);                        // "1 row", "1,204 rows"
QString databaseCountText(qint64 databases);              // "1 database"
QString tableSizeText(const TableSize &size);             // "16 MB, about 1,204 rows"
QString durationText(std::chrono::milliseconds duration); // "85 ms", "2.4 s", "3 min 5 s"

// "3 rows to insert, 1 to update" and "3 rows inserted, 1 updated". Empty when all are 0.
QString plannedRowsText(const RowCounts &counts);
QString deliveredRowsText(const RowCounts &counts);

// As counted(), but empty for 0.
QString countedIfAny(qint64 count, const QString &one, const QString &many);

// The parts that are not empty, with commas between them.
QString listText(QStringList parts);

} // namespace Quench
