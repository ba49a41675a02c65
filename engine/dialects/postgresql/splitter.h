#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::Postgres {

// Cuts a script into single statements.
Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax);

} // namespace Quench::Postgres
