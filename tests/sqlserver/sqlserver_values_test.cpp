#include "engine/dialects/sqlserver/login.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/value_encoder.h"
#include "tests/support/registry.h"

#include <QTest>

namespace Quench::Testing {

class SqlServerValuesTest : public QObject
{
    Q_OBJECT

private slots:
    void spellsTypes_data();
    void spellsTypes();
    void encodesCells_data();
    void encodesCells();
    void keepsABackslashBeforeALineBreak();
    void writesConnectionStrings_data();
    void writesConnectionStrings();
    void hasFreeTdsVerifyByDefault();
};

void SqlServerValuesTest::spellsTypes_data()
{
    QTest::addColumn<QString>("spelled");
    const QList<std::pair<const char *, QString>> types{
        {"DECIMAL(8, 2)", "decimal(8,2)"},
        {"dec", "decimal(18,0)"},
        {"[NVARCHAR] (MAX)", "nvarchar(max)"},
        {"national character varying(5)", "nvarchar(5)"},
        {"VARCHAR", "varchar(1)"},
        {"DATETIME2", "datetime2(7)"},
        {"time(0)", "time(0)"},
        {"float(24)", "real"},
        {"DOUBLE PRECISION", "float"},
        {"ROWVERSION", "timestamp"},
        {"SYSNAME", "sysname"},
        {"XML([a].[B])", "xml([a].[B])"},
        {"PHONE", "PHONE"}};
    for (const auto &[declared, spelled] : types)
        QTest::newRow(declared) << spelled;
}

void SqlServerValuesTest::spellsTypes()
{
    QTEST(SqlServer::parseType(QTest::currentDataTag()).text, "spelled");
}

void SqlServerValuesTest::encodesCells_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QString>("value");
    QTest::addColumn<QString>("literal"); // Empty where it is refused.
    const QList<QStringList> rows{
        {"bigint", "9223372036854775807", "N'9223372036854775807'"},
        {"bigint", "9223372036854775808"},
        {"tinyint", "-1"},
        {"sql_variant", "1"},
        {"int", "1.5"},
        {"int", ""},
        {"int", "12e2", "N'1200'"},
        {"decimal(6,4)", "-1.5e-3", "N'-0.0015'"},
        {"decimal(4,2)", "10.500", "N'10.5'"},
        {"decimal(4,2)", "100"},
        {"money", "0.00001"},
        {"real", "0.15", "N'0.15'"},
        {"real", "16777217"},
        {"bit", "true", "N'1'"},
        {"bit", "2"},
        {"nchar(2)", "😀", "N'😀'"},
        {"nchar(2)", "a😀"},
        {"varchar(9)", "it's", "N'it''s'"},
        {"varchar(9)", "a\\\nb", "CAST(N'' AS nvarchar(max)) + N'a\\' + N'\nb'"},
        {"varbinary(3)", "AP8A", "0x00ff00"},
        {"varbinary(2)", "AP8A"},
        {"image", "no base64!"},
        {"datetime", "2031-04-05", "N'2031-04-05T00:00:00.000'"},
        {"datetime", "2031-04-05 06:07:08.997", "N'2031-04-05T06:07:08.997'"},
        {"datetime", "2031-04-05T06:07:08.999"},
        {"datetime2(0)", "2031-04-05T06:07:08.5"},
        {"datetime2", "2031-04-05T06:07:08+02:00"},
        {"smalldatetime", "2031-04-05T06:07:08"},
        {"datetimeoffset(1)", "2031-04-05T06:07:08.5Z", "N'2031-04-05T06:07:08.5Z'"},
        {"date", "2031-04-05T00:00:00", "N'2031-04-05'"},
        {"date", "2031-04-05T01:00:00"},
        {"date", "2031-02-30"},
        {"date", "04/05/2031"},
        {"time(0)", "06:07", "N'06:07:00'"},
        {"uniqueidentifier", "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11ff"},
        {"xml", "<?xml version='1.0' encoding='utf-8'?><a/>", "N'<a/>'"}};
    for (const QStringList &row : rows)
        QTest::newRow(qUtf8Printable(row[0] + ' ' + row[1].simplified()))
            << row[0] << row[1] << row.value(2);
}

