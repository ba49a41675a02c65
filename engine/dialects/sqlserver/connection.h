#pragma once

#include "engine/dialects/sqlserver/channel.h"

namespace Quench::SqlServer {

Result<std::unique_ptr<Connection>> openConnection(std::unique_ptr<Channel> channel,
                                                   const ConnectOptions &options);

// From a ProductVersion, such as "16.0.4135.4".
ServerInfo serverOfVersion(const QString &version);

} // namespace Quench::SqlServer
