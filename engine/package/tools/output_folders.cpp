#include "engine/package/tools/output_folders.h"

#include <algorithm>

namespace Quench {
namespace {

constexpr auto generatedFolderName = "_generated";

bool holdsObjects(const ScriptFolder &folder)
{
    return (folder.slot == Slot::Objects || folder.slot == Slot::AfterTablesObjects)
           && folder.declared.gate.isEmpty();
}

QString cleanPathOf(const ScriptFolder &folder)
{
    return cleanPackagePath(folder.path).value_or(folder.path);
}

// A folder that is listed itself is left as it is: its migrations must not run every time.
bool needsListing(const QString &path, const QList<ScriptFolder> &folders)
{
    const ScriptFolder *innermost = nullptr;
    for (const ScriptFolder &folder : folders) {
        if (path.compare(cleanPathOf(folder), Qt::CaseInsensitive) == 0)
            return false;
        if (path.startsWith(cleanPathOf(folder) + '/', Qt::CaseInsensitive)
            && (innermost == nullptr || folder.path.size() > innermost->path.size()))
            innermost = &folder;
    }
    return innermost == nullptr || innermost->slot != Slot::AfterTablesObjects;
}

} // namespace

QString outputFolder(GeneratedKind kind, const SchemaTools &tools,
                     const QList<ScriptFolder> &folders, const QString &base)
{
    const QString own =
        QStringList{tools.triggersOutput, tools.viewsOutput, tools.proceduresOutput}.at(int(kind));
    if (!own.isEmpty() || !tools.generatedOutput.isEmpty())
        return joinPath(base, own.isEmpty() ? tools.generatedOutput : own);

    const QString type = QStringList{"Triggers", "Views", "Procedures"}.at(int(kind));
    const auto usual = std::ranges::find_if(folders, [&type](const ScriptFolder &folder) {
        const QStringList names{folder.objectType, cleanPathOf(folder).section('/', -1)};
        return holdsObjects(folder) && names.contains(type, Qt::CaseInsensitive);
    });
    return joinPath(usual == folders.end() ? base : cleanPathOf(*usual), generatedFolderName);
}

QList<ScriptFolder> withOutputFolders(QList<ScriptFolder> folders, const SchemaTools &tools)
{
    for (const GeneratedKind kind :
         {GeneratedKind::Trigger, GeneratedKind::View, GeneratedKind::Procedure}) {
        const QString path = outputFolder(kind, tools, folders);
        if (needsListing(path, folders))
            folders << ScriptFolder{path, Slot::AfterTablesObjects};
    }
    return folders;
}

} // namespace Quench
