#pragma once

#include "engine/package/package.h"

#include <QTemporaryDir>

namespace Quench::Testing {

// A package in a temporary folder, which goes when the builder does.
class PackageBuilder
{
public:
    QString path() const { return m_folder.path(); }

    // Paths are relative to the package root. Folders are made as needed.
    void write(const QString &path, const QByteArray &bytes) const;
    void remove(const QString &path) const;

    Result<Package> load(const QList<TokenOverride> &overrides = {}) const;

private:
    QTemporaryDir m_folder;
};

} // namespace Quench::Testing
