#include "engine/base/atomic_file.h"

#include <QDir>
#include <QSaveFile>

namespace Quench {

Status writeAtomically(const QString &path, const QByteArray &bytes)
{
    QSaveFile file(path);
    // In some versions of Qt, commit() overlooks a failure to write out its buffer.
    if (file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size() && file.flush()
        && file.commit())
        return {};
    return error("file.write", file.errorString(), {.file = QDir::toNativeSeparators(path)});
}

} // namespace Quench
