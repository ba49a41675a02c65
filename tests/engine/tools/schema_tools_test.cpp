#include "engine/package/tools/output_folders.h"
#include "engine/package/tools/patterns.h"
#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class SchemaToolsTest : public QObject
{
    Q_OBJECT

private slots:
    void hasDefaultsWithoutAFile();
    void readsEverySection();
    void reportsFaults_data();
    void reportsFaults();
    void ranksOverrides_data();
    void ranksOverrides();
    void detectsPatterns_data();
    void detectsPatterns();
    void knowsParentsAndHistory();
    void deploysEveryOutputFolder_data();
    void deploysEveryOutputFolder();
};

namespace {

QByteArray toolsJson(const QByteArray &members)
{
    return '{' + QByteArray(members).replace('`', '"') + '}';
}

void writeTableWith(const PackageFixture &fixture, const QByteArray &name,
                    const QByteArray &columns, const QByteArray &members = {})
{
    QByteArrayList list{"{`Name`: `id`, `DataType`: `int`}"};
    for (const QByteArray &column : columns.split(' '))
        list << "{`Name`: `" + column + "`, `DataType`: `int`}";
    fixture.writeInMain(
        "Tables/" + name + ".json",
        toolsJson(members + "`Name`: `" + name + "`, `Columns`: [" + list.join(',') + ']'));
}

QList<TablePatterns> patternsOf(const Package &package)
{
    const PlatformRules &rules = rulesFor(package.product.platform);
    return detectPatterns(package.templates[0].schema, toolsOrDefaults(package, rules), rules);
}

} // namespace

void SchemaToolsTest::hasDefaultsWithoutAFile()
{
    const PackageFixture fixture("SqlServer");
    LOAD_CLEAN(fixture);
    QVERIFY(!package->tools);
    const SchemaTools tools = toolsOrDefaults(*package, rulesFor(Platform::SqlServer));
    QCOMPARE(tools.database, "Shop");
    QCOMPARE(tools.defaultSchema, "dbo");
}

