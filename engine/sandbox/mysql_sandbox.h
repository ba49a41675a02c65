#pragma once

#include "engine/sandbox/sandbox.h"

namespace Quench {

// A program of the MariaDB or MySQL that sandboxes use, by MySQL's name for it: "mysqld", "mysql"
// or "mysqldump". It is looked for in QUENCH_MYSQL_BIN, or else where servers are installed. Empty
// if there is none.
QString findMySqlProgram(const QString &name);

Result<std::unique_ptr<Sandbox>> startMySqlSandbox();

} // namespace Quench
