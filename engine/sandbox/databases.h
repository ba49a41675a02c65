#pragma once

#include "engine/settings/target.h"

namespace Quench {

// Makes a database on a sandbox, and runs `setupSql`, which may hold several statements, in it.
Status createDatabase(const Target &target, const QString &name, const QString &setupSql = {});

} // namespace Quench
