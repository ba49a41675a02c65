#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class SchemaPolicyTest : public QObject
{
    Q_OBJECT

private slots:
    void finds_data();
    void finds();
    void findsATableWithoutColumns();
    void refusesFaultySettings_data();
    void refusesFaultySettings();
};

QUENCH_TEST(SchemaPolicyTest)

void SchemaPolicyTest::finds_data()
{
    QTest::addColumn<QByteArray>("policies");
    QTest::addColumn<QByteArray>("members");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char *name, const char *policies, const char *members,
                        const char *expected) {
        QTest::newRow(name) << QByteArray(policies) << QByteArray(members) << expected;
    };
    const char *const dangling =
        R"("ForeignKeys": [{"Name": "f", "Columns": "a", "RelatedTable": "u", "RelatedColumns": "a"}],)";
    row("no convention by default", "", "", "");
    row("key target", "", dangling, "warning policy.missing-key-target t.json:1");
    row("key target off", R"("MissingKeyTarget": "off")", dangling, "");
    row("primary key", R"("NoPrimaryKey": "Error")", "", "error policy.no-primary-key t.json:1");
    row("has one", R"("NoPrimaryKey": "Error")",
        R"("Indexes": [{"Name": "p", "PrimaryKey": true, "IndexColumns": "a"}],)", "");
    row("suppressed", R"("NoPrimaryKey": "Error")", R"("Suppress": ["policy.no-primary-key"],)",
        "");
    row("misspelt", "", R"("Suppress": ["policy.no-primary-kye"],)",
        "warning policy.unknown t.json:1");
    row("snake case", R"("Naming": "Warning")", "", "warning policy.naming t.json:3");
    row("whole names", R"("NamePattern": "[a-z]")", "", "warning policy.naming t.json:3");
    row("own pattern", R"("NamePattern": "[A-Za-z ]+")", "", "");
    row("required", R"("RequiredColumns": ["a", "made"], "RequiredColumn": "Error")", "",
        "error policy.required-column t.json:1");
    row("banned", R"("BannedTypes": ["DATE", "integer"])", "",
        "warning policy.banned-type t.json:3");
    row("banned by pattern", R"("BannedTypes": ["te*"])", "",
        "warning policy.banned-type t.json:2");
}

void SchemaPolicyTest::finds()
{
    QFETCH(const QByteArray, policies);
    QFETCH(const QByteArray, members);
    QFETCH(const QString, expected);
    const PackageFixture fixture;
    fixture.writeProduct(R"("ReviewPolicies": {)" + policies + "},");
    fixture.writeTable(members);
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), expected);
}

void SchemaPolicyTest::findsATableWithoutColumns()
{
    const PackageFixture fixture;
    fixture.writeInMain("Tables/t.json", R"({"Name": "t", "Columns": []})");
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), "error policy.no-columns t.json:1");
    fixture.writeProduct(R"("ReviewPolicies": {"NoColumns": "Warning"},)");
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), "warning policy.no-columns t.json:1");
}

void SchemaPolicyTest::refusesFaultySettings_data()
{
    QTest::addColumn<QByteArray>("members");
    for (const char *members :
         {R"("ReviewPolicies": {"Naming": "Loud"},)", R"("ReviewPolicies": {"NamePattern": "("},)",
          R"("ReviewPolicies": {"BlocksWrite": "Error"},)",
          R"("ReviewPolices": {"BlocksWrites": "Error"},)",
          R"("PlanTransforms": [{"After": "SELECT 1"}],)",
          R"("PlanTransforms": [{"On": "Drop", "Before": "SELECT 'a"}],)"})
        QTest::newRow(members) << QByteArray(members);
}

void SchemaPolicyTest::refusesFaultySettings()
{
    QFETCH(const QByteArray, members);
    const PackageFixture fixture;
    fixture.writeProduct(members);
    const QString problems = PackageFixture::brief(fixture.load()->problems);
    QVERIFY2(problems.startsWith("error ") && problems.endsWith("Product.json:1"),
             qPrintable(problems));
}

} // namespace Quench::Testing

#include "schema_policy_test.moc"
