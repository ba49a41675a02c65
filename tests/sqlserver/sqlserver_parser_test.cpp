#include "engine/dialects/code_writer_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/dialects/scratch_registry.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/generate/generate.h"
#include "engine/report/plan_sql.h"
#include "tests/engine/package_fixture.h"
#include "tests/sqlserver/adopt/exported_rows.h"
#include "tests/sqlserver/extract/fixture_extraction.h"
#include "tests/sqlserver/fixture/fixture_cases.h"
#include "tests/sqlserver/fixture/words.h"
#include "tests/support/registry.h"
#include "tests/support/soft_schema.h"

#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

namespace Quench::Testing {

// Puts the T-SQL that the dialect writes through Microsoft's parser, which judges syntax only.
class SqlServerParserTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void init() { m_texts.clear(); }
    void acceptsTheBundledQueries();
    void acceptsTheCases();
    void acceptsUndoScripts();
    void acceptsExtractedScripts();
    void acceptsThePackages_data();
    void acceptsThePackages();
    void acceptsGeneratedCode();
    void rejectsBrokenControls_data();
    void rejectsBrokenControls();

private:
    void add(const QString &sql);
    void add(const FixtureServer &server, const Plan &plan);
    QString parserErrors(const QString &grammar) const;
    void expectAllToParse() const;

    QSet<QString> m_texts;
    QTemporaryDir m_checkpoints;
};

void SqlServerParserTest::initTestCase()
{
    if (qEnvironmentVariableIsEmpty("QUENCH_TEST_TSQL"))
        QSKIP("QUENCH_TEST_TSQL is not set.");
    qputenv("XDG_DATA_HOME", m_checkpoints.path().toUtf8());
}

// The parser does not look inside EXEC (N'…').
void SqlServerParserTest::add(const QString &sql)
{
    m_texts << sql;
    for (const QString &inner : executedTexts(sql))
        add(inner);
}

// What was sent, what the plan shows for people to run, and the plan as a script.
void SqlServerParserTest::add(const FixtureServer &server, const Plan &plan)
{
    for (const auto &[host, batch] : server.batches)
        add(batch);
    for (const Step &step : plan.templates.value(0).databases.value(0).steps) {
        for (const QString &sql : step.statements + step.fallback)
            add(sql);
        for (const RowCheck &check : step.rowChecks)
            add(check.findSql);
    }
    add(planToSql(plan, rulesFor(Platform::SqlServer)).replace("\n:on error", "\n-- on error"));
}

QString SqlServerParserTest::parserErrors(const QString &grammar) const
{
    const QTemporaryDir folder;
    const QStringList texts = m_texts.values();
    QStringList arguments{QUENCH_SOURCE_DIR "/tests/tools/tsql-check/tsql-check"};
    for (qsizetype i = 0; i < texts.size(); ++i) {
        QFile file(folder.filePath(QString::number(i)));
        if (!file.open(QIODevice::WriteOnly) || file.write(texts[i].toUtf8()) < 0)
            return file.errorString();
        arguments << QString::number(i);
    }
    qputenv("TSQL_VERSION", grammar.toUtf8());
    QProcess parser;
    parser.setWorkingDirectory(folder.path());
    parser.setProcessChannelMode(QProcess::MergedChannels);
    parser.start("bash", arguments);
    parser.waitForFinished(-1);
    const QString output = QString::fromUtf8(parser.readAll()).trimmed();
    if (output == QString("%1 accepted, 0 rejected").arg(texts.size()))
        return {};
    return output.left(2000) + "\nThe first of them:\n"
           + texts.value(output.section(':', 0, 0).toInt());
}

// With the grammars of SQL Server 2016 and 2022.
void SqlServerParserTest::expectAllToParse() const
{
    QVERIFY(m_texts.size() > 30);
    qInfo() << m_texts.size() << "texts";
    for (const QString grammar : {"130", "160"}) {
        const QString errors = parserErrors(grammar);
        QVERIFY2(errors.isEmpty(), qUtf8Printable(errors));
    }
}

void SqlServerParserTest::acceptsTheBundledQueries()
{
    for (const QFileInfo &file : QDir(":/sql/sqlserver").entryInfoList())
        add(SqlServer::bundledQuery(file.baseName())
                .replace(":names", "(N'')")
                .replace(":mark", "N''")
                .replace(":waiter", "1"));
    const ScratchFacts &scratch = scratchRulesFor(Platform::SqlServer).facts();
    for (const QString &sql :
         {scratch.databasesSql, scratch.identitySql, scratch.dropDatabaseSql.arg("[a]")})
        add(sql);
    FixtureServer server;
    exportOnFixture(server, {"int", "real", "money", "image", "time", "geography", "xml"}, {});
    add(server, {.platform = Platform::SqlServer});
    QFile structure(QUENCH_SOURCE_DIR "/tests/sqlserver/structure.sql");
    QVERIFY(structure.open(QIODevice::ReadOnly));
    add(QString::fromUtf8(structure.readAll()));
    expectAllToParse();
}

