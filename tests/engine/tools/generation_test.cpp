#include "engine/base/text_decoding.h"
#include "engine/edit/generating.h"
#include "engine/package/package_tree.h"
#include "engine/package/tools/schema_tools.h"
#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"
#include "tests/support/soft_schema.h"

#include <QJsonArray>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class GenerationTest : public QObject
{
    Q_OBJECT

private slots:
    void startsWithTheDefaults();
    void obeysItsSwitches_data();
    void obeysItsSwitches();
    void givesTheSameEverywhere();
    void yieldsToExplicitDefinitions_data();
    void yieldsToExplicitDefinitions();
    void touchesOnlyItsOwnFiles();
    void refusesToRemoveAFileChangedSinceThePreview();
    void refusesAFolderOfMigrations();
    void doesNotGuessTheTime_data();
    void doesNotGuessTheTime();
    void saysWhatMySqlCannotDo();
    void leavesOutWhatIsConditional();
    void leavesOutNamesThatClash();
};

namespace {

// Users and their orders.
struct SoftFixture : PackageFixture
{
    explicit SoftFixture(Platform platform = Platform::PostgreSql)
        : PackageFixture(QByteArrayList{"PostgreSQL", "MySQL", "SqlServer"}.at(int(platform)))
        , schema(*this, platform)
    {
        schema.add("users");
        schema.add("orders", {"users"});
    }

    Generation generation() const
    {
        const Result<Generation> result = generateCode(*load());
        if (!result.ok())
            QTest::qFail(qPrintable(result.errorText()), __FILE__, __LINE__);
        return result.ok() ? *result : Generation();
    }

    // The ends of the objects' names.
    QString objects() const
    {
        QStringList names;
        for (const GeneratedFile &file : generation().files) {
            if (file.state != GeneratedState::Stale)
                names << file.path.section('/', -1).section('.', -2, -2).remove("trg_");
        }
        return names.join(' ');
    }

    QString skips() const { return toText(generation().skips); }
    QByteArray read(const QString &path) const { return *load()->files->readBytes(path); }

    SoftSchema schema;
};

constexpr auto usersView = "Templates/Main/Views/_generated/public.vw_users.sql";

} // namespace

#define VERIFY_SAYS(text, part) QVERIFY2((text).contains(part), qPrintable(text))

void GenerationTest::startsWithTheDefaults()
{
    const PackageFixture fixture("SqlServer");
    QVERIFY(FileHistory(fixture.path(), QDir::tempPath())
                .apply(addSchemaTools(Platform::SqlServer))
                .ok());
    LOAD_CLEAN(fixture);
    const SchemaTools &read = *package->tools;
    const SchemaTools plain;
    const auto settingsOf = [](const SchemaTools &t) {
        return std::tie(t.features, t.validation, t.purge, t.views, t.documentation, t.columns,
                        t.enabled, t.outputStrategy, t.generateTriggers, t.generateViews,
                        t.generateProcedures, t.validate, t.generateDocs,
                        t.extractPostBuildMetadata, t.docsOutput, t.metadataOutput,
                        t.sqlServerVersion);
    };
    QVERIFY(settingsOf(read) == settingsOf(plain));
    QVERIFY(package->files->readBytes(read.file)->contains(R"("defaultGracePeriodDays": 90)"));
}

void GenerationTest::obeysItsSwitches_data()
{
    QTest::addColumn<QByteArray>("settings");
    QTest::addColumn<QString>("objects");
    const auto add = [](const char *settings, const char *objects) {
        QTest::addRow("{%s}", settings) << QByteArray(settings) << objects;
    };
    add("", "usp_purge_soft_deleted orders_reactivation_guard users_cascade_soft_delete vw_orders "
            "vw_users");
    add("`enabled`: false", "");
    add("`generateTriggers`: false, `generateViews`: false", "usp_purge_soft_deleted");
    add("`generateTriggers`: false, `generateProcedures`: false, `views`: {`includeDeletedViews`: "
        "true}",
        "vw_orders vw_orders_deleted vw_users vw_users_deleted");
    add("`purge`: {`enabled`: false}, `views`: {`enabled`: false}, `features`: {`softDeleteMode`: "
        "`restrict`, `generateReactivationGuards`: false, `reactivationCascade`: true}",
        "users_cascade_reactivation users_restrict_soft_delete");
    add("`features`: {`enableTemporalVersioning`: false}", "");
}

void GenerationTest::obeysItsSwitches()
{
    QFETCH(QByteArray, settings);
    QFETCH(QString, objects);
    const SoftFixture fixture(Platform::SqlServer);
    fixture.schema.configure(settings);
    QCOMPARE(fixture.objects(), objects);
    QCOMPARE(fixture.skips(), "");
}

