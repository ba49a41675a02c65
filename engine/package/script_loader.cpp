#include "engine/package/script_loader.h"

#include "engine/base/parallel.h"
#include "engine/base/tr.h"
#include "engine/package/path_order.h"

namespace Quench {
namespace {

// Leaves each path relative to the package root, and tells whether the folder is there.
bool locateFolder(const PackageSource &source, const QString &base, ScriptFolder &folder)
{
    const auto found =
        source.findIfPresent(base, folder.path, EntryKind::Folder, folder.declared.location);
    folder.path = found.value_or(cleanPackagePath(joinPath(base, folder.path)).value_or(base));
    return found.has_value();
}

// Migrations run by their full paths, even where several folders share a slot. Other folders keep
// the declared order, which is the order to try their objects in.
void orderMigrationFolders(QList<ScriptFolder> &folders)
{
    for (qsizetype i = 0; i < folders.size(); ++i) {
        for (qsizetype j = i + 1; j < folders.size(); ++j) {
            if (folders[i].slot == folders[j].slot && isMigrationSlot(folders[i].slot)
                && pathSortKey(folders[j].path + '/') < pathSortKey(folders[i].path + '/'))
                folders.swapItemsAt(i, j);
        }
    }
}

// A script belongs to the innermost folder that is declared.
bool isInInnerFolder(const QString &script, const ScriptFolder &folder,
                     const QList<ScriptFolder> &folders)
{
    return std::ranges::any_of(folders, [&](const ScriptFolder &other) {
        return other.path.size() > folder.path.size() && script.startsWith(other.path + '/');
    });
}

bool repeatsEarlierFolder(const PackageSource &source, const ScriptFolder &folder,
                          const QList<ScriptFolder> &earlier)
{
    const bool repeats = std::ranges::any_of(earlier, [&folder](const ScriptFolder &other) {
        return other.path == folder.path && other.slot == folder.slot
               && other.servers == folder.servers && other.declared.gate == folder.declared.gate;
    });
    if (repeats) {
        source.problems << warning(
            "package.folder-twice",
            Tr::tr("The folder is listed twice for this slot. It runs once."),
            folder.declared.location);
    }
    return repeats;
}

Script describeScript(const QString &path, const QString &base)
{
    const QString prefix = joinPath(base, {});
    return {.path = path,
            .trackingPath = path.startsWith(prefix) ? path.sliced(prefix.size())
                                                    : QDir('/' + base).relativeFilePath('/' + path),
            .always = path.section('/', -1).contains("[ALWAYS]")};
}

void checkMigrationName(const PackageSource &source, const Script &script)
{
    if (script.always)
        return;
    if (script.path.section('/', -1).contains("[ALWAYS]", Qt::CaseInsensitive)) {
        source.problems << warning(
            "script.always", Tr::tr("The script will run only once: [ALWAYS] needs capitals."),
            {script.path});
    }
    const int limit = source.rules.facts().maxTrackedPathLength;
    if (script.trackingPath.size() > limit) {
        source.problems << error(
            "script.path-too-long",
            Tr::tr("The path is longer than the %1 characters that the tracking table holds.")
                .arg(limit),
            {script.path});
    }
}

void splitScripts(const PackageSource &source, QList<ScriptFolder> &folders)
{
    std::vector<Script *> scripts;
    for (ScriptFolder &folder : folders) {
        for (Script &script : folder.scripts)
            scripts.push_back(&script);
    }
    std::vector<Diagnostics> problems(scripts.size());
    forEachInParallel(qsizetype(scripts.size()), [&](qsizetype i) {
        const auto text = source.tree.files().readText(scripts[i]->path);
        const auto batches =
            text.ok() ? source.rules.split(*text, scripts[i]->path) : text.diagnostics();
        problems[i] = batches.diagnostics();
        if (batches.ok())
            scripts[i]->batches = *batches;
    });
    for (const Diagnostics &found : problems)
        source.problems << found;
}

} // namespace

QList<ScriptFolder> defaultTemplateFolders(const PackageSource &source, const QString &base)
{
    QList<ScriptFolder> folders;
    for (const DefaultFolder &folder : source.rules.facts().defaultFolders) {
        const bool legacy = !folder.legacyPath.isEmpty()
                            && source.findIfPresent(base, folder.legacyPath, EntryKind::Folder);
        folders << ScriptFolder{legacy ? folder.legacyPath : folder.path, folder.slot,
                                folder.objectType};
    }
    return folders;
}

QList<ScriptFolder> defaultProductFolders()
{
    return {{"Before Product", Slot::Before}, {"After Product", Slot::After}};
}

QList<ScriptFolder> loadScripts(const PackageSource &source, const QString &base,
                                QList<ScriptFolder> folders)
{
    QList<ScriptFolder> loaded;
    QSet<QString> present;
    for (ScriptFolder &folder : folders) {
        if (locateFolder(source, base, folder))
            present << folder.path;
        if (!repeatsEarlierFolder(source, folder, loaded))
            loaded << folder;
    }
    orderMigrationFolders(loaded);
    const QList<ScriptFolder> all = loaded;
    for (ScriptFolder &folder : loaded) {
        if (!present.contains(folder.path))
            continue;
        for (const QString &path : source.tree.filesUnder(folder.path, ".sql", source.problems)) {
            if (isInInnerFolder(path, folder, all))
                continue;
            folder.scripts << describeScript(path, base);
            if (!base.isEmpty() && isMigrationSlot(folder.slot))
                checkMigrationName(source, folder.scripts.last());
        }
    }
    splitScripts(source, loaded);
    return loaded;
}

void noteStrayScripts(const PackageSource &source, const QString &base,
                      const QList<ScriptFolder> &folders, const QStringList &tokenFiles)
{
    QSet<QString> used(tokenFiles.begin(), tokenFiles.end());
    for (const ScriptFolder &folder : folders) {
        for (const Script &script : folder.scripts)
            used << script.path;
    }
    Diagnostics ignored; // Faults in folders that nothing reads are harmless.
    QMap<QString, QStringList> strays;
    for (const QString &path : source.tree.filesUnder(base, ".sql", ignored)) {
        if (!used.contains(path))
            strays[path.section('/', 0, -2)] << path;
    }
    for (const QStringList &paths : std::as_const(strays)) {
        source.problems << note(
            "script.stray",
            counted(paths.size(),
                    Tr::tr("%1 script here is in no script folder, and will not run."),
                    Tr::tr("%1 scripts here are in no script folder, and will not run.")),
            {paths.first()});
    }
}

} // namespace Quench
