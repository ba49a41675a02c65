#include "engine/dialects/rules_registry.h"
#include "engine/package/content_reader.h"
#include "engine/package/package_loader.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QTest>

using namespace Quench;

// Loads every package under the folder that QUENCH_TEST_PACKAGES names.
class PublicPackagesTest : public QObject
{
    Q_OBJECT

private slots:
    void loads_data();
    void loads();
};

void PublicPackagesTest::loads_data()
{
    const QString folder = qEnvironmentVariable("QUENCH_TEST_PACKAGES");
    if (folder.isEmpty())
        QSKIP("QUENCH_TEST_PACKAGES is not set.");
    QTest::addColumn<QString>("path");
    QDirIterator products(folder, {"Product.json"}, QDir::Files, QDirIterator::Subdirectories);
    QVERIFY2(products.hasNext(), "The folder holds no package.");
    while (products.hasNext()) {
        const QString path = products.nextFileInfo().path();
        QTest::newRow(qPrintable(QDir(folder).relativeFilePath(path))) << path;
    }
}

void PublicPackagesTest::loads()
{
    QFETCH(QString, path);
    const auto package = loadPackage(path, rulesFor);
    QVERIFY2(package.ok(), qPrintable(package.errorText()));
    const Diagnostics problems = package->problems + checkContentFiles(*package);
    for (const Diagnostic &problem : problems)
        qInfo().noquote() << problem.toText();
    QVERIFY(!hasErrors(problems));
    QVERIFY(!package->templates.isEmpty());
}

QUENCH_TEST(PublicPackagesTest)
#include "public_packages_test.moc"