void GenerationTest::givesTheSameEverywhere()
{
    const SoftFixture one;
    const SoftFixture other;
    QCOMPARE(one.schema.generate(), "");
    for (const GeneratedFile &file : one.generation().files)
        other.write(file.path, QByteArray(file.stored).replace('\n', "\r\n"));
    other.write(usersView, encodeText(QString::fromUtf8(one.read(usersView)),
                                      {QStringConverter::Utf16LE, true}));
    QCOMPARE(other.generation().files.size(), 7);
    QCOMPARE(other.generation().outOfDateCount(), 0);

    other.write(usersView, one.read(usersView) + "-- Mine");
    QCOMPARE(other.generation().outOfDateCount(), 1);
    QCOMPARE(other.schema.generate(), "");
    QCOMPARE(other.read(usersView), one.read(usersView));
}

void GenerationTest::yieldsToExplicitDefinitions_data()
{
    QTest::addColumn<Platform>("platform");
    QTest::addColumn<QByteArray>("sql");
    QTest::addColumn<QString>("object");
    const auto add = [](Platform platform, const char *sql, const char *object) {
        QTest::newRow(sql) << platform << QByteArray(sql) << object;
    };
    using enum Platform;
    add(PostgreSql, "create or replace view VW_Users as select 1", "public.vw_users");
    add(PostgreSql, "DO $$ BEGIN CREATE VIEW public.vw_users AS SELECT 1; END $$",
        "public.vw_users");
    add(PostgreSql, "CREATE TRIGGER trg_users_cascade_soft_delete AFTER UPDATE ON users",
        "public.trg_users_cascade_soft_delete");
    add(PostgreSql, "CREATE TRIGGER trg_users_cascade_soft_delete AFTER UPDATE ON old.users", "");
    add(PostgreSql, "CREATE VIEW \"VW_users\" AS SELECT 1; CREATE VIEW old.vw_users AS SELECT 1",
        "");
    add(PostgreSql, "/* CREATE VIEW vw_users */ GRANT SELECT ON vw_users TO PUBLIC", "");
    add(MySql, "CREATE DEFINER=`a`@`%` PROCEDURE `usp_purge_soft_deleted`() SELECT 1",
        "usp_purge_soft_deleted");
    add(MySql, "/*!50001 CREATE ALGORITHM=MERGE */ /*!50001 VIEW `vw_users` AS SELECT 1 */",
        "vw_users");
    add(SqlServer, "CREATE OR ALTER TRIGGER [dbo].[TRG_orders_reactivation_guard] ON orders",
        "dbo.trg_orders_reactivation_guard");
    add(SqlServer, "EXEC (N'CREATE PROC usp_purge_soft_deleted AS RETURN')",
        "dbo.usp_purge_soft_deleted");
}

void GenerationTest::yieldsToExplicitDefinitions()
{
    QFETCH(Platform, platform);
    QFETCH(QByteArray, sql);
    QFETCH(QString, object);
    const SoftFixture fixture(platform);
    const qsizetype all = fixture.generation().files.size();
    fixture.writeInMain("After Scripts/mine.sql", "SELECT 1;\n" + sql);
    const Generation generation = fixture.generation();
    QCOMPARE(generation.files.size(), all - (object.isEmpty() ? 0 : 1));
    QCOMPARE(generation.skips.value(0).object, object);
    QCOMPARE(PackageFixture::brief(generation.skips),
             object.isEmpty() ? "" : "note generate.explicit mine.sql:2");
}

void GenerationTest::touchesOnlyItsOwnFiles()
{
    const SoftFixture fixture;
    const QString namesake = "Templates/Main/views/_Generated/PUBLIC.vw_users.sql";
    fixture.write(namesake, "SELECT 1");
    QCOMPARE(fixture.schema.generate(), "");
    const QString beside = "Templates/Main/views/_Generated/public.vw_users.2.sql";
    const QByteArray view = fixture.read(beside);
    QCOMPARE(fixture.generation().outOfDateCount(), 0);

    fixture.writeInMain("views/kept.sql", view);
    fixture.schema.configure("`generatedOutput`: `Made`");
    QCOMPARE(fixture.schema.generate(), "");
    fixture.schema.configure("`outputStrategy`: `Intermediate`");
    QCOMPARE(fixture.schema.generate(), "");
    const auto package = fixture.load();
    Diagnostics faults;
    QCOMPARE(PackageTree(*package->files).filesUnder("Templates", ".sql", faults),
             (QStringList{namesake, "Templates/Main/views/kept.sql"}));
    QCOMPARE(fixture.read(namesake), "SELECT 1");
}

