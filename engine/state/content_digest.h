#pragma once

#include "engine/package/package_files.h"
#include "engine/plan/table_load.h"

namespace Quench {

// "sha256:…" of the file's text, whatever its line ends. Empty if it cannot be read.
QString digestOfFile(const PackageFiles &files, const QString &path);

// Changes with all that decides which rows a load would write.
QString digestOfLoad(const PackageFiles &files, const TableLoad &load);

} // namespace Quench
