#pragma once

#include "engine/package/package_files.h"

#include <QHash>

namespace Quench {

using FileTexts = QHash<QString, QString>; // By path in the package.

// The package as it would be with these texts saved. They replace files, and add none.
std::shared_ptr<const PackageFiles> withEdits(std::shared_ptr<const PackageFiles> files,
                                              FileTexts texts);

} // namespace Quench
