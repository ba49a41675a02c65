#pragma once

#include "engine/dialect/soft_delete/code_pieces.h"

namespace Quench::SqlServer {

QString triggerScript(const TriggerSpec &spec, const QString &mark);

// A trigger or a procedure.
QString moduleScript(const SqlLines &head, const SqlLines &body, const QString &mark);
SqlLines block(const QString &opening, const SqlLines &body);
SqlLines refusalIf(const SqlLines &condition, const QString &message);

} // namespace Quench::SqlServer
