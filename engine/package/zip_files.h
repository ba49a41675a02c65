#pragma once

#include "engine/package/package_files.h"

namespace Quench {

// Reads an archive in place. Folders that merely wrap the package are passed over.
Result<std::shared_ptr<const PackageFiles>> openZipFiles(const QString &path);

} // namespace Quench
