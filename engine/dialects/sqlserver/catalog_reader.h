#pragma once

#include "engine/dialect/catalog_reader.h"
#include "engine/dialects/sqlserver/wire.h"

namespace Quench::SqlServer {

// Both must outlive it.
std::unique_ptr<CatalogReader> makeCatalogReader(Wire &wire, const ServerInfo &server);

// Its parts.
Result<Catalog> readRelations(Wire &wire, const QList<ObjectName> &names);
Result<QList<Dependent>> readBoundObjects(Wire &wire, const QList<ObjectName> &relations);
Result<Tracking> readTrackingRows(Wire &wire, const QString &product);

// The rows of each query of scopedQueries(), by its name. A name that ends in "scope" gives none.
using NamedRows = QHash<QString, Rows>;
Result<NamedRows> readScoped(Wire &wire, const QList<ObjectName> &objects,
                             const QStringList &names);

} // namespace Quench::SqlServer
