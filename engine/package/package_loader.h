#pragma once

#include "engine/package/package.h"

namespace Quench {

// `path` is a folder, its Product.json or a ZIP. Fails only where there is no package to show;
// faults in its files are collected in Package::problems. Content files are found but not read.
Result<Package> loadPackage(const QString &path, PlatformLookup platforms,
                            const QList<TokenOverride> &overrides = {});
Result<Package> loadPackage(const std::shared_ptr<const PackageFiles> &files,
                            PlatformLookup platforms, const QList<TokenOverride> &overrides = {});

} // namespace Quench
