#include "tests/support/package_builder.h"

#include "engine/dialects/rules_registry.h"
#include "engine/package/package_loader.h"

#include <QDir>
#include <QTest>

namespace Quench::Testing {

void PackageBuilder::write(const QString &path, const QByteArray &bytes) const
{
    QFile file(m_folder.filePath(path));
    QVERIFY(QDir().mkpath(QFileInfo(file).path()));
    QVERIFY2(file.open(QIODevice::WriteOnly), qPrintable(file.errorString()));
    QCOMPARE(file.write(bytes), bytes.size());
}

void PackageBuilder::remove(const QString &path) const
{
    const QString full = m_folder.filePath(path);
    const bool removed =
        QFileInfo(full).isDir() ? QDir(full).removeRecursively() : QFile::remove(full);
    QVERIFY2(removed, qPrintable(full));
}

Result<Package> PackageBuilder::load(const QList<TokenOverride> &overrides) const
{
    return loadPackage(path(), rulesFor, overrides);
}

} // namespace Quench::Testing
