#pragma once

#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {

// A default in the one spelling that a package's and both servers' come down to: a literal of the
// column's type, CURRENT_TIMESTAMP, an expression in brackets, or nothing for NULL.
QString canonicalDefault(const QString &sql, const SqlType &type);

// Whether a server would show the declared literal so, having lost some of it.
bool isLossyFormOf(const QString &shown, const QString &declared, const SqlType &type);

// "YYYY-MM-DD hh:mm:ss", or the part of it that the type has. Other text comes back as it is.
QString canonicalTime(const QString &text, const SqlType &type);

} // namespace Quench::MySql
