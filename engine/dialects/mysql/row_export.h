#pragma once

#include "engine/dialect/row_selection.h"
#include "engine/dialects/mysql/wire.h"

#include <QIODevice>

namespace Quench::MySql {

// See DataLoader::exportRows().
Result<qint64> writeSelectedRows(Wire &wire, const RowSelection &selection, QIODevice &out);

} // namespace Quench::MySql
