#include "engine/package/package_tree.h"

#include "engine/base/tr.h"
#include "engine/package/path_order.h"

namespace Quench {
namespace {

// These also end a walk through links that form a circle.
constexpr qsizetype maxFolderDepth = 32;
constexpr qsizetype maxFolderCount = 50'000;

// macOS stores accents apart from their letters.
QString foldedFileName(const QString &name)
{
    return name.normalized(QString::NormalizationForm_C).toCaseFolded();
}

// What version control, editors and file managers leave beside the user's files.
bool isClutter(const FolderEntry &entry)
{
    if (entry.kind == EntryKind::Folder)
        return entry.name.startsWith('.') || entry.name == "__MACOSX";
    return entry.name.startsWith("._") || entry.name.startsWith(".#")
           || entry.name.startsWith("~$");
}

} // namespace

PackageTree::PackageTree(const PackageFiles &files)
    : m_files(files)
{
}

Result<PackageTree::Listing> PackageTree::listing(const QString &folder) const
{
    const QMutexLocker lock(&m_mutex);
    if (const auto known = m_listings.constFind(folder); known != m_listings.constEnd())
        return *known;
    const auto entries = m_files.list(folder);
    if (!entries.ok())
        return entries.diagnostics();
    Listing result{*entries};
    for (qsizetype i = 0; i < entries->size(); ++i)
        result.byFoldedName.insert(foldedFileName(entries->at(i).name), i);
    m_listings.insert(folder, result);
    return result;
}

Result<FolderEntry> PackageTree::findEntry(const QString &folder, const QString &name,
                                           EntryKind kind) const
{
    const auto listed = listing(folder);
    if (!listed.ok())
        return listed.diagnostics();
    QList<FolderEntry> matches;
    for (const qsizetype index : listed->byFoldedName.values(foldedFileName(name))) {
        const FolderEntry &entry = listed->entries.at(index);
        if (entry.kind == EntryKind::OutsideLink)
            return outsidePackage(joinPath(folder, entry.name));
        if (entry.kind == kind)
            matches << entry;
    }
    if (matches.size() > 1) {
        std::ranges::sort(matches, {}, &FolderEntry::name);
        return error("file.ambiguous",
                     Tr::tr("\"%1\" and \"%2\" differ only by case. Merge or rename them.")
                         .arg(joinPath(folder, matches[0].name), joinPath(folder, matches[1].name)),
                     {joinPath(folder, matches[0].name)});
    }
    if (matches.isEmpty())
        return error("file.missing", {});
    return matches.first();
}

Result<QString> PackageTree::locate(const QString &folder, const QString &path,
                                    EntryKind kind) const
{
    const QString relative = path.trimmed();
    const auto clean = cleanPackagePath(joinPath(folder, relative));
    if (!clean || !cleanPackagePath(QString(relative).replace("..", "up")))
        return outsidePackage(relative);
    const QStringList names = clean->split('/', Qt::SkipEmptyParts);
    QString found;
    for (qsizetype i = 0; i < names.size(); ++i) {
        const auto entry =
            findEntry(found, names[i], i + 1 == names.size() ? kind : EntryKind::Folder);
        if (isMissingFile(entry.diagnostics()))
            return error("file.missing", Tr::tr("The package has no \"%1\".").arg(*clean));
        if (!entry.ok())
            return entry.diagnostics();
        found = joinPath(found, entry->name);
    }
    return found;
}

QStringList PackageTree::filesUnder(const QString &folder, const QString &suffix,
                                    Diagnostics &problems) const
{
    QStringList paths;
    QStringList pending{folder};
    for (qsizetype visited = 0; !pending.isEmpty(); ++visited) {
        const QString current = pending.takeLast();
        if (current.count('/') > maxFolderDepth || visited > maxFolderCount) {
            problems << error(
                "file.too-deep",
                Tr::tr("Folders are more than %1 deep or more than %2 in number. A "
                       "link may lead in a circle.")
                    .arg(groupedNumber(maxFolderDepth), groupedNumber(maxFolderCount)),
                {folder});
            return {};
        }
        const auto listed = listing(current);
        problems << listed.diagnostics();
        for (const FolderEntry &entry : listed.ok() ? listed->entries : QList<FolderEntry>()) {
            const QString path = joinPath(current, entry.name);
            if (isClutter(entry))
                continue;
            if (entry.kind == EntryKind::Folder)
                pending << path;
            else if (entry.kind == EntryKind::OutsideLink)
                problems << outsidePackage(path);
            else if (entry.name.endsWith(suffix, Qt::CaseInsensitive))
                paths << path;
        }
    }
    sortPaths(paths);
    return paths;
}

Result<JsonDocument> PackageTree::readJson(const QString &path) const
{
    const auto bytes = m_files.readBytes(path, JsonDocument::maxBytes);
    if (!bytes.ok())
        return bytes.diagnostics();
    return JsonDocument::parse(*bytes, path);
}

bool isMissingFile(const Diagnostics &problems)
{
    return problems.size() == 1 && problems.first().code == "file.missing";
}

} // namespace Quench
