#include "engine/package/zip_files.h"

#include "engine/base/tr.h"

#include <QFileInfo>
#include <QMutex>

#include <zip.h>

namespace Quench {
namespace {

constexpr zip_int64_t maxZipEntries = 500'000;
constexpr qsizetype maxZipPathDepth = 100;
// An archive may expand to whichever of these two is more.
constexpr quint64 freeExpansionBytes = quint64{256} * 1024 * 1024;
constexpr quint64 maxExpansionRatio = 200;

// libzip allows one thread at a time in an archive and its open entries.
struct Archive
{
    std::unique_ptr<zip_t, decltype(&zip_discard)> handle{nullptr, zip_discard};
    QMutex mutex;
};

struct ZipEntry
{
    zip_uint64_t index = 0;
    qint64 size = 0;
    bool isLink = false;
};

class ZipEntryDevice final : public QIODevice
{
public:
    ZipEntryDevice(std::shared_ptr<Archive> archive, zip_file_t *file, qint64 size)
        : m_archive(std::move(archive))
        , m_file(file)
        , m_size(size)
    {
        QIODevice::open(ReadOnly | Unbuffered);
    }
    Q_DISABLE_COPY_MOVE(ZipEntryDevice)

    ~ZipEntryDevice() override
    {
        const QMutexLocker lock(&m_archive->mutex);
        zip_fclose(m_file);
    }

    bool isSequential() const override { return true; }
    qint64 size() const override { return m_size; }
    qint64 bytesAvailable() const override { return m_size - m_read; }

protected:
    qint64 readData(char *data, qint64 wanted) override
    {
        const QMutexLocker lock(&m_archive->mutex);
        qint64 total = 0;
        qint64 count = 0;
        while (total < wanted && (count = zip_fread(m_file, data + total, wanted - total)) > 0)
            total += count;
        m_read += total;
        if (count < 0)
            setErrorString(QString::fromUtf8(zip_file_strerror(m_file)));
        else if (m_read > m_size || (total < wanted && m_read < m_size))
            setErrorString(Tr::tr("The entry does not have the size that the archive gives."));
        else
            return total;
        return -1;
    }

    qint64 writeData(const char * /*data*/, qint64 /*size*/) override { return -1; }

private:
    std::shared_ptr<Archive> m_archive;
    zip_file_t *m_file;
    qint64 m_size;
    qint64 m_read = 0;
};

bool isZipLink(zip_t *archive, zip_uint64_t index)
{
    zip_uint8_t system = 0;
    zip_uint32_t attributes = 0;
    zip_file_get_external_attributes(archive, index, 0, &system, &attributes);
    constexpr zip_uint32_t typeMask = 0170000;
    constexpr zip_uint32_t linkType = 0120000;
    return system == ZIP_OPSYS_UNIX && ((attributes >> 16) & typeMask) == linkType;
}

class ZipFiles final : public PackageFiles
{
public:
    ZipFiles(QString path, zip_t *handle)
        : m_path(std::move(path))
        , m_archive(std::make_shared<Archive>())
    {
        m_archive->handle.reset(handle);
    }

    QString root() const override { return m_path; }
    bool isArchive() const override { return true; }

    Result<std::unique_ptr<QIODevice>> open(const QString &path) const override
    {
        const auto clean = cleanPackagePath(path);
        if (!clean)
            return outsidePackage(path);
        const auto entry = m_entries.constFind(joinPath(m_wrapper, *clean));
        if (entry == m_entries.constEnd())
            return error("file.missing", Tr::tr("The package has no such file."), {path});
        if (entry->isLink)
            return outsidePackage(path);

        const QMutexLocker lock(&m_archive->mutex);
        zip_file_t *file = zip_fopen_index(m_archive->handle.get(), entry->index, 0);
        if (file == nullptr) {
            const QString cause = QString::fromUtf8(zip_strerror(m_archive->handle.get()));
            return error("file.unreadable", Tr::tr("The file cannot be read: %1").arg(cause),
                         {path});
        }
        return std::unique_ptr<QIODevice>(
            std::make_unique<ZipEntryDevice>(m_archive, file, entry->size));
    }

