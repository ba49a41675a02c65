#pragma once

#include "engine/dialect/data_loader.h"
#include "engine/dialects/postgresql/wire.h"

namespace Quench::Postgres {

std::unique_ptr<DataLoader> makeDataLoader(Wire &wire);

// Its read-only half: see DataLoader::count().
Status countRowChanges(Wire &wire, QList<TableLoad> &loads, const SchemaPair &pair,
                       const PackageFiles &files);

// The decimal point that the server reads money with. Where it is a comma, a dot would be taken
// for a separator of thousands. The server is asked only if the load has such a column.
Result<char> moneyPointFor(Wire &wire, const TableLoad &load);

// Names the row of a content file that the server refused.
Diagnostic refusedRow(const PackageFiles &files, const TableLoad &load, qint64 rowNumber,
                      const QString &column, const Diagnostic &cause);

} // namespace Quench::Postgres
