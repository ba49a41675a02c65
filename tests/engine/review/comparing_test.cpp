#include "engine/compare/change_output.h"
#include "engine/compare/package_changes.h"
#include "engine/report/plan_markdown.h"
#include "tests/engine/package_fixture.h"
#include "tests/engine/report/example_plans.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class ComparingTest : public QObject
{
    Q_OBJECT

private slots:
    void ignoresHowFilesAreSpelled();
    void reportsWhatPackagesDeclare();
    void keepsSecretsOut();
    void refusesUnlikeSides();
    void keepsNamesTextInMarkdown();
    void putsLossesFirstAndFitsAComment();
};

QUENCH_TEST(ComparingTest)

namespace {

QString comparisonOf(const PackageFixture &before, const PackageFixture &after)
{
    const Result<ChangeReport> report = comparePaths(before.path(), after.path(), {});
    return report.ok() ? changesToText(*report).section('\n', 2) : report.errorText();
}

Plan planWith(const QList<Step> &steps)
{
    return {.product = "Shop",
            .target = "postgresql://db",
            .templates = {{.folder = "Tenant", .databases = {tenantPlan("one", steps)}}}};
}

} // namespace

void ComparingTest::ignoresHowFilesAreSpelled()
{
    const PackageFixture before;
    const PackageFixture after;
    before.writeTable({});
    before.writeInMain("Views/v.sql", "SELECT 1\nFROM t;\n");
    after.writeInMain("Views/v.sql", "SELECT 1\r\nFROM t");
    after.writeInMain("Tables/moved/other.json", R"({"Schema": "public", "Name": "t", "Columns": [
        {"Name": "b", "DataType": "TEXT"}, {"Name": "a", "DataType": "integer", "Nullable": false},
        {"Name": "\"Order Date\"", "DataType": "date"}]})");
    QCOMPARE(comparisonOf(before, after), "No differences\n");

    after.write("schema-tools.json", R"({"purge": {"defaultGracePeriodDays": 1}})");
    QVERIFY(comparisonOf(before, after).contains("defaultGracePeriodDays"));
}

void ComparingTest::reportsWhatPackagesDeclare()
{
    const PackageFixture before;
    const PackageFixture after;
    before.writeTable({});
    before.writeInMain("Views/v.sql", "SELECT a\nFROM t");
    after.writeInMain("Views/v.sql", "SELECT a\nFROM u");
    after.writeInMain("Before Scripts/1.sql", "SELECT 1");
    after.writeProduct(R"("MinimumVersion": "16",)");
    after.writeInMain("Tables/u.json", R"({"Name": "u", "OldName": "t", "Columns": [
        {"Name": "a", "DataType": "bigint", "Nullable": true},
        {"Name": "c", "OldName": "b", "DataType": "text"}]})");
    QCOMPARE(comparisonOf(before, after), R"(Product: 1 difference
  ~  settings Product.json
      minimumVersion: not set → 16

Main: 6 differences
  ~  table public.u
      name: t → u
  ~  column public.u.c
      name: b → c
  +  migration Before Scripts/1.sql
      + SELECT 1
  ~  script Views/v.sql
      - FROM t
      + FROM u
  -  column public.u.Order Date  with its data
      - type: date
  ~  column public.u.a
      type: integer → bigint
      nullable: false → true

Changes in Product, Main
)");
}

void ComparingTest::keepsSecretsOut()
{
    const PackageFixture before;
    const PackageFixture after;
    after.writeProduct(R"("ScriptTokens": {"ApiKey": "hunter2"},)");
    after.writeTable(R"("CheckConstraints": [{"Name": "c", "Expression": "b <> '{{ApiKey}}'"}],)");
    const QString text = comparisonOf(before, after);
    QVERIFY2(text.contains("token ApiKey") && !text.contains("hunter2"), qPrintable(text));
}

void ComparingTest::refusesUnlikeSides()
{
    const PackageFixture before;
    QVERIFY(comparisonOf(before, PackageFixture("MySQL")).contains("compare.platform"));
    before.write("state.json", "{}");
    QVERIFY(comparePaths(before.path(), before.path() + "/state.json", {})
                .errorText()
                .contains("compare.mixed"));

    const PackageFixture broken;
    broken.writeInMain("Tables/t.json", "{");
    QVERIFY(
        comparisonOf(before, broken).startsWith(broken.path() + "/Templates/Main/Tables/t.json:1"));
}

void ComparingTest::keepsNamesTextInMarkdown()
{
    Step step = addColumnStep();
    step.summary = "a|b\n# <img src=x> [l](u) @all";
    step.statements = QStringList{"SELECT '\n```\n</details>'"};
    const QString text = planToMarkdown(planWith({step}));
    QVERIFY2(text.contains(R"(a\|b<br>\# \<img src=x\> \[l\](u) @<!---->all |)"), qPrintable(text));
    QVERIFY2(text.contains("````sql\nSELECT '\n```\n</details>';\n````\n"), qPrintable(text));
}

void ComparingTest::putsLossesFirstAndFitsAComment()
{
    QList<Step> steps(5000, addColumnStep());
    const QString text = planToMarkdown(planWith(steps << dropColumnStep()));
    QVERIFY(text.size() < 65'536);
    QVERIFY2(text.left(600).contains("Drop column fax"), qPrintable(text.left(600)));
    QVERIFY(text.contains("too long for a comment") && !text.contains("```"));
}

} // namespace Quench::Testing

#include "comparing_test.moc"
