#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::SqlServer {

// Cuts a script at its GO lines.
Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax);

} // namespace Quench::SqlServer
