#include "engine/extract/extraction.h"

#include "engine/base/tr.h"
#include "engine/extract/scripts/script_index.h"
#include "engine/extract/workspace.h"

#include <QBuffer>
#include <QFile>

namespace Quench {
namespace {

class ExtractedFiles final : public PackageFiles
{
public:
    ExtractedFiles(const Extraction &extraction, std::shared_ptr<const PackageFiles> existing);

    QString root() const override { return m_existing ? m_existing->root() : QString(); }
    bool isArchive() const override { return !m_existing || m_existing->isArchive(); }
    Result<std::unique_ptr<QIODevice>> open(const QString &path) const override;
    Result<QList<FolderEntry>> list(const QString &folder) const override;

private:
    std::shared_ptr<const PackageFiles> m_existing;
    std::shared_ptr<const void> m_stagedRows;
    QHash<QString, FileDifference> m_files;
    QHash<QString, QMap<QString, EntryKind>> m_folders;
};

Diagnostic notExtracted(const QString &path)
{
    return error("file.missing", Tr::tr("There is no such file or folder."), {path});
}

ExtractedFiles::ExtractedFiles(const Extraction &extraction,
                               std::shared_ptr<const PackageFiles> existing)
    : m_existing(std::move(existing))
    , m_stagedRows(extraction.stagedRows)
{
    for (const FileDifference &file : extraction.differences) {
        if (file.state == FileState::Orphaned)
            continue;
        m_files.insert(file.path, file);
        QStringList parts = file.path.split('/');
        for (EntryKind kind = EntryKind::File; !parts.isEmpty(); kind = EntryKind::Folder) {
            const QString name = parts.takeLast();
            m_folders[parts.join('/')].insert(name, kind);
        }
    }
}

Result<std::unique_ptr<QIODevice>> ExtractedFiles::open(const QString &path) const
{
    const auto file = m_files.constFind(path);
    if (file == m_files.cend())
        return m_existing ? m_existing->open(path) : notExtracted(path);
    std::unique_ptr<QIODevice> device;
    if (file->stagedFile.isEmpty()) {
        auto buffer = std::make_unique<QBuffer>();
        buffer->setData(file->after);
        device = std::move(buffer);
    } else {
        device = std::make_unique<QFile>(file->stagedFile);
    }
    if (!device->open(QIODevice::ReadOnly))
        return error("file.read", device->errorString(), {path});
    return device;
}

Result<QList<FolderEntry>> ExtractedFiles::list(const QString &folder) const
{
    Result<QList<FolderEntry>> stored =
        m_existing ? m_existing->list(folder) : notExtracted(folder);
    if (!m_folders.contains(folder))
        return stored;
    QMap<QString, EntryKind> entries = m_folders[folder];
    for (const FolderEntry &entry : stored.ok() ? *stored : QList<FolderEntry>())
        entries.insert(entry.name, entry.kind);
    QList<FolderEntry> all;
    for (const auto &[name, kind] : entries.asKeyValueRange())
        all << FolderEntry{name, kind};
    return all;
}

// What a broken or unread file declares would seem to be missing, and be written a second time.
Status checkExisting(const Workspace &workspace)
{
    const Package &package = *workspace.package;
    if (package.product.platform != workspace.rules().platform())
        return error("extract.platform",
                     Tr::tr("The package is not for %1.").arg(workspace.rules().displayName()),
                     {package.product.file});
    if (hasErrors(package.problems)) {
        Diagnostics errors = package.problems;
        errors.removeIf([](const Diagnostic &one) { return one.severity != Severity::Error; });
        return errors << error("extract.package",
                               Tr::tr("Mend the package's errors before extracting into it."));
    }
    const Template *owner = workspace.owner;
    if (owner && !owner->ddlFolders.isEmpty() && !owner->ddlIsRead)
        return error("extract.ddl-folders",
                     Tr::tr("The template has folders of DDL, which extraction cannot update."),
                     {owner->file});
    return {};
}

} // namespace

Result<Extraction> finishExtraction(Workspace &workspace)
{
    if (const Status fit = workspace.package ? checkExisting(workspace) : Status(); !fit.ok())
        return fit.diagnostics();
    const ScriptIndex scripts(workspace.owner, workspace.rules());
    extractObjects(workspace, scripts);
    extractScripts(workspace, scripts);
    extractPackageFiles(workspace);
    if (hasErrors(workspace.problems))
        return workspace.problems;
    std::ranges::sort(workspace.result.differences,
                      [](const FileDifference &left, const FileDifference &right) {
                          return left.path < right.path;
                      });
    return {workspace.result, workspace.problems};
}

Result<Extraction> extractFiles(const Inventory &inventory, const Dialect &dialect,
                                const ExtractOptions &options, const Package *existing)
{
    Workspace workspace(inventory, dialect, options, existing, nullptr);
    const Status chosen = workspace.chooseTemplate();
    return chosen.ok() ? finishExtraction(workspace) : chosen.diagnostics();
}

std::shared_ptr<const PackageFiles> filesOf(const Extraction &extraction,
                                            std::shared_ptr<const PackageFiles> existing)
{
    return std::make_shared<ExtractedFiles>(extraction, std::move(existing));
}

} // namespace Quench
