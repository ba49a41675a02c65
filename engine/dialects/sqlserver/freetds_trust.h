#pragma once

#include "engine/base/result.h"

namespace Quench::SqlServer {

// FreeTDS 1.3 checks a server's certificate only when a configuration file says so. This gives the
// name of an entry that does, in a temporary file to which it points the process's FREETDSCONF.
// An empty `authorityFile` stands for the system's own.
Result<QString> verifyingEntryFor(const QString &host, const QString &authorityFile);

} // namespace Quench::SqlServer
