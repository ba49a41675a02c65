#include "engine/state/content_digest.h"

#include <QCryptographicHash>
#include <QIODevice>

namespace Quench {
namespace {

QString digestText(const QCryptographicHash &hash)
{
    return "sha256:" + QString::fromLatin1(hash.result().toHex());
}

} // namespace

QString digestOfFile(const PackageFiles &files, const QString &path)
{
    constexpr qint64 portion = 1 << 20;
    const auto device = files.open(path);
    if (!device.ok())
        return {};
    QCryptographicHash hash(QCryptographicHash::Sha256);
    for (QByteArray bytes; !(bytes = (*device)->read(portion)).isEmpty();)
        hash.addData(bytes.replace('\r', QByteArrayView())); // JSON has none within a value.
    return digestText(hash);
}

QString digestOfLoad(const PackageFiles &files, const TableLoad &load)
{
    const Delivery &delivery = load.delivery;
    const QStringList facts{digestOfFile(files, delivery.contentFile),
                            mergeTypeName(delivery.mergeType),
                            delivery.filterSql,
                            delivery.timeZone,
                            load.columnNames().join(','),
                            load.matchNames().join(',')};
    QCryptographicHash hash(QCryptographicHash::Sha256);
    hash.addData(facts.join('\n').toUtf8());
    return load.table.toText() + ' ' + digestText(hash);
}

} // namespace Quench
