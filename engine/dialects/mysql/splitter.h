#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::MySql {

// Cuts a script as DELIMITER lines direct.
Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax);

} // namespace Quench::MySql
