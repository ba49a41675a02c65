#pragma once

#include "engine/base/diagnostic.h"

namespace Quench::SqlServer {

// With the fault that the server's error number stands for.
Diagnostic serverError(int number, const QString &message);

// Without the "[vendor][driver][SQL Server]" that ODBC puts before it.
QString withoutOrigin(const QString &message);

// What to do in place of calling SchemaSmith.TableQuench.
QString tableQuenchAdvice();

} // namespace Quench::SqlServer
