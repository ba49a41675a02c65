#pragma once

#include "engine/package/package.h"
#include "engine/package/package_source.h"

namespace Quench {

// The platform's own folders, with the legacy ones that the template in `base` has.
QList<ScriptFolder> defaultTemplateFolders(const PackageSource &source, const QString &base);
QList<ScriptFolder> defaultProductFolders();

// Takes folders whose paths are relative to `base`, which is empty for the product's. Gives them
// in the order they run, with their scripts.
QList<ScriptFolder> loadScripts(const PackageSource &source, const QString &base,
                                QList<ScriptFolder> folders);

// Notes the scripts under `base` that will never run and that no token reads.
void noteStrayScripts(const PackageSource &source, const QString &base,
                      const QList<ScriptFolder> &folders, const QStringList &tokenFiles);

} // namespace Quench
