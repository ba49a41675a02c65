#pragma once

#include "engine/dialect/sql_login.h"
#include "engine/settings/target.h"

#include <memory>

namespace Quench::SqlServer {

// For the target's Driver, or else the best of those installed: Microsoft's newest, then FreeTDS.
// It holds the password.
Result<QString> connectionString(const Target &target, const QString &database,
                                 const QStringList &installedDrivers);

// An open QODBC connection.
Result<std::unique_ptr<SqlLogin>> logIn(const Target &target, const QString &database);

} // namespace Quench::SqlServer
