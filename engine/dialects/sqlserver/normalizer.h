#pragma once

#include "engine/dialect/connection.h"

namespace Quench::SqlServer {

// The period columns that IsTemporal implies.
constexpr QStringView periodStart = u"ValidFrom";
constexpr QStringView periodEnd = u"ValidTo";

// A column's Collation that is not to be compared.
constexpr QStringView anyCollation = u"IGNORE";

// See Dialect.
Schema normalized(Schema schema);
void reconcile(Schema &current, Schema &desired);
Diagnostics checkSupport(const Schema &schema, const ServerInfo &server);

bool isPeriodName(const QString &column);

} // namespace Quench::SqlServer
