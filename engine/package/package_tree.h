#pragma once

#include "engine/base/json.h"
#include "engine/package/package_files.h"

#include <QHash>
#include <QMutex>

namespace Quench {

// Finds a package's files as Windows would, whatever the case and the slashes. Listings are
// remembered, so a tree serves one load. Safe to use from several threads.
class PackageTree
{
public:
    explicit PackageTree(const PackageFiles &files);

    const PackageFiles &files() const { return m_files; }

    // The path as on disk, relative to the package root. The error has the code "file.missing"
    // where there simply is none.
    Result<QString> locate(const QString &folder, const QString &path, EntryKind kind) const;

    // Files at any depth whose names end so, in the order of sortPaths().
    QStringList filesUnder(const QString &folder, const QString &suffix,
                           Diagnostics &problems) const;

    Result<JsonDocument> readJson(const QString &path) const;

private:
    struct Listing
    {
        QList<FolderEntry> entries;
        QMultiHash<QString, qsizetype> byFoldedName;
    };

    Result<Listing> listing(const QString &folder) const;
    Result<FolderEntry> findEntry(const QString &folder, const QString &name, EntryKind kind) const;

    const PackageFiles &m_files;
    mutable QMutex m_mutex;
    mutable QHash<QString, Listing> m_listings;
};

bool isMissingFile(const Diagnostics &problems);

} // namespace Quench