void SchemaToolsTest::readsEverySection()
{
    const PackageFixture fixture;
    fixture.write("Schema-Tools.json", toolsJson(R"(
        `outputStrategy`: `intermediate`, `generateViews`: false, `docsOutput`: `docs\\a.md`,
        `features`: {`softDeleteMode`: `restrict`, `reactivationCascadeToleranceMs`: 5},
        `purge`: {`defaultBatchSize`: 0}, `validation`: {`treatWarningsAsErrors`: true},
        `documentation`: {`historyTables`: `Compact`}, `views`: {`namingPattern`: `{table}_now`},
        `categories`: {`z`: `Last`, `a`: `First`},
        `columns`: {`activeValue`: true, `inactiveValue`: `'N'`,
                    `polymorphicPatterns`: [{`typeColumn`: `kind`, `idColumn`: `ref`}]})"));
    LOAD_CLEAN(fixture);
    const SchemaTools &tools = *package->tools;
    QCOMPARE(tools.file, "Schema-Tools.json");
    QCOMPARE(tools.defaultSchema, "public");
    QCOMPARE(tools.outputStrategy, OutputStrategy::Intermediate);
    QVERIFY(!tools.generateViews && tools.generateTriggers);
    QCOMPARE(tools.docsOutput, "docs/a.md");
    QVERIFY((tools.features
             == ToolFeatures{.reactivationCascadeToleranceMs = 5,
                             .softDeleteMode = SoftDeleteMode::Restrict}));
    QVERIFY(tools.purge == PurgeSettings{.defaultBatchSize = 0});
    QVERIFY(tools.validation == ToolValidation{.treatWarningsAsErrors = true});
    QVERIFY(tools.documentation == DocumentationSettings{.historyTables = HistoryTables::Compact});
    QVERIFY(tools.views == ViewSettings{.namingPattern = "{table}_now"});
    QCOMPARE(tools.categories.first().description, "Last");
    QVERIFY((tools.columns
             == ToolColumns{.activeValue = "true",
                            .inactiveValue = "'N'",
                            .polymorphicPatterns = {{"kind", "ref"}}}));
}

void SchemaToolsTest::reportsFaults_data()
{
    QTest::addColumn<QByteArray>("members");
    QTest::addColumn<QString>("problem");
    const auto add = [](const char *members, const char *problem) {
        QTest::newRow(members) << QByteArray(members) << problem;
    };
    add("`features`: ", "error json.syntax");
    add("`features`: true", "error json.value");
    add("`features`: {`softDeleteMode`: `both`}", "error json.value");
    add("`features`: {`softDeletMode`: `restrict`}", "error json.unknown-key");
    add("`views`: {`colour`: 1}", "error json.unknown-key");
    add("`purge`: {`enable`: false}", "error json.unknown-key");
    add("`overrides`: {`a`: {`softDeleteMode`: `ignore`}}", "error json.unknown-key");
    add("`views`: {`namingPattern`: `v`}", "error json.value");
    add("`views`: {`namingPattern`: `vw_{table}_deleted`}", "error json.value");
    add("`purge`: {`defaultGracePeriodDays`: -1}", "error json.value");
    add("`columns`: {`activeValue`: `1 OR true`}", "error json.value");
    add("`columns`: {`activeValue`: 0}", "error json.value");
    add("`generatedOutput`: `../x`", "error json.value");
    add("`docsOutput`: `/tmp/x.md`", "error json.value");
    add("`viewsOutput`: `.git/x`", "error json.value");
    add("`overrides`: []", "");
    add("`overrides`: {`*`: 3}", "error json.value");
    add("`categories`: {`a`: `x`, `A`: `y`}", "error json.duplicate-key");
}

void SchemaToolsTest::reportsFaults()
{
    QFETCH(QByteArray, members);
    QFETCH(QString, problem);
    const PackageFixture fixture;
    fixture.writeTable({});
    fixture.write("schema-tools.json", toolsJson("`validate`: false,\n" + members));
    QCOMPARE(PackageFixture::brief(fixture.load()->problems),
             problem.isEmpty() ? QString() : problem + " schema-tools.json:2");
}

void SchemaToolsTest::ranksOverrides_data()
{
    QTest::addColumn<QStringList>("keys");
    QTest::addColumn<int>("winner");
    QTest::newRow("none") << QStringList{"order", "category:x", "x*", "public.*"} << -1;
    QTest::newRow("later glob") << QStringList{"*", "O?d*s", "z*"} << 1;
    QTest::newRow("glob with a schema") << QStringList{"sales.*"} << 0;
    QTest::newRow("category over glob") << QStringList{"category:CORE", "*"} << 0;
    QTest::newRow("name over category") << QStringList{"Orders", "category:core"} << 0;
    QTest::newRow("schema over name") << QStringList{"sales.orders", "orders"} << 0;
}

void SchemaToolsTest::ranksOverrides()
{
    QFETCH(QStringList, keys);
    QFETCH(int, winner);
    SchemaTools tools{.features = {.reactivationCascadeToleranceMs = -1}};
    tools.overrides << ToolOverride{"**", {.reactivationCascade = true}};
    for (int i = 0; i < keys.size(); ++i)
        tools.overrides << ToolOverride{keys[i], {.reactivationCascadeToleranceMs = i}};
    const TableSettings settings =
        settingsFor(tools, {.name = {"sales", "orders"}, .category = "core"});
    QCOMPARE(settings.features.reactivationCascadeToleranceMs, winner);
    QVERIFY(settings.features.reactivationCascade);
}

void SchemaToolsTest::detectsPatterns_data()
{
    QTest::addColumn<QByteArray>("platform");
    QTest::addColumn<QByteArray>("columns");
    QTest::addColumn<QByteArray>("members");
    QTest::addColumn<QString>("expected");
    const auto add = [](const char *platform, const char *columns, const char *members,
                        const char *expected) {
        QTest::addRow("%s %s %s", platform, columns, members)
            << QByteArray(platform) << QByteArray(columns) << QByteArray(members) << expected;
    };
    add("PostgreSQL", "Record_Active", "", "soft");
    add("MySQL", "record_active record_created_at", "", "soft");
    add("MySQL", "record_active", "`Category`: `fixed`,", "");
    add("SqlServer", "record_active", "", "");
    add("SqlServer", "record_active record_created_at", "`IsTemporal`: true,", "soft temporal");
    add("PostgreSQL", "record_created_at", "", "append");
    add("PostgreSQL", "record_created_at record_updated_by", "", "");
    add("PostgreSQL", "owner_type owner_id", "", "");
    add("SqlServer", "owner_type owner_id",
        "`CheckConstraints`: [{`Name`: `c`, `Expression`: `[Owner_Type] IN (N'a''s', 'b')`}],",
        "owner_id a's b");
}

void SchemaToolsTest::detectsPatterns()
{
    QFETCH(QByteArray, platform);
    QFETCH(QByteArray, columns);
    QFETCH(QByteArray, members);
    QFETCH(QString, expected);
    const PackageFixture fixture(platform);
    fixture.write("schema-tools.json", toolsJson(R"(`validate`: false, `overrides`:
        {`category:fixed`: {`features`: {`enableSoftDelete`: false}}})"));
    writeTableWith(fixture, "t", columns, members);
    LOAD_CLEAN(fixture);
    const TablePatterns patterns = patternsOf(*package).first();
    QStringList words{patterns.softDelete ? "soft" : "", patterns.temporal ? "temporal" : "",
                      patterns.appendOnly ? "append" : ""};
    for (const PolymorphicLink &link : patterns.polymorphic)
        words << link.idColumn << link.allowedTypes;
    QCOMPARE(words.join(' ').simplified(), expected);
}

void SchemaToolsTest::knowsParentsAndHistory()
{
    const PackageFixture fixture("SqlServer");
    writeTableWith(fixture, "a", "record_active",
                   "`IsTemporal`: true, `Suppress`: [`policy.naming`],");
    writeTableWith(fixture, "a_hist", "record_active record_created_at");
    writeTableWith(fixture, "b", "a_id", R"(`ForeignKeys`: [
        {`Name`: `k`, `Columns`: `a_id`, `RelatedTable`: `A`, `RelatedColumns`: `id`}],)");
    const auto package = fixture.load();
    const QList<TablePatterns> patterns = patternsOf(*package); // a_hist, a, b
    QVERIFY(patterns[1].isParent && !patterns[1].hasSoftDeleteChildren && !patterns[2].isParent);
    QCOMPARE(patterns[1].historyTable.toText(), "dbo.a_Hist");
    QVERIFY(patterns[0].isHistory() && !patterns[0].appendOnly);

    const Table &temporal = package->templates[0].schema.tables[1];
    QCOMPARE(temporal.suppressed, QStringList{"policy.naming"});
    QCOMPARE(columnInRole(temporal, ColumnRole::ValidFrom, {}), "ValidFrom");
    QCOMPARE(roleOf(temporal, "RECORD_ACTIVE", {}), ColumnRole::Active);
    QCOMPARE(roleOf(temporal, "id", {}), ColumnRole::Domain);
}

void SchemaToolsTest::deploysEveryOutputFolder_data()
{
    QTest::addColumn<QByteArray>("tools");
    QTest::addColumn<QByteArray>("folders");
    QTest::addColumn<QString>("expected");
    const auto add = [](const char *tools, const char *folders, const char *expected) {
        QTest::newRow(expected) << QByteArray(tools) << QByteArray(folders) << expected;
    };
    add("", "", "Views/_generated");
    add("`generatedOutput`: `Schema\\\\_generated`", "", "Schema/_generated");
    add("`generatedOutput`: `x`, `viewsOutput`: `Before Scripts/v`", "", "Before Scripts/v");
    add("", R"("ScriptFolders": [{"FolderPath": "Views", "QuenchSlot": "Before"}],)", "_generated");
}

void SchemaToolsTest::deploysEveryOutputFolder()
{
    QFETCH(QByteArray, tools);
    QFETCH(QByteArray, folders);
    QFETCH(QString, expected);
    const PackageFixture fixture;
    fixture.write("schema-tools.json", toolsJson(tools));
    fixture.writeTemplate(folders);
    fixture.writeInMain(expected + "/v.sql", "SELECT 1");
    LOAD_CLEAN(fixture);
    const QList<ScriptFolder> &loaded = package->templates[0].folders;
    QCOMPARE(outputFolder(GeneratedKind::View, *package->tools, loaded, "Templates/Main"),
             "Templates/Main/" + expected);
    for (const ScriptFolder &folder : loaded)
        QVERIFY(folder.scripts.isEmpty() || folder.slot == Slot::AfterTablesObjects);
}

QUENCH_TEST(SchemaToolsTest)
#include "schema_tools_test.moc"
