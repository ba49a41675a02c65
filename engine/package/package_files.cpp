#include "engine/package/package_files.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/package/zip_files.h"

#include <QDirIterator>
#include <QMutex>

namespace Quench {
namespace {

class FolderFiles final : public PackageFiles
{
public:
    explicit FolderFiles(const QString &folder)
        : m_root(QDir(folder).absolutePath())
        , m_canonicalRoot(QDir(folder).canonicalPath())
    {
    }

    QString root() const override { return m_root; }
    bool isArchive() const override { return false; }

    Result<std::unique_ptr<QIODevice>> open(const QString &path) const override
    {
        const auto real = realFile(path);
        if (!real.ok())
            return real.diagnostics();
        // Opening a pipe or a device could wait for ever.
        if (!real->isFile())
            return error("file.unreadable", Tr::tr("This is not a file."), {path});
        auto file = std::make_unique<QFile>(real->filePath());
        if (!file->open(QIODevice::ReadOnly | QIODevice::Unbuffered)) {
            return error("file.unreadable",
                         Tr::tr("The file cannot be read: %1").arg(file->errorString()), {path});
        }
        return std::unique_ptr<QIODevice>(std::move(file));
    }

    Result<QList<FolderEntry>> list(const QString &folder) const override
    {
        const auto real = realPath(folder);
        if (!real.ok())
            return real.diagnostics();
        // An unreadable folder lists as empty, which would read as "all its tables are removed".
        if (!QDir(*real).isReadable())
            return error("file.unreadable", Tr::tr("The folder cannot be read."), {folder});
        QList<FolderEntry> entries;
        QDirIterator walk(*real,
                          QDir::AllEntries | QDir::NoDotAndDotDot | QDir::Hidden | QDir::System);
        while (walk.hasNext()) {
            const QFileInfo info = walk.nextFileInfo();
            entries << FolderEntry{info.fileName(), kindOf(info)};
        }
        return entries;
    }

private:
    bool contains(const QString &canonical) const
    {
        return canonical.startsWith(m_canonicalRoot)
               && (canonical.size() == m_canonicalRoot.size() || m_canonicalRoot.endsWith('/')
                   || canonical.at(m_canonicalRoot.size()) == '/');
    }

    EntryKind kindOf(const QFileInfo &info) const
    {
        if ((info.isSymLink() || info.isJunction()) && !contains(info.canonicalFilePath()))
            return EntryKind::OutsideLink;
        return info.isDir() ? EntryKind::Folder : EntryKind::File;
    }

    Result<QString> realPath(const QString &path) const
    {
        if (!cleanPackagePath(path))
            return outsidePackage(path);
        const QString canonical = QFileInfo(m_canonicalRoot + '/' + path).canonicalFilePath();
        if (canonical.isEmpty())
            return error("file.missing", Tr::tr("The package has no such file."), {path});
        if (!contains(canonical))
            return outsidePackage(path);
        return canonical;
    }

    // Resolving a path takes a system call for each of its parts, so a folder's is remembered.
    QString realFolder(const QString &folder) const
    {
        const QMutexLocker lock(&m_mutex);
        QString &known = m_realFolders[folder];
        if (known.isEmpty()) {
            if (const auto real = realPath(folder); real.ok())
                known = *real;
        }
        return known;
    }

    Result<QFileInfo> realFile(const QString &path) const
    {
        const qsizetype slash = path.lastIndexOf('/');
        const QString folder = realFolder(path.left(std::max<qsizetype>(slash, 0)));
        if (!folder.isEmpty() && slash != 0 && !path.contains('\\')) {
            const QFileInfo plain(folder + '/' + path.sliced(slash + 1));
            if (!plain.isSymLink() && plain.isFile())
                return plain;
        }
        const auto real = realPath(path);
        if (!real.ok())
            return real.diagnostics();
        return QFileInfo(*real);
    }

    QString m_root;
    QString m_canonicalRoot;
    mutable QMutex m_mutex;
    mutable QHash<QString, QString> m_realFolders;
};

} // namespace

Result<QByteArray> PackageFiles::readBytes(const QString &path, qint64 limit) const
{
    const auto device = open(path);
    if (!device.ok())
        return device.diagnostics();
    const qint64 size = (*device)->size();
    if (size > limit) {
        return error("file.too-large",
                     Tr::tr("The file is larger than the limit of %1 MB.").arg(limit >> 20),
                     {path});
    }
    // Asking for a byte more reaches the end, where an archive verifies its checksum.
    QByteArray bytes(size + 1, Qt::Uninitialized);
    if ((*device)->read(bytes.data(), bytes.size()) != size) {
        return error("file.unreadable",
                     Tr::tr("The file cannot be read: %1").arg((*device)->errorString()), {path});
    }
    bytes.chop(1);
    return bytes;
}

Result<QString> PackageFiles::readText(const QString &path) const
{
    const auto bytes = readBytes(path);
    if (!bytes.ok())
        return bytes.diagnostics();
    return decodeText(*bytes, path);
}

Result<std::shared_ptr<const PackageFiles>> openPackageFiles(const QString &path)
{
    const QFileInfo info(path);
    if (!info.isDir() && !info.isFile())
        return error("package.missing", Tr::tr("There is no such folder or file."), {path});
    if (info.isFile() && info.fileName().compare("Product.json", Qt::CaseInsensitive) != 0)
        return openZipFiles(info.absoluteFilePath());
    const QString folder = info.isDir() ? path : info.absolutePath();
    return std::shared_ptr<const PackageFiles>(std::make_shared<FolderFiles>(folder));
}

std::optional<QString> cleanPackagePath(const QString &path)
{
    const QString slashed = QString(path).replace('\\', '/');
    if (slashed.startsWith('/') || QStringView(slashed).mid(1, 2) == u":/")
        return std::nullopt;
    const QString clean = QDir::cleanPath(slashed);
    if (clean == ".." || clean.startsWith("../"))
        return std::nullopt;
    return clean == "." ? QString() : clean;
}

QString joinPath(const QString &folder, const QString &name)
{
    return folder.isEmpty() ? name : folder + '/' + name;
}

Diagnostic outsidePackage(const QString &path)
{
    Diagnostic problem = error(
        "file.outside", Tr::tr("\"%1\" leads to nothing inside the package.").arg(path), {path});
    problem.hint = Tr::tr("Paths and links must be relative, and stay inside the package.");
    return problem;
}

} // namespace Quench
