#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/extract/content_files.h"
#include "engine/extract/extract.h"

#include <QDir>
#include <QTemporaryDir>

namespace Quench {
namespace {

QList<FileDifference> chosenFiles(const Extraction &extraction, const QStringList &chosen)
{
    QHash<QString, QStringList> needs;
    for (const FileDifference &file : extraction.differences)
        needs.insert(file.path, file.needs);
    QSet<QString> wanted;
    for (QStringList open = chosen; !open.isEmpty();) {
        const QString path = open.takeLast();
        wanted << path;
        open << needs.take(path);
    }
    QList<FileDifference> files = extraction.differences;
    files.removeIf([&wanted](const FileDifference &file) { return !wanted.contains(file.path); });
    return files;
}

bool hasChangedSince(const FileDifference &file, const QString &folder)
{
    QFile stored(joinPath(folder, file.path));
    if (file.state == FileState::Added)
        return stored.exists();
    if (!stored.open(QIODevice::ReadOnly))
        return true;
    return file.stagedFile.isEmpty() ? stored.readAll() != file.before
                                     : digestOfDevice(stored) != file.formerDigest;
}

Status writeNewFile(const FileDifference &file, const QString &path)
{
    if (!file.stagedFile.isEmpty()) {
        std::error_code fault;
        std::filesystem::copy_file(QFileInfo(file.stagedFile).filesystemFilePath(),
                                   QFileInfo(path).filesystemFilePath(), fault);
        return fault ? error("file.write", QString::fromLocal8Bit(fault.message().c_str()),
                             {file.path})
                     : Status();
    }
    QFile out(path);
    if (out.open(QIODevice::WriteOnly) && out.write(file.after) == file.after.size() && out.flush())
        return {};
    return error("file.write", out.errorString(), {file.path});
}

// It is written apart and then moved in, Product.json last, so that no package is ever half there.
// That spares each file the wait for the disk.
Status writeNewPackage(const QList<FileDifference> &files, const QString &folder)
{
    const QTemporaryDir apart(folder + "/.extracting-XXXXXX");
    if (!apart.isValid())
        return error("file.write", apart.errorString(), {QDir::toNativeSeparators(folder)});
    QSet<QString> folders;
    for (const FileDifference &file : files)
        folders << file.path.section('/', 0, -2);
    for (const QString &inner : std::as_const(folders))
        QDir().mkpath(apart.filePath(inner));
    std::vector<Status> outcomes(files.size());
    forEachInParallel(files.size(), [&](qsizetype i) {
        outcomes[i] = writeNewFile(files[i], apart.path() + '/' + files[i].path);
    });
    if (const auto failed = std::ranges::find(outcomes, false, &Status::ok);
        failed != outcomes.end())
        return *failed;
    const QDir written(apart.path());
    for (const QString &name : written.entryList(
             QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot, QDir::DirsFirst)) {
        if (!QDir().rename(written.filePath(name), joinPath(folder, name)))
            return error("file.write", Tr::tr("It cannot be moved into the folder."), {name});
    }
    return {};
}

} // namespace

QStringList pathsToWrite(const Extraction &extraction, OrphanMode orphans)
{
    QStringList paths;
    for (const FileDifference &file : extraction.differences) {
        if (file.state != FileState::Orphaned || orphans == OrphanMode::DeleteAndCleanup)
            paths << file.path;
    }
    return paths;
}

QStringList withWhatTheyNeed(const Extraction &extraction, const QStringList &chosen)
{
    QStringList paths;
    for (const FileDifference &file : chosenFiles(extraction, chosen))
        paths << file.path;
    return paths;
}

Status checkUnchanged(const Extraction &extraction, const QString &folder,
                      const QStringList &chosen)
{
    for (const FileDifference &file : chosenFiles(extraction, chosen)) {
        if (hasChangedSince(file, folder))
            return error("file.changed",
                         Tr::tr("The file has changed since the database was compared with it."),
                         {file.path});
    }
    return {};
}

Status writeExtraction(const Extraction &extraction, const QString &folder,
                       const QStringList &chosen)
{
    const QString root = QDir(folder).absolutePath();
    const QList<FileDifference> files = chosenFiles(extraction, chosen);
    if (files.isEmpty())
        return {};
    if (!QDir().mkpath(root))
        return error("file.write", Tr::tr("The folder cannot be created."),
                     {QDir::toNativeSeparators(folder)});
    if (QDir(root).isEmpty(QDir::AllEntries | QDir::NoDotAndDotDot)
        && !QDir(root).exists(".json-schemas"))
        return writeNewPackage(files, root);
    const Status unchanged = checkUnchanged(extraction, root, chosen);
    return unchanged.ok() ? FileHistory(root, QDir::tempPath()).apply(editOf(extraction, chosen))
                          : unchanged;
}

PackageEdit editOf(const Extraction &extraction, const QStringList &chosen)
{
    PackageEdit edit{Tr::tr("Extracting from the database")};
    for (const FileDifference &file : chosenFiles(extraction, chosen)) {
        const bool isStaged = !file.stagedFile.isEmpty();
        if (file.state == FileState::Orphaned || (isStaged && file.state == FileState::Changed))
            edit.changes << RemovedFile{file.path};
        if (isStaged)
            edit.changes << CopiedFile{file.stagedFile, file.path};
        else if (file.state == FileState::Added)
            edit.changes << NewFile{file.path, file.after};
        else if (file.state == FileState::Changed)
            edit.changes << RewrittenFile{file.path, file.before, file.after};
    }
    return edit;
}

// What may use another object goes before it.
QString cleanupSql(const Extraction &extraction)
{
    static const QStringList order{"TRIGGER",      "RULE",      "EVENT",     "VIEW",
                                   "MATERIALIZED", "PROCEDURE", "AGGREGATE", "TABLE",
                                   "FUNCTION",     "SEQUENCE",  "DOMAIN",    "TYPE"};
    QMap<qsizetype, QString> statements;
    for (const FileDifference &file : extraction.differences) {
        const qsizetype place = order.indexOf(file.dropSql.section(' ', 1, 1));
        statements[place < 0 ? order.size() : place] += file.dropSql;
    }
    return statements.values().join(QString());
}

} // namespace Quench
