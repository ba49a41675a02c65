#pragma once

#include "engine/dialect/watchdog.h"
#include "engine/dialects/postgresql/login.h"

namespace Quench::Postgres {

Watchdog::Means meansToWatch(pg_conn *connection, const Target &target, const QString &database);

} // namespace Quench::Postgres
