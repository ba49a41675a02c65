#pragma once

#include "engine/package/package.h"

namespace Quench {

// The SQL that would create what a JSON file declares, in an empty database. Needs no server.
// Fails with the file's errors, if it has any.
Result<QString> ddlOfFile(const Package &package, const QString &file);

} // namespace Quench
