#pragma once

#include "engine/sandbox/sandbox.h"

namespace Quench {

// The folder of the server's programs: QUENCH_POSTGRES_BIN, or else the newest installed.
Result<QString> findPostgreSqlPrograms();

Result<std::unique_ptr<Sandbox>> startPostgreSqlSandbox();

} // namespace Quench
