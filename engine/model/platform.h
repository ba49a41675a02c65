#pragma once

namespace Quench {

// MariaDB is a flavour of MySql, told apart by the server's capabilities.
enum class Platform { PostgreSql, MySql, SqlServer };

} // namespace Quench
