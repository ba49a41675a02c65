#pragma once

#include "engine/base/result.h"

#include <QFile>
#include <QMutex>

#include <memory>

namespace Quench::Ui {

// Bytes that are too many for memory, in a private file that goes with this object. What the disk
// will not take stays in memory, so nothing is lost. Safe to use from several threads.
class Spool
{
public:
    Spool() = default;
    // Reads a file that exists, and leaves it as it is.
    static Result<std::shared_ptr<Spool>> ofFile(const QString &path);

    void append(const QByteArray &bytes);
    qint64 size() const;
    QByteArray read(qint64 offset, qint64 length) const; // Shorter at the end.

private:
    mutable QMutex m_mutex;
    std::unique_ptr<QFile> m_file;
    qint64 m_fileSize = 0;
    QByteArray m_overflow; // Follows the file's bytes.
};

} // namespace Quench::Ui
