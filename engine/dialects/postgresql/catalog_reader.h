#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/dialects/postgresql/wire.h"

namespace Quench::Postgres {

std::unique_ptr<CatalogReader> makeCatalogReader(Wire &wire);

// Its parts, a file each.
Result<Tracking> readTracking(Wire &wire, const QString &product);
Result<QList<Dependent>> readDependents(Wire &wire, const QList<ObjectName> &relations);
Result<QList<Sameness>> compareSpellings(Wire &wire, const QList<SpellingQuestion> &questions);

// Fills in the columns, indexes and constraints of `tables`, which are keyed by oid. Gives the
// stubs of other tables that refer to them.
Result<QList<Table>> readTableParts(Wire &wire, QHash<uint, Table> &tables);

// Takes the fill factor out of a relation's "name=value" options; 0 if it has none.
int takeFillFactor(QStringList &options);

} // namespace Quench::Postgres
