#pragma once

#include "engine/dialect/connection.h"
#include "engine/settings/target.h"

#include <memory>

namespace Quench::Postgres {

Result<std::unique_ptr<Connection>> openConnection(const Target &target,
                                                   const ConnectOptions &options);

ServerInfo serverOfVersion(int major, int minor);

} // namespace Quench::Postgres