void SqlServerParserTest::acceptsExtractedScripts()
{
    FixtureServer server;
    const QTemporaryDir folder;
    const Result<Extraction> extraction = extractFixture(server, folder.path(), scriptedAnswers());
    QCOMPARE(extraction.errorText(), "");
    for (const auto &[host, batch] : std::as_const(server.batches))
        add(batch);
    for (const FileDifference &file : extraction->differences) {
        if (!file.path.endsWith(".sql"))
            continue;
        add(QString::fromUtf8(file.after));
        for (const QString &batch :
             QString::fromUtf8(file.after).split("\nGO\n", Qt::SkipEmptyParts))
            add(batch);
    }
    expectAllToParse();
}

void SqlServerParserTest::acceptsTheCases()
{
    for (const ConvergenceCase &tried : fixtureCases()) {
        FixtureServer server;
        Plan plan;
        QCOMPARE(faultOnFixture(tried, server, &plan), "");
        add(server, plan);
        for (const char *section : {"sql", "both", "direct"})
            add(tried.lines(section).join('\n'));
    }
    expectAllToParse();
}

void SqlServerParserTest::acceptsUndoScripts()
{
    Diagnostics faults;
    for (const ConvergenceCase &tried : fixtureCases()) {
        const Result<QStringList> scripts = undoScriptsOnFixture(tried);
        faults << scripts.diagnostics();
        for (QString script : scripts.ok() ? *scripts : QStringList())
            add(script.replace("\n:on error", "\n-- on error"));
    }
    QVERIFY2(faults.isEmpty(), qUtf8Printable(toText(faults)));
    QVERIFY(m_texts.values().join('\n').contains("DROP COLUMN"));
    expectAllToParse();
}

void SqlServerParserTest::acceptsThePackages_data()
{
    QTest::addColumn<QString>("path");
    QTest::newRow("sample") << QUENCH_SOURCE_DIR "/resources/samples/sqlserver";
    if (const QString folder = qEnvironmentVariable("QUENCH_TEST_PACKAGES"); !folder.isEmpty())
        QTest::newRow("AdventureWorks") << folder + "/adventureworks-sqlserver";
}

void SqlServerParserTest::acceptsThePackages()
{
    QFETCH(const QString, path);
    FixtureServer server;
    Plan plan;
    QCOMPARE(faultOfPackage(path, server, &plan), "");
    add(server, plan);
    expectAllToParse();
}

void SqlServerParserTest::acceptsGeneratedCode()
{
    const QString odd = "a]b'c %1 --\nGO\n";
    for (const bool hasTenants : {false, true}) {
        const PackageFixture fixture("SqlServer");
        SoftSchema schema(fixture, Platform::SqlServer);
        schema.hasTenants = hasTenants;
        schema.configure(R"(`features`: {`reactivationCascade`: true},
            `views`: {`includeDeletedViews`: true},
            `overrides`: {`orders`: {`features`: {`softDeleteMode`: `restrict`}}})");
        schema.add("users", {"home:places"});
        schema.add("places", {"users"});
        schema.add("orders", {"users", "places"});
        schema.add("staff", {"orders", "users", "boss:staff"});
        schema.add(odd + '.', {"staff"});
        const Result<Generation> generation = generateCode(*fixture.load());
        QVERIFY2(generation.ok(), qUtf8Printable(generation.errorText()));
        QCOMPARE(generation->files.size(), 22);
        for (const GeneratedFile &file : generation->files) {
            const auto batches = rulesFor(Platform::SqlServer).split(file.text, file.path);
            QCOMPARE(batches->size(), 1);
            add(batches->first().sql);
        }
    }
    using Kind = DeployedObject::Kind;
    for (const Kind kind : {Kind::Trigger, Kind::View, Kind::Procedure})
        add(codeWriterFor(Platform::SqlServer).drop({kind, {"dbo", odd}}));
    expectAllToParse();
}

void SqlServerParserTest::rejectsBrokenControls_data()
{
    QTest::addColumn<QString>("sql");
    QTest::newRow("PostgreSQL's ADD COLUMN") << "ALTER TABLE [t] ADD COLUMN [a] int";
    QTest::newRow("MERGE without its semicolon")
        << "MERGE INTO t USING s ON t.a = s.a WHEN MATCHED THEN DELETE";
    QTest::newRow("a predicate as a value") << "SELECT (1 = 1)";
    QTest::newRow("an unescaped name") << "CREATE TABLE [a]b] ([c] int)";
    QTest::newRow("OR in a filter") << "CREATE INDEX i ON t (a) WHERE a = 1 OR a = 2";
    QTest::newRow("inside EXEC") << SqlServer::execSql("DROP INDEX ON [t]");
}

void SqlServerParserTest::rejectsBrokenControls()
{
    QFETCH(const QString, sql);
    add(sql);
    const QString errors = parserErrors("130");
    QVERIFY2(errors.contains(" accepted, 1 rejected"), qUtf8Printable(errors));
}

QUENCH_TEST(SqlServerParserTest)

} // namespace Quench::Testing

#include "sqlserver_parser_test.moc"
