#include "engine/tokens/secrets.h"
#include "tests/engine/package_fixture.h"
#include "tests/support/registry.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace Quench;
using Testing::PackageFixture;

class TokenResolutionTest : public QObject
{
    Q_OBJECT

private slots:
    void escapes_data();
    void escapes();
    void reportsUses();
    void hidesSecrets();
    void followsPrecedence();
    void readsTags();
    void describesTablesOnDemand();
    void resolvesExtensions();
    void reportsFaults_data();
    void reportsFaults();
};

void TokenResolutionTest::escapes_data()
{
    QTest::addColumn<int>("platform");
    QTest::addColumn<QString>("sql");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("expected");
    const auto row = [](Platform platform, const char *sql, const char *value,
                        const char *expected) {
        QTest::addRow("%d %s", int(platform), sql) << int(platform) << sql << value << expected;
    };
    const Platform pg = Platform::PostgreSql;
    row(pg, "x = {{v}}", "'a'", "x = 'a'");
    row(pg, "'Mr {{V}}' || {{V}}", "D'A\\", "'Mr D''A\\' || D'A\\");
    row(pg, "E'a {{V}}'", "D'A\\", "E'a D''A\\\\'");
    row(pg, "\"{{V}}\"", "a\"'", "\"a\"\"'\"");
    row(pg, "-- it's\n{{V}}", "'", "-- it's\n'");
    row(pg, "-- {{V}}\nx", "a\nDROP", "-- a DROP\nx");
    row(pg, "/*{{V}}*/", "a*/b/", "/*a* /b/ */");
    row(pg, "DO $$ x := 'a {{V}}'; $$", "D'A", "DO $$ x := 'a D''A'; $$");
    row(pg, "DO $$ x := '{{V}}'; $$", "a$$b", "DO $q1$ x := 'a$$b'; $q1$");
    row(pg, "SELECT $${{V}}$$", "5$", "SELECT $q1$5$$q1$");
    row(pg, "DO $a$ f($b${{V}}$b$) $a$", "$a$$b$", "DO $q2$ f($q1$$a$$b$$q1$) $q2$");
    row(pg, "SELECT $$It's {{V}}'s$$", "D'A", "SELECT $$It's D'A's$$");
    row(pg, "'{{{V}}}'", "1,2", "'{1,2}'");
    row(pg, "'{{ V }} {{a,b}} {{V\n}} {{V'", "x", "'{{ V }} {{a,b}} {{V\n}} {{V'");
    row(pg, "{{V}}", "{{V}}!", "{{V}}!");
    row(Platform::MySql, "'a {{V}}' \"{{V}}\"", "'\\\"", "'a ''\\\\\"' \"'\\\\\"\"\"");
    row(Platform::MySql, "/*!50003 '{{V}}' */", "'", "/*!50003 '''' */");
    row(Platform::SqlServer, "N'a {{V}}' [{{V}}]", "']\\", "N'a '']\\' [']]\\]");
}

void TokenResolutionTest::escapes()
{
    QFETCH(int, platform);
    QFETCH(QString, sql);
    QFETCH(QString, value);
    QFETCH(QString, expected);
    TokenSet tokens;
    tokens.insert({"V", value});
    QCOMPARE(tokens.resolve(sql, rulesFor(Platform(platform)), Secrets::Reveal).text, expected);
}

void TokenResolutionTest::reportsUses()
{
    TokenSet tokens;
    tokens.insert({"A", "$$'"});
    tokens.insert({"DbPassword", "hunter2"});
    tokens.insert({.name = "Q", .querySql = "SELECT 1"});
    const ResolvedText resolved =
        tokens.resolve("DO $$ '{{A}}' {{No}} $$ {{DbPassword}} {{Q}} {{a}}",
                       rulesFor(Platform::PostgreSql), Secrets::Withhold);
    QStringList uses;
    for (const TokenUse &use : resolved.uses) {
        uses << QString::number(int(use.known)) + QString::number(int(use.replaced))
                    + resolved.text.mid(use.resolvedOffset, use.resolvedLength);
    }
    QCOMPARE(uses, (QStringList{"11$$''", "00{{No}}", "10{{DbPassword}}", "10{{Q}}", "11$$'"}));
}

