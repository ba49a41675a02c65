#pragma once

#include "engine/dialect/connection.h"
#include "engine/settings/target.h"

#include <memory>

namespace Quench::MySql {

Result<std::unique_ptr<Connection>> openConnection(const Target &target,
                                                   const ConnectOptions &options);

// From what VERSION() gives.
ServerInfo serverOfVersion(const QString &text);

} // namespace Quench::MySql
