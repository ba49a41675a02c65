#include "tests/app/program.h"
#include "tests/support/registry.h"
#include "tests/support/soft_schema.h"

#include <QJsonArray>
#include <QTest>

namespace Quench::Testing {

class CliGenerateTest : public QObject
{
    Q_OBJECT

private slots:
    void checksAndWrites();
    void leavesAPackageWithoutSettingsAlone();
    void validatesConventions();
};

void CliGenerateTest::checksAndWrites()
{
    const ShopPackage package;
    const SoftSchema schema(package, Platform::PostgreSql);
    schema.add("users");
    const QString view = "Templates/Main/Views/_generated/public.vw_users.sql";
    const Finished missing = runQuenchProgram({"generate", package.path(), "--check"});
    QUENCH_VERIFY_EXIT(missing, 1);
    QVERIFY(missing.out.contains(view) && !QFile::exists(package.path() + '/' + view));

    const Finished written = runQuenchProgram({"generate", package.path(), "--json"});
    QUENCH_VERIFY_EXIT(written, 0);
    QCOMPARE(written.json()["formatVersion"].toInt(), 1);
    QVERIFY(written.json()["written"].toBool());
    QVERIFY(
        written.json()["files"].toArray().contains(QJsonObject{{"path", view}, {"state", "new"}}));
    const Finished same = runQuenchProgram({"generate", package.path(), "--check"});
    QUENCH_VERIFY_EXIT(same, 0);

    package.writeScript("Views/mine.sql", "\nCREATE VIEW vw_users AS SELECT 1");
    const Finished yielded = runQuenchProgram({"generate", package.path()});
    QUENCH_VERIFY_EXIT(yielded, 0);
    QVERIFY2(yielded.err.contains("Views/mine.sql:2"), qPrintable(yielded.err));
    QVERIFY(!QFile::exists(package.path() + '/' + view));

    package.write("schema-tools.json", "{");
    const Finished broken = runQuenchProgram({"generate", package.path()});
    QUENCH_VERIFY_EXIT(broken, 2);
}

void CliGenerateTest::leavesAPackageWithoutSettingsAlone()
{
    const ShopPackage package;
    SoftSchema(package, Platform::PostgreSql).add("users");
    package.remove("schema-tools.json");
    const Finished finished = runQuenchProgram({"generate", package.path(), "--check"});
    QUENCH_VERIFY_EXIT(finished, 0);
    QVERIFY(finished.out.contains("no schema-tools.json") && finished.err.isEmpty());
}

void CliGenerateTest::validatesConventions()
{
    const ShopPackage package;
    SoftSchema(package, Platform::PostgreSql).add("Users");
    package.write("schema-tools.json", "{}");
    const Finished warned = runQuenchProgram({"validate", package.path()});
    QUENCH_VERIFY_EXIT(warned, 0);
    QVERIFY2(warned.err.contains("[policy.naming]"), qPrintable(warned.err));
    package.write("schema-tools.json", R"({"validation": {"treatWarningsAsErrors": true}})");
    const Finished refused = runQuenchProgram({"validate", package.path()});
    QUENCH_VERIFY_EXIT(refused, 2);
}

QUENCH_TEST(CliGenerateTest)

} // namespace Quench::Testing

#include "cli_generate_test.moc"