    Result<QList<FolderEntry>> list(const QString &folder) const override
    {
        const auto found =
            m_folders.constFind(folder.isEmpty() ? m_wrapper : joinPath(m_wrapper, folder));
        if (found == m_folders.constEnd())
            return error("file.missing", Tr::tr("The package has no such folder."), {folder});
        return *found;
    }

    Status readDirectory()
    {
        zip_t *handle = m_archive->handle.get();
        const zip_int64_t count = zip_get_num_entries(handle, 0);
        if (count > maxZipEntries) {
            return refusal(
                Tr::tr("The archive has more than %1 entries.").arg(groupedNumber(maxZipEntries)));
        }
        m_folders.insert({}, {});
        quint64 room = std::max(freeExpansionBytes, QFileInfo(m_path).size() * maxExpansionRatio);
        for (zip_int64_t index = 0; index < count; ++index) {
            zip_stat_t stat{};
            if (zip_stat_index(handle, index, 0, &stat) != 0)
                return refusal(QString::fromUtf8(zip_strerror(handle)));
            if (stat.size > room) {
                return refusal(Tr::tr("The archive expands to more than %1 times its size. Unpack "
                                      "it, and open the folder.")
                                   .arg(maxExpansionRatio));
            }
            room -= stat.size;
            const ZipEntry entry{stat.index, qint64(stat.size), isZipLink(handle, index)};
            if (Status added = add(QString::fromUtf8(stat.name), entry); !added.ok())
                return added;
        }
        findWrapper();
        return {};
    }

private:
    Diagnostic refusal(const QString &message) const
    {
        return error("package.archive", message, {m_path});
    }

    Status add(const QString &name, const ZipEntry &entry)
    {
        const auto path = cleanPackagePath(name);
        if (!path)
            return refusal(Tr::tr("The entry \"%1\" leads out of the archive.").arg(name));
        if (path->count('/') > maxZipPathDepth)
            return refusal(Tr::tr("An entry is more than %1 folders deep.").arg(maxZipPathDepth));
        if (path->isEmpty() || path->startsWith("__MACOSX"))
            return {};
        if (name.endsWith('/') || name.endsWith('\\')) {
            addFolder(*path);
            return {};
        }
        if (m_entries.contains(*path))
            return refusal(Tr::tr("The archive holds \"%1\" twice.").arg(*path));
        m_entries.insert(*path, entry);
        addToParent(*path, entry.isLink ? EntryKind::OutsideLink : EntryKind::File);
        return {};
    }

    void addFolder(const QString &path)
    {
        if (m_folders.contains(path))
            return;
        m_folders.insert(path, {});
        addToParent(path, EntryKind::Folder);
    }

    void addToParent(const QString &path, EntryKind kind)
    {
        const QString parent = path.section('/', 0, -2);
        addFolder(parent);
        m_folders[parent] << FolderEntry{path.section('/', -1), kind};
    }

    void findWrapper()
    {
        while (true) {
            QList<FolderEntry> entries = m_folders.value(m_wrapper);
            entries.removeIf([](const FolderEntry &entry) { return entry.name.startsWith('.'); });
            if (entries.size() != 1 || entries.first().kind != EntryKind::Folder)
                return;
            m_wrapper = joinPath(m_wrapper, entries.first().name);
        }
    }

    QString m_path;
    std::shared_ptr<Archive> m_archive;
    QHash<QString, ZipEntry> m_entries;
    QHash<QString, QList<FolderEntry>> m_folders;
    QString m_wrapper;
};

} // namespace

Result<std::shared_ptr<const PackageFiles>> openZipFiles(const QString &path)
{
    int code = 0;
    zip_t *handle = zip_open(path.toUtf8().constData(), ZIP_RDONLY, &code);
    if (handle == nullptr) {
        zip_error_t cause;
        zip_error_init_with_code(&cause, code);
        Diagnostic problem = error("package.archive",
                                   Tr::tr("The file cannot be opened as a package: %1")
                                       .arg(QString::fromUtf8(zip_error_strerror(&cause))),
                                   {path});
        zip_error_fini(&cause);
        problem.hint = Tr::tr("Give a package's folder, its Product.json, or a ZIP of it.");
        return problem;
    }
    auto files = std::make_shared<ZipFiles>(path, handle);
    if (const Status read = files->readDirectory(); !read.ok())
        return read.diagnostics();
    return std::shared_ptr<const PackageFiles>(std::move(files));
}

} // namespace Quench
