#include "engine/sandbox/sample.h"

#include "engine/base/tr.h"
#include "engine/sandbox/databases.h"

#include <QDir>
#include <QDirIterator>

namespace Quench {
namespace {

struct FirstRunDatabase
{
    QString name;
    QStringList scripts;
};

// Named as the platform's URLs begin.
QString sampleBundle(Platform platform)
{
    return ":/samples/" + Target{platform}.toUrl().section(':', 0, 0);
}

QList<FirstRunDatabase> firstRunDatabases(Platform platform)
{
    if (platform == Platform::MySql)
        return {{"branch_harbour", {"branch-1.0"}}, {"branch_hillside", {"branch-1.0"}}};
    // One tenant missed a release, so that the plan has two groups to show.
    return {{"deskline_registry", {"tracking", "registry"}},
            {"tenant_alder", {"tracking", "tenant-1.0", "tenant-1.1"}},
            {"tenant_birch", {"tracking", "tenant-1.0", "tenant-1.1"}},
            {"tenant_cedar", {"tracking", "tenant-1.0"}}};
}

QByteArray bundledFile(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

// QFile::copy() would pass on that a resource is read-only.
Status writeSampleFile(const QString &path, const QByteArray &content)
{
    QDir().mkpath(QFileInfo(path).path());
    QFile file(path);
    if (file.open(QIODevice::NewOnly) && file.write(content) == content.size() && file.flush())
        return {};
    return error("sample.write", Tr::tr("The sample cannot be written: %1").arg(file.errorString()),
                 {path});
}

} // namespace

Result<QString> unpackSample(const QString &folder, Platform platform)
{
    const QDir destination(folder);
    if (destination.exists()
        && !destination.isEmpty(QDir::AllEntries | QDir::NoDotAndDotDot | QDir::Hidden)) {
        return error("sample.folder", Tr::tr("The sample needs a new or empty folder."), {folder});
    }
    const QDir bundle(sampleBundle(platform));
    if (!bundle.exists())
        return error("sample.platform", Tr::tr("There is no sample for this platform."));
    for (QDirIterator files(bundle.path(), QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();) {
        const QString source = files.next();
        const Status written = writeSampleFile(
            destination.filePath(bundle.relativeFilePath(source)), bundledFile(source));
        if (!written.ok())
            return written.diagnostics();
    }
    return QDir::cleanPath(destination.absolutePath());
}

Status prepareSampleServer(const Target &target)
{
    for (const FirstRunDatabase &database : firstRunDatabases(target.platform)) {
        QByteArray sql;
        for (const QString &script : database.scripts)
            sql += bundledFile(sampleBundle(target.platform) + "-first-run/" + script + ".sql");
        Status created = createDatabase(target, database.name, QString::fromUtf8(sql));
        if (!created.ok())
            return created;
    }
    return {};
}

} // namespace Quench
