#include "engine/dialects/scratch_registry.h"
#include "engine/import/ddl_text.h"
#include "engine/scratch/scratch_server.h"
#include "tests/sqlserver/adopt/exported_rows.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class SqlServerAdoptTest : public QObject
{
    Q_OBJECT

private slots:
    void writesTheServersTextAsValues();
    void siftsAGeneratedScript();
    void refusesAMixedBatch();
    void knowsWhatLeavesTheDatabase();
    void needsAScratchServer();
};

void SqlServerAdoptTest::writesTheServersTextAsValues()
{
    FixtureServer server;
    QCOMPARE(exportOnFixture(server, {"bit", "real", "float", "money", "image", "geography", "xml"},
                             {"1", "1.0000000149011612e-001", "3.0000000000000004e-001", "-0.0100",
                              "00FF", "POINT (1 2)", "4326", std::nullopt}),
             "[\n"
             R"j({"c0":true,"c1":0.1,"c2":0.30000000000000004,"c3":-0.0100,"c4":"AP8=",)j"
             R"j("c5":"POINT (1 2)","c5.STSrid":4326,"c6":null})j"
             "\n]\n");
    QVERIFY(exportOnFixture(server, {"sql_variant"}, {"1"}).contains("export.column"));
}

void SqlServerAdoptTest::siftsAGeneratedScript()
{
    DdlText text(Platform::SqlServer);
    const Status added = text.add("x.sql", R"(:on error exit
USE [master]
GO
CREATE DATABASE [shop]
GO
ALTER DATABASE [shop] SET RECOVERY FULL
GO
USE [shop];
CREATE USER [app] FOR LOGIN [app]
GO
CREATE SCHEMA [sales] AUTHORIZATION [app]
GO
-- @category billing
SET ANSI_NULLS ON
GO
CREATE TABLE [sales].[Line] (id int)
-- @category stock
CREATE TABLE Item (id int)
GO
INSERT Item VALUES (1)
GO
CREATE PROC p AS BACKUP DATABASE shop TO DISK = 'x'
GO
)");
    QCOMPARE(added.errorText(), "");
    QCOMPARE(text.finish().diagnostics().size(), 3);
    QCOMPARE(text.database(), "shop");
    QStringList kept;
    for (const DumpStatement &statement : text.files().first().statements)
        kept << statement.batch.sql.simplified().right(21);
    QCOMPARE(kept, (QStringList{"CREATE SCHEMA [sales]", "ing SET ANSI_NULLS ON",
                                "E TABLE Item (id int)", "SE shop TO DISK = 'x'"}));
    QCOMPARE(text.outline().creationOf({"sales", "line"})->annotations.first().text, "billing");
    QCOMPARE(text.outline().creationOf({"dbo", "Item"})->annotations.first().text, "stock");
    QCOMPARE(text.outline().creationOf({"dbo", "Item"})->location.line, 18);
}

void SqlServerAdoptTest::refusesAMixedBatch()
{
    const Status added = DdlText(Platform::SqlServer)
                             .add("x.sql", "GO\nDROP DATABASE shop; CREATE TABLE item (id int)");
    QVERIFY(added.errorText().startsWith("x.sql:2: error"));
}

void SqlServerAdoptTest::knowsWhatLeavesTheDatabase()
{
    const ScratchRules &rules = scratchRulesFor(Platform::SqlServer);
    QCOMPARE(rules.databasesNamedIn("USE [a]; DROP TABLE b..t, dbo.t; EXEC('DELETE c.dbo.t')"),
             (QStringList{"a", "b", "c"}));
    QVERIFY(rules.actsOnServer("EXEC (N'CREATE LOGIN a WITH PASSWORD = ''b''')"));
    QVERIFY(!rules.actsOnServer("CREATE TABLE login (id int) -- DROP DATABASE"));
    QVERIFY(rules.reachesOtherServer("SELECT * FROM linked.shop.dbo.item"));
    QVERIFY(!rules.reachesOtherServer("SELECT dbo.item.id, i.a, i.b FROM shop.dbo.item"));
}

void SqlServerAdoptTest::needsAScratchServer()
{
    QVERIFY(ScratchServer::open(Platform::SqlServer, {}).errorText().contains("scratch.needed"));
}

QUENCH_TEST(SqlServerAdoptTest)

} // namespace Quench::Testing

#include "sqlserver_adopt_test.moc"