void SqlServerValuesTest::encodesCells()
{
    QFETCH(const QString, type);
    QFETCH(const QString, value);
    SqlServer::ValueEncoder encoder(Column{.name = "a", .type = type});
    const bool fits = encoder.encode({CellKind::String, value.toStdString()});
    QTEST(fits ? cellText(encoder.text()) : QString(), "literal");
}

void SqlServerValuesTest::keepsABackslashBeforeALineBreak()
{
    QCOMPARE(SqlServer::rules().quoteString("a\\\r\nb\\c"), "N'a\\\\\r\n\r\nb\\c'");
}

void SqlServerValuesTest::writesConnectionStrings_data()
{
    QTest::addColumn<QString>("url");
    QTest::addColumn<QStringList>("drivers");
    QTest::addColumn<QString>("expected"); // Or the error's code.
    const QStringList all{"ODBC Driver 18 for SQL Server", "FreeTDS",
                          "ODBC Driver 17 for SQL Server"};
    QTest::newRow("Microsoft's newest, encrypted")
        << "sqlserver://u:p%3B%7D@db:1444" << all
        << "DRIVER={ODBC Driver 18 for SQL Server};APP={Quench Studio};CONNECTRETRYCOUNT=0;"
           "DATABASE={a;b};ENCRYPT=yes;PWD={p;}}};SERVER=tcp:db,1444;UID=u;";
    QTest::newRow("integrated, to an instance")
        << "sqlserver://db%5Cone?trustservercertificate=true&SecondaryServers=x" << all
        << "DRIVER={ODBC Driver 18 for SQL Server};APP={Quench Studio};CONNECTRETRYCOUNT=0;"
           "DATABASE={a;b};ENCRYPT=yes;SERVER=tcp:db\\one;TRUSTED_CONNECTION=yes;"
           "TRUSTSERVERCERTIFICATE=yes;";
    QTest::newRow("FreeTDS")
        << "sqlserver://u:p@db?TrustServerCertificate=yes" << QStringList{"FreeTDS"}
        << "DRIVER=FreeTDS;APP={Quench Studio};CLIENTCHARSET=UTF-8;DATABASE={a;b};"
           "ENCRYPTION=require;PORT=1433;PWD=p;SERVER=db;TDS_VERSION=7.4;UID=u;";
    QTest::newRow("no driver") << "sqlserver://db" << QStringList{"SQLite3"} << "connection.driver";
    QTest::newRow("a mistyped value") << "sqlserver://db?Encrypt=ye" << all << "connection.option";
    QTest::newRow("a keyword that is none")
        << "sqlserver://db?a%3Bb=1" << all << "connection.option";
}

void SqlServerValuesTest::writesConnectionStrings()
{
    QFETCH(const QString, url);
    QFETCH(const QStringList, drivers);
    const Result<QString> text = SqlServer::connectionString(*parseTargetUrl(url), "a;b", drivers);
    QTEST(text.ok() ? *text : text.diagnostics().first().code, "expected");
}

void SqlServerValuesTest::hasFreeTdsVerifyByDefault()
{
    const Result<QString> text =
        SqlServer::connectionString(*parseTargetUrl("sqlserver://u@db"), "d", {"FreeTDS"});
    QVERIFY(text.ok() && text->contains(";ENCRYPTION=require;") && !text->contains(";SERVER="));
    QFile file(qEnvironmentVariable("FREETDSCONF"));
    QVERIFY(file.open(QIODevice::ReadOnly));
    const QString entry = text->section("SERVERNAME=", 1).section(';', 0, 0);
    QCOMPARE(QString::fromUtf8(file.readAll()),
             '[' + entry + "]\nhost = db\nca file = system\ncheck certificate hostname = yes\n");
}

QUENCH_TEST(SqlServerValuesTest)

} // namespace Quench::Testing

#include "sqlserver_values_test.moc"
