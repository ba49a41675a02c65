#pragma once

#include "engine/generate/generate.h"
#include "engine/package/package_tree.h"

#include <QMap>
#include <QSet>

namespace Quench {

// The scripts within a template's folder: those that were generated, and the names of the rest.
class OutputFiles
{
public:
    OutputFiles(const Package &package, const Template &owner);

    const Diagnostics &faults() const { return m_faults; }
    QSet<QString> generatedPaths() const;

    // Gives the SQL a header, and a file in `folder` that is free or was generated.
    void add(const QString &folder, const ObjectName &object, const QString &sql);

    // What was added and what is stale, by path.
    QList<GeneratedFile> files() const;

private:
    void adoptIfGenerated(const QString &path);
    QString asOnDisk(const QString &folder) const;
    QString withinTemplate(const QString &path) const { return path.mid(m_base.size() + 1); }

    PackageTree m_tree;
    QString m_base;
    bool m_writesFiles;
    Diagnostics m_faults;
    // By folded path, since a package may be checked out where case does not count.
    QMap<QString, GeneratedFile> m_files;
    QSet<QString> m_taken;
};

} // namespace Quench
