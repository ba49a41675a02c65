#pragma once

#include "engine/dialect/row_selection.h"
#include "engine/dialects/postgresql/wire.h"

#include <QIODevice>

namespace Quench::Postgres {

// See DataLoader::exportRows().
Result<qint64> writeSelectedRows(Wire &wire, const RowSelection &selection, QIODevice &out);

} // namespace Quench::Postgres
