#pragma once

#include "engine/base/result.h"

#include <QIODevice>
#include <QStringList>

#include <memory>

namespace Quench {

enum class EntryKind { File, Folder, OutsideLink };

struct FolderEntry
{
    QString name;
    EntryKind kind = EntryKind::File;
};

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

    // In no order. The root is the empty path; a missing folder is an error.
    virtual Result<QList<FolderEntry>> list(const QString &folder) const = 0;

    static constexpr qint64 maxFileBytes = qint64{256} * 1024 * 1024;
    Result<QByteArray> readBytes(const QString &path, qint64 limit = maxFileBytes) const;

    // Decoded, without a byte-order mark. Line ends are as stored.
    Result<QString> readText(const QString &path) const;
};

// `path` is a folder, a Product.json or a ZIP.
Result<std::shared_ptr<const PackageFiles>> openPackageFiles(const QString &path);

// With forward slashes, and no "." or "..". Unset where it is absolute or leads out of the package.
std::optional<QString> cleanPackagePath(const QString &path);
QString joinPath(const QString &folder, const QString &name);
Diagnostic outsidePackage(const QString &path);

} // namespace Quench
