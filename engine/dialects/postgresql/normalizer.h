#pragma once

#include "engine/dialect/connection.h"
#include "engine/dialects/postgresql/types.h"

// Both the declared schema and the catalog pass through here, so that what needs no server to be
// seen as equal is spelled alike.
namespace Quench::Postgres {

Schema normalized(Schema schema);
Diagnostics checkSupport(const Schema &schema, const ServerInfo &server);

QString normalizedDefault(const QString &sql);
int normalizedIndexFill(int fillFactor, const QString &method);
int normalizedTableFill(int fillFactor);
void normalizeStatistics(Statistics &statistics);

// With every option that it leaves out set as the server would set it.
Identity withImpliedOptions(Identity identity, const SqlType &type);

} // namespace Quench::Postgres
