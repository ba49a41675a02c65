#include "tests/support/registry.h"
#include "tests/ui/window_driver.h"
#include "ui/package/package_session.h"

using namespace Quench;
using namespace Quench::Testing;

class PackageSessionTest : public QObject
{
    Q_OBJECT

private slots:
    void loadsNoSecondPackageWithoutEdits();
};

void PackageSessionTest::loadsNoSecondPackageWithoutEdits()
{
    const ShopPackage package;
    Ui::PackageSession session;
    session.open(package.path());
    EVENTUALLY(session.isOpen());
    const auto tableName = [&session] {
        return session.edited().templates.first().schema.tables.first().name.name;
    };
    QString text = package.read("Tables/public.customer.json");
    session.setEdits(
        {{"Templates/Main/Tables/public.customer.json", text.replace("customer", "client")}});
    EVENTUALLY(tableName() == "client");

    session.setEdits({});
    EVENTUALLY(tableName() == "customer");
    QCOMPARE(&session.edited(), &session.package());
}

QUENCH_TEST(PackageSessionTest)
#include "package_session_test.moc"
