#pragma once

#include "engine/compare/change_report.h"
#include "engine/package/package.h"

namespace Quench {

// By what they declare, not by how their files spell it.
ChangeReport comparePackages(const Package &before, const Package &after);

// Completes a loaded package, or gives the reason why it cannot be compared.
using PackageCompleter = std::function<Result<Package>(const Package &)>;

// Each path is a package or a state file, and both must be of one sort and platform.
Result<ChangeReport> comparePaths(const QString &before, const QString &after,
                                  const PackageCompleter &complete);

} // namespace Quench
