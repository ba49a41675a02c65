#include "engine/base/atomic_file.h"

#include <QDir>
#include <QSaveFile>

namespace Quench {
namespace {

// A write that fills the disk only comes up short. It is the next one that gives the cause.
bool writeAll(QIODevice &file, QByteArrayView bytes)
{
    while (!bytes.isEmpty()) {
        const qint64 written = file.write(bytes.data(), bytes.size());
        if (written <= 0)
            return false;
        bytes = bytes.sliced(written);
    }
    return true;
}

} // namespace

Status writeAtomically(const QString &path, const QByteArray &bytes)
{
    QSaveFile file(path);
    if (file.open(QIODevice::WriteOnly | QIODevice::Unbuffered) && writeAll(file, bytes)
        && file.commit())
        return {};
    return error("file.write", file.errorString(), {.file = QDir::toNativeSeparators(path)});
}

} // namespace Quench