void TokenResolutionTest::hidesSecrets()
{
    TokenSet tokens;
    tokens.insert({"Api_Key", "o'clock"});
    tokens.insert({"Pwd", "ab"});
    tokens.insert({"Region", "north"});
    QCOMPARE(tokens.redact("north: o'clock 'o''clock' ab table"), "north: *** '***' *** table");
    QCOMPARE(maskPasswords("at mysql://me:p@ss@db:1/x now"), "at mysql://me:***@db:1/x now");
    QCOMPARE(maskPasswords("Host=a;Password=b c;Pwd='d;e'"), "Host=a;Password=***;Pwd=***");
    QCOMPARE(maskPasswords("password=b host=c"), "password=*** host=c");
}

void TokenResolutionTest::followsPrecedence()
{
    const PackageFixture fixture;
    fixture.writeProduct(R"("ScriptTokens": {"A": "product", "B": "product", "C": 3},)");
    fixture.writeTemplate(R"("ScriptTokens": {"b": "template"},)");
    const auto package = fixture.load({{"a", "file", TokenOrigin::SettingsFile},
                                       {"A", "flag"},
                                       {"B", "flag"},
                                       {"C", ""},
                                       {"D", "x"}});
    QVERIFY(package.ok());
    const auto resolved = [&package](const QString &path) {
        const QString sql = "{{A}} {{B}} {{C}} {{D}} {{ProductName}} {{TemplateName}}";
        return package->tokensFor(path)
            .resolve(sql, rulesFor(Platform::PostgreSql), Secrets::Reveal)
            .text;
    };
    QCOMPARE(resolved("Jobs/a.sql"), "flag flag 3 {{D}} Shop {{TemplateName}}");
    QCOMPARE(resolved("Templates/Main/Views/a.sql"), "flag template 3 {{D}} Shop Main");
    QCOMPARE(
        PackageFixture::brief(package->problems),
        "warning token.override; warning token.override; warning token.override Template.json:1");
}

void TokenResolutionTest::readsTags()
{
    const PackageFixture fixture;
    fixture.writeProduct(
        R"("ScriptTokens": {"Db": "o'a", "Q": "<*Query*>SELECT '{{Db}}'", "Bin": "<*BinaryFile*>b.bin"},)");
    fixture.writeTemplate(
        R"("ScriptTokens": {"Db": "b", "F": "<*file*> Seed\\A.TXT ", "QF": "<*QueryFile*>seed/q.sql"},)");
    fixture.write("b.bin", "\x0A\xFF");
    fixture.writeInMain("seed/a.txt", "\xEF\xBB\xBFx\r\ny");
    fixture.writeInMain("seed/q.sql", "SELECT 2");
    LOAD_CLEAN(fixture);
    const TokenSet &tokens = package->templates.first().tokens;
    QCOMPARE(package->product.tokens.find("Q")->querySql, "SELECT 'o''a'");
    QCOMPARE(tokens.find("Q")->querySql, "SELECT 'b'");
    QVERIFY(!tokens.find("Q")->value);
    QCOMPARE(tokens.find("QF")->querySql, "SELECT 2");
    QCOMPARE(tokens.find("F")->value.value_or(""), "x\ny");
    QCOMPARE(tokens.find("Bin")->value.value_or(""), "E'\\\\x0AFF'::bytea");
}

void TokenResolutionTest::describesTablesOnDemand()
{
    const PackageFixture fixture;
    fixture.writeTemplate(R"("ScriptTokens": {"One": "<*SpecificTable*>\"Public\".T"},)");
    fixture.writeInMain("Tables/t.json", R"({"name": "t", /* c */ "Extensions": {"x": "<"},
        "columns": [{"name": "a", "datatype": "int", "nullable": "true"},]})");
    fixture.writeInMain("Views/v.sql", "SELECT '{{TableSchema}}', {{ServerMajorVersion}}");
    fixture.write("After Product/a.sql", "SELECT '{{TableXml_Main}}', '{{ObjectScripts_Main}}'");
    LOAD_CLEAN(fixture);
    const auto valueOf = [](const TokenSet &tokens, const QString &name) {
        return tokens.find(name) == nullptr ? QByteArray()
                                            : tokens.find(name)->value.value_or("").toUtf8();
    };
    const TokenSet &tokens = package->templates.first().tokens;
    const QJsonValue table = QJsonDocument::fromJson(valueOf(tokens, "TableSchema"))[0];
    QCOMPARE(table["Schema"].toString(), "public");
    QCOMPARE(table["Columns"][0]["Nullable"], QJsonValue(true));
    QCOMPARE(QJsonDocument::fromJson(valueOf(tokens, "One")).object(), table.toObject());
    QVERIFY(tokens.find("TableXml") == nullptr);
    QVERIFY(valueOf(package->product.tokens, "TableXml_Main")
                .startsWith("<Tables><Table><Name>t</Name><Extensions><x>&lt;</x>"));
    QVERIFY(valueOf(package->product.tokens, "ObjectScripts_Main").contains("Views/v.sql"));
}

