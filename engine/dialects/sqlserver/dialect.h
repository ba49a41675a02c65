#pragma once

#include "engine/dialect/dialect.h"
#include "engine/dialects/sqlserver/channel.h"

namespace Quench::SqlServer {

const Dialect &dialect();

// The same, reaching its servers otherwise than by ODBC.
std::unique_ptr<Dialect> makeDialect(ChannelOpener opener);

} // namespace Quench::SqlServer
