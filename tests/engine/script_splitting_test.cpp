#include "engine/dialects/rules_registry.h"
#include "tests/support/registry.h"

#include <QRandomGenerator>
#include <QTest>

using namespace Quench;

class ScriptSplittingTest : public QObject
{
    Q_OBJECT

private slots:
    void splits_data();
    void splits();
    void countsLines();
    void warnsOfInvisibleSpaces();
    void refuses_data();
    void refuses();
    void findsAutocommit_data();
    void findsAutocommit();
    void lexesAnyText();
};

namespace {

void splitRow(const char *name, Platform platform, const QString &script,
              const QStringList &batches)
{
    QTest::newRow(name) << int(platform) << script << batches;
}

void postgresSplitRows()
{
    const auto pair = [](const char *name, const QString &first) {
        splitRow(name, Platform::PostgreSql, first + ";\nSELECT 2", {first, "SELECT 2"});
    };
    pair("string", "SELECT 'a;\n''b;'");
    pair("plain backslash", "SELECT 'a\\'");
    pair("escape string", "SELECT e'a\\';b'");
    pair("type ending in e", "SELECT date'a\\'");
    pair("unicode", "SELECT U&'a;', U&\"b;\"");
    pair("name", "SELECT 1 AS \"a;\"\"b\"");
    pair("nested comment", "SELECT /* a /* b; */ c; */ 1");
    pair("line comment", "SELECT -- it's;\n1");
    pair("dollar quotes", "DO $a$ BEGIN PERFORM $$;$$; END $a$");
    pair("dollar in a name", "SELECT a$b$, $1");
    pair("rule", "CREATE RULE r AS ON INSERT TO t DO (DELETE FROM a; DELETE FROM b)");
    pair("atomic", "CREATE FUNCTION f() RETURNS int BEGIN ATOMIC SELECT CASE WHEN x THEN 1 END; "
                   "SELECT t.end; END");
    pair("transaction", "BEGIN");
    pair("token", "SELECT {{Bob's;--}}");
    splitRow("only comments", Platform::PostgreSql, "-- a\n;; /* b */;\nSELECT 1; -- c",
             {"SELECT 1"});
}

void mySqlSplitRows()
{
    const Platform my = Platform::MySql;
    splitRow("whole", my, "SELECT 1;\nSELECT 2;\n", {"SELECT 1;\nSELECT 2"});
    splitRow("delimiter", my,
             "DROP x;\ndelimiter //\nBEGIN\na;\nEND //\nDELIMITER ;\nSELECT 1;\nSELECT 2;",
             {"DROP x", "BEGIN\na;\nEND", "SELECT 1", "SELECT 2"});
    splitRow("in a word", my, "DELIMITER $$\nBEGIN a; END$$\nb$$", {"BEGIN a; END", "b"});
    splitRow("double semicolon", my, "DELIMITER ;;\na; b;;\nc", {"a; b", "c"});
    splitRow("quoted terminator", my, "DELIMITER //\nSELECT '\\'//\n', `//`, \"//\" # //\n//",
             {"SELECT '\\'//\n', `//`, \"//\" # //"});
    splitRow("in a comment", my, "/*\nDELIMITER //\n*/ a;\nb", {"/*\nDELIMITER //\n*/ a;\nb"});
    splitRow("a column", my, "CREATE TABLE t (\ndelimiter text\n);\nb",
             {"CREATE TABLE t (\ndelimiter text\n);\nb"});
    splitRow("executable comment", my, "/*!40101 SET x = 1 */;", {"/*!40101 SET x = 1 */"});
    splitRow("minus minus", my, "DELIMITER //\nSELECT 1--1//\nb", {"SELECT 1--1", "b"});
}

void sqlServerSplitRows()
{
    const Platform ms = Platform::SqlServer;
    splitRow("go", ms, "a; b\n  go -- next\nc\nGO\n\nGO\n-- nothing\nGO", {"a; b", "c"});
    for (const char *whole : {"SELECT '\nGO\n'", "SELECT [a]]\nGO\n]", "a /* /* */\nGO\n*/",
                              "a\nGOTO x", "a GO", "a\nGO 3"})
        splitRow(whole, ms, whole, {whole});
}

QStringList sqlOf(const QList<Batch> &batches)
{
    QStringList texts;
    for (const Batch &batch : batches)
        texts << batch.sql;
    return texts;
}

} // namespace

void ScriptSplittingTest::splits_data()
{
    QTest::addColumn<int>("platform");
    QTest::addColumn<QString>("script");
    QTest::addColumn<QStringList>("expected");
    postgresSplitRows();
    mySqlSplitRows();
    sqlServerSplitRows();
}

void ScriptSplittingTest::splits()
{
    QFETCH(int, platform);
    QFETCH(QString, script);
    QFETCH(QStringList, expected);
    for (const char *lineEnd : {"\n", "\r\n", "\r"}) {
        const auto batches =
            rulesFor(Platform(platform)).split(QString(script).replace('\n', lineEnd), "a.sql");
        QVERIFY2(batches.ok(), qPrintable(batches.errorText()));
        QCOMPARE(sqlOf(*batches), expected);
    }
}

void ScriptSplittingTest::countsLines()
{
    const auto batches = rulesFor(Platform::PostgreSql).split("\n\na\n;b;\n\n-- c\nc", "a.sql");
    QVERIFY(batches.ok());
    QCOMPARE(batches->size(), 3);
    QCOMPARE((QList{batches->at(0).line, batches->at(1).line, batches->at(2).line}),
             (QList{3, 4, 6}));
}

void ScriptSplittingTest::warnsOfInvisibleSpaces()
{
    const auto batches =
        rulesFor(Platform::PostgreSql).split("SELECT '\u00A0';\nSELECT\u00A0a\u00A0b", "a.sql");
    QVERIFY(batches.ok());
    QCOMPARE(batches.diagnostics().size(), 1);
    QCOMPARE(batches.diagnostics().first().location.line, 2);
}