void TokenResolutionTest::resolvesExtensions()
{
    const PackageFixture fixture;
    fixture.writeProduct(R"("ScriptTokens": {"Who": "D'A"},)");
    fixture.writeInMain("Tables/t.json", R"({"Name": "t", "Extensions": {"Keep": {"Days": 30}},
        "Columns": [{"Name": "a", "DataType": "text", "Default": "'{{Table.Keep.Days}} {{Tags}} {{Who}}'",
                     "Extensions": {"Tags": ["x", "y"], "Who": "loses"}}]})");
    LOAD_CLEAN(fixture);
    QCOMPARE(package->templates[0].schema.tables[0].columns[0].defaultSql, "'30 x,y D''A'");
}

void TokenResolutionTest::reportsFaults_data()
{
    QTest::addColumn<QByteArray>("tokens");
    QTest::addColumn<QByteArray>("script");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char *tokens, const char *script, const char *expected) {
        QTest::addRow("%s %s", tokens, script)
            << QByteArray(tokens) << QByteArray(script) << expected;
    };
    row("", "a;\nb\n{{Nope}} {{Nope}}", "warning token.unknown v.sql:3");
    row("", "SELECT '{{ns,urn:x}}', '{{1,2},{3,4}}' /* {{Nope}} */", "");
    row(R"("A": "<*File*>none")", "", "error file.missing Product.json:1");
    row(R"("A": "<*File*>../x")", "", "error file.outside Product.json:1");
    row(R"("A": "<*Fiel*>x")", "", "error token.tag Product.json:1");
    row(R"("A": "<*Query*> ")", "", "error token.tag Product.json:1");
    row(R"("A": "<*SpecificTable*>none")", "", "error token.tag Product.json:1");
    row(R"("A": "<*Query*>a", "B": "<*Query*>{{A}}")", "{{B}}",
        "warning token.no-value Product.json:1");
    row(R"("productname": "x")", "", "error token.reserved Product.json:1");
    row(R"("A": "x", "a": "y")", "", "error json.duplicate-key Product.json:1");
}

void TokenResolutionTest::reportsFaults()
{
    QFETCH(QByteArray, tokens);
    QFETCH(QByteArray, script);
    QFETCH(QString, expected);
    const PackageFixture fixture;
    fixture.writeProduct("\"ScriptTokens\": {" + tokens + "},");
    fixture.writeInMain("Views/v.sql", script);
    QCOMPARE(PackageFixture::brief(fixture.load()->problems), expected);
}

QUENCH_TEST(TokenResolutionTest)
#include "token_resolution_test.moc"