void GenerationTest::refusesToRemoveAFileChangedSinceThePreview()
{
    const SoftFixture fixture;
    QCOMPARE(fixture.schema.generate(), "");
    fixture.schema.configure("`generateViews`: false");
    const PackageEdit edit = writeGenerated(fixture.generation());
    fixture.write(usersView, "-- Mine now");
    QVERIFY(!FileHistory(fixture.path(), QDir::tempPath()).apply(edit).ok());
    QCOMPARE(fixture.read(usersView), "-- Mine now");
    QCOMPARE(fixture.generation().outOfDateCount(), 1);
}

void GenerationTest::refusesAFolderOfMigrations()
{
    const SoftFixture fixture;
    fixture.schema.configure("`viewsOutput`: `After Scripts`");
    VERIFY_SAYS(fixture.schema.generate(), "generate.folder");
}

void GenerationTest::doesNotGuessTheTime_data()
{
    QTest::addColumn<QJsonObject>("column");
    QTest::addColumn<QString>("reason");
    QTest::newRow("none") << QJsonObject() << "it has no column record_valid_from";
    QTest::newRow("date") << QJsonObject{{"DataType", "date"}} << "not a date with a time";
    QTest::newRow("computed") << QJsonObject{{"DataType", "datetime"},
                                             {"GenerationExpression", "FROM_DAYS(id)"}}
                              << "is computed";
    QTest::newRow("moving") << QJsonObject{{"DataType", "datetime"},
                                           {"OnUpdateCurrentTimestamp", "CURRENT_TIMESTAMP"}}
                            << "moves with every update";
}

void GenerationTest::doesNotGuessTheTime()
{
    QFETCH(QJsonObject, column);
    QFETCH(QString, reason);
    const SoftFixture fixture(Platform::MySql);
    fixture.schema.configure("`features`: {`reactivationCascade`: true}, `generateViews`: false");
    fixture.schema.write(
        withColumn(fixture.schema.table("orders", {"users"}), "record_valid_from", column));
    QCOMPARE(fixture.objects(), "usp_purge_soft_deleted orders_reactivation_guard "
                                "users_cascade_soft_delete users_stamp_valid_from");
    QVERIFY(!fixture.generation().files.first().text.contains("DELETE FROM `orders`"));
    VERIFY_SAYS(fixture.skips(), "orders: Not purged");
    VERIFY_SAYS(fixture.skips(), "orders: No reactivation cascade");
    QCOMPARE(fixture.skips().count(reason), 2);
}

void GenerationTest::saysWhatMySqlCannotDo()
{
    const SoftFixture fixture(Platform::MySql);
    fixture.schema.add("staff", {"staff"});
    fixture.schema.add("users", {"orders"});
    fixture.schema.write(withKey(fixture.schema.table("logs"), "Engine", "MyISAM"));
    QVERIFY(!fixture.objects().contains("cascade"));
    VERIFY_SAYS(fixture.skips(), "on MySQL a trigger cannot change its own table");
    VERIFY_SAYS(fixture.skips(), "it is part of a circle");
    VERIFY_SAYS(fixture.skips(), "logs: Not purged: its engine");
}

void GenerationTest::leavesOutWhatIsConditional()
{
    const SoftFixture fixture;
    fixture.schema.write(
        withKey(fixture.schema.table("orders", {"users"}), "ShouldApplyExpression", "false"));
    QCOMPARE(fixture.objects(), "users_stamp_valid_from vw_users");
    VERIFY_SAYS(fixture.skips(), "orders: No code");
    VERIFY_SAYS(fixture.skips(), "users: Not purged: public.orders refers to it only where");
}

void GenerationTest::leavesOutNamesThatClash()
{
    const SoftFixture fixture;
    fixture.schema.configure("`views`: {`includeDeletedViews`: true}, `generateTriggers`: false, "
                             "`generateProcedures`: false");
    fixture.schema.add("users_deleted");
    fixture.schema.add("{{ProductName}}");
    fixture.schema.write(withColumn(fixture.schema.table("vw_orders"), "record_active", {}));
    QCOMPARE(fixture.objects(),
             "vw_orders_deleted vw_users vw_users_deleted vw_users_deleted_deleted");
    VERIFY_SAYS(fixture.skips(), "vw_orders.json has this name");
    VERIFY_SAYS(fixture.skips(), "users_deleted.json has this name");
    VERIFY_SAYS(fixture.skips(), "holds a token");
}

QUENCH_TEST(GenerationTest)
#include "generation_test.moc"
