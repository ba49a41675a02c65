#include "ui/common/spool.h"

#include <QDir>
#include <QStandardPaths>
#include <QTemporaryFile>

namespace Quench::Ui {
namespace {

// The folder for temporary files may itself be memory.
std::unique_ptr<QFile> createSpoolFile()
{
    const QString cache = QStandardPaths::writableLocation(QStandardPaths::CacheLocation);
    const QString folder = QDir().mkpath(cache) ? cache : QDir::tempPath();
    auto file = std::make_unique<QTemporaryFile>(folder + "/spool-XXXXXX");
    // Unbuffered, so that a full disk shows at the write that meets it.
    QIODevice &device = *file;
    return device.open(QIODevice::ReadWrite | QIODevice::Unbuffered) ? std::move(file) : nullptr;
}

} // namespace

Result<std::shared_ptr<Spool>> Spool::ofFile(const QString &path)
{
    auto spool = std::make_shared<Spool>();
    spool->m_file = std::make_unique<QFile>(path);
    if (!spool->m_file->open(QIODevice::ReadOnly | QIODevice::Unbuffered))
        return error("file.read", spool->m_file->errorString(), {QDir::toNativeSeparators(path)});
    spool->m_fileSize = spool->m_file->size();
    return spool;
}

void Spool::append(const QByteArray &bytes)
{
    const QMutexLocker lock(&m_mutex);
    if (!m_file && m_overflow.isEmpty())
        m_file = createSpoolFile();
    const bool usesFile = m_overflow.isEmpty() && m_file && m_file->isWritable();
    if (usesFile && m_file->seek(m_fileSize) && m_file->write(bytes) == bytes.size())
        m_fileSize += bytes.size();
    else
        m_overflow += bytes;
}

qint64 Spool::size() const
{
    const QMutexLocker lock(&m_mutex);
    return m_fileSize + m_overflow.size();
}

QByteArray Spool::read(qint64 offset, qint64 length) const
{
    const QMutexLocker lock(&m_mutex);
    const qint64 fromFile = std::clamp<qint64>(m_fileSize - offset, 0, length);
    QByteArray bytes;
    if (fromFile > 0 && m_file->seek(offset))
        bytes = m_file->read(fromFile);
    return bytes + m_overflow.mid(std::max<qint64>(offset - m_fileSize, 0), length - fromFile);
}

} // namespace Quench::Ui
