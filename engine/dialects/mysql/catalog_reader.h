#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/dialects/mysql/wire.h"

namespace Quench::MySql {

// Both must outlive it.
std::unique_ptr<CatalogReader> makeCatalogReader(Wire &wire, const ServerInfo &server);

// Its parts, in files of their own.
Result<Tracking> readTracking(Wire &wire, const QString &product);
Result<QList<Sameness>> compareSpellings(Wire &wire, const ServerInfo &server,
                                         const QList<SpellingQuestion> &questions);

} // namespace Quench::MySql
