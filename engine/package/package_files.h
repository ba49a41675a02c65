#pragma once

#include "engine/base/result.h"

#include <QIODevice>
#include <QStringList>

#include <memory>

namespace Quench {

// The files of a package, in a folder or a ZIP. Paths are relative to the package root, with
// forward slashes, and cannot lead out of it. Safe to use from several threads.
class PackageFiles
{
public:
    virtual ~PackageFiles() = default;

    // The absolute path of the folder or archive.
    virtual QString root() const = 0;
    virtual bool isArchive() const = 0;

    // For streaming: the bytes as stored.
    virtual Result<std::unique_ptr<QIODevice>> open(const QString &path) const = 0;

    // Decoded, without a byte-order mark.
    Result<QString> readText(const QString &path) const;
};

} // namespace Quench
