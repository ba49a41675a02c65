#include "engine/dialects/sqlserver/freetds_trust.h"

#include "engine/base/tr.h"

#include <QHash>
#include <QRegularExpression>
#include <QTemporaryFile>

#include <mutex>

namespace Quench::SqlServer {

Result<QString> verifyingEntryFor(const QString &host, const QString &authorityFile)
{
    // The file has no quoting, and takes the first two for the start of a comment.
    static const QRegularExpression unwritable(R"([;#\r\n])");
    if (QString(host + authorityFile).contains(unwritable))
        return error("connection.option", Tr::tr("FreeTDS cannot take a host or a certificate's "
                                                 "path with a ; or a # in it."));
    QString entry =
        QString("host = %1\nca file = %2\ncheck certificate hostname = yes\n")
            .arg(host.section('\\', 0, 0), authorityFile.isEmpty() ? "system" : authorityFile);
    if (host.contains('\\'))
        entry += "instance = " + host.section('\\', 1) + '\n';

    static std::mutex mutex;
    static QTemporaryFile file;
    static QHash<QString, QString> names;
    const std::scoped_lock lock(mutex);
    if (names.contains(entry))
        return names[entry];
    const QString name = "quench-" + QString::number(names.size() + 1);
    const QByteArray bytes = QString('[' + name + "]\n" + entry).toLocal8Bit();
    const bool opened =
        file.isOpen()
        || (file.open() && qputenv("FREETDSCONF", QFile::encodeName(file.fileName())));
    if (!opened || file.write(bytes) != bytes.size() || !file.flush())
        return error(
            "connection.failed",
            Tr::tr("A temporary file for FreeTDS cannot be written: %1").arg(file.errorString()));
    names.insert(entry, name);
    return name;
}

} // namespace Quench::SqlServer
