#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::MySql {

// Cuts a script as DELIMITER lines direct.
Result<QList<Batch>> splitScript(const QString &script, const QString &file,
                                 const SqlSyntax &syntax);

// The statements of a batch. From the first that may be a compound one on, only the server can tell
// where they end, so the rest stays in one piece.
QList<Batch> statementsOf(const QString &sql, const SqlSyntax &syntax);

} // namespace Quench::MySql
