#pragma once

#include "engine/dialect/connection.h"
#include "engine/model/schema.h"

namespace Quench::MySql {

Schema normalized(Schema schema);
Diagnostics checkSupport(const Schema &schema, const ServerInfo &server);

// Whether the index can serve a foreign key on these columns.
bool startsWithColumns(const Index &index, const QStringList &columns);

} // namespace Quench::MySql
