#pragma once

#include "engine/dialects/sqlserver/channel.h"

namespace Quench::SqlServer {

Result<std::unique_ptr<Channel>> openOdbcChannel(const Target &target,
                                                 const ConnectOptions &options);

// From rows of a session's id, login, state and last query.
QStringList describeSessions(const Rows &rows);

} // namespace Quench::SqlServer