void ScriptSplittingTest::refuses_data()
{
    QTest::addColumn<int>("platform");
    QTest::addColumn<QString>("script");
    QTest::addColumn<QString>("cause");
    const int pg = int(Platform::PostgreSql);
    QTest::newRow("string") << pg << "a;\nb 'c;\nd" << "string";
    QTest::newRow("dollar") << pg << "a;\nDO $x$ $y$" << "string";
    QTest::newRow("comment") << pg << "a;\n/* /* */" << "comment";
    QTest::newRow("psql") << pg << "a;\n\\echo it's\nb" << "\\echo is a command of psql";
    QTest::newRow("copy") << pg << "a;\nCOPY t FROM stdin;\nO'Neil\n\\.\n" << "COPY";
    QTest::newRow("bracket") << int(Platform::SqlServer) << "a\n[b" << "name";
    QTest::newRow("delimiter") << int(Platform::MySql) << "a;\nDELIMITER\n" << "terminator";
}

void ScriptSplittingTest::refuses()
{
    QFETCH(int, platform);
    QFETCH(QString, script);
    QFETCH(QString, cause);
    const auto batches = rulesFor(Platform(platform)).split(script, "a.sql");
    QVERIFY(!batches.ok());
    QCOMPARE(batches.diagnostics().size(), 1);
    QCOMPARE(batches.diagnostics().first().location, (SourceLocation{"a.sql", 2}));
    QVERIFY2(batches.errorText().contains(cause), qPrintable(batches.errorText()));
}

void ScriptSplittingTest::findsAutocommit_data()
{
    QTest::addColumn<int>("platform");
    QTest::addColumn<QString>("sql");
    QTest::addColumn<bool>("expected");
    const auto rows = [](Platform platform, bool expected,
                         std::initializer_list<const char *> statements) {
        for (const char *sql : statements)
            QTest::newRow(sql) << int(platform) << sql << expected;
    };
    rows(Platform::PostgreSql, true,
         {"/* x */ create database {{Db}}",
          "DROP TABLESPACE t",
          "ALTER DATABASE d SET TABLESPACE t",
          "ALTER SYSTEM SET a = 1",
          "VACUUM t",
          "CREATE UNIQUE INDEX CONCURRENTLY i ON t (a)",
          "DROP INDEX CONCURRENTLY i",
          "REINDEX (CONCURRENTLY) TABLE t",
          "REINDEX SCHEMA s",
          "ALTER TABLE t DETACH PARTITION p CONCURRENTLY",
          "CLUSTER",
          "DISCARD ALL",
          "CREATE SUBSCRIPTION s",
          "ALTER TYPE t ADD VALUE 'a'",
          "BEGIN",
          "START TRANSACTION",
          "END",
          "ROLLBACK",
          "ABORT",
          "PREPARE TRANSACTION 'a'",
          "DO $$ BEGIN COMMIT; END $$"});
    rows(Platform::PostgreSql, false,
         {"REFRESH MATERIALIZED VIEW CONCURRENTLY v", "CREATE INDEX i ON t (a)", "CLUSTER t",
          "REINDEX TABLE t", "ALTER DATABASE d SET a = 1", "SELECT 'VACUUM'",
          "PREPARE p AS SELECT 1", "ROLLBACK TO s",
          "DO $$ BEGIN CREATE TEMP TABLE t () ON COMMIT DROP; END $$"});
    rows(Platform::SqlServer, true, {"IF 1 = 1 CREATE DATABASE d", "BEGIN TRAN a"});
    rows(Platform::SqlServer, false,
         {"CREATE OR ALTER PROC p AS BEGIN TRAN; COMMIT", "SET @commit = 1"});
    rows(Platform::MySql, true, {"SET a = 1; START TRANSACTION"});
    rows(Platform::MySql, false, {"CREATE PROCEDURE p() BEGIN COMMIT; END"});
}

void ScriptSplittingTest::findsAutocommit()
{
    QFETCH(int, platform);
    QFETCH(QString, sql);
    QFETCH(bool, expected);
    const auto batches = rulesFor(Platform(platform)).split(sql, "a.sql");
    QVERIFY(batches.ok());
    QCOMPARE(batches->size(), 1);
    QCOMPARE(batches->first().needsAutocommit, expected);
}

void ScriptSplittingTest::lexesAnyText()
{
    const QStringList pieces{"'",  "\"",           "`",  "[",   "]", "$",  "$$", "\\",
                             "--", "/*",           "*/", "/*!", "#", "\n", " ",  ";",
                             "E",  "U&",           "{{", "}}",  "(", "1.", "GO", "DELIMITER ",
                             "é",  "BEGIN ATOMIC "};
    QRandomGenerator random(1); // NOLINT(cert-msc51-cpp): a failure must repeat.
    for (int round = 0; round < 3000; ++round) {
        QString text;
        for (int count = random.bounded(12); count > 0; --count)
            text += pieces.at(random.bounded(int(pieces.size())));
        const PlatformRules &rules = rulesFor(Platform(round % 3));
        QString joined;
        for (const Lexeme &lexeme : rules.lex(text))
            joined += lexeme.text;
        QCOMPARE(joined, text);
        const auto batches = rules.split(text, "a.sql");
        for (const QString &sql : batches.ok() ? sqlOf(*batches) : QStringList())
            QVERIFY2(!sql.isEmpty() && text.contains(sql), qPrintable(text));
        QCOMPARE(rules.unquoteName(rules.quoteName(text)), text);
    }
}

QUENCH_TEST(ScriptSplittingTest)
#include "script_splitting_test.moc"
