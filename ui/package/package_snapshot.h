#pragma once

#include "ui/package/outline.h"

namespace Quench::Ui {

// A package as it was on disk at one moment.
struct PackageSnapshot
{
    Package package;
    OutlineItem outline;
    QStringList folders;    // Absolute: where a change to the package would show.
    QByteArray fingerprint; // Differs when a file or a token's value does.
};

// Blocks.
Result<PackageSnapshot> takeSnapshot(const QString &path, const QList<TokenOverride> &overrides);

} // namespace Quench::Ui
