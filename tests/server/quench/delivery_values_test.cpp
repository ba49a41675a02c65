#include "tests/server/quench/scenario.h"
#include "tests/server/quench/seeded.h"
#include "tests/support/registry.h"

#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

class DeliveryValuesTest : public QObject
{
    Q_OBJECT

private slots:
    void arriveExactly_data();
    void arriveExactly();
    void thatDoNotFitAreNamed_data();
    void thatDoNotFitAreNamed();
    void missingRequiredValueIsNamed();
    void damagedFileChangesNothing_data();
    void damagedFileChangesNothing();
};

namespace {

constexpr auto ownTypes =
    "CREATE TYPE mood AS ENUM ('ok', 'so, so'); CREATE DOMAIN code AS varchar(3);"
    "CREATE DOMAIN blob AS bytea; CREATE DOMAIN positive AS int CHECK (VALUE > 0)";

void addValue(const char *name, const char *type, const char *json, const char *expected)
{
    QTest::newRow(name) << QString(type) << QByteArray(json) << QString(expected);
}

void addValueColumns()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QByteArray>("json");
    QTest::addColumn<QString>("expected");
}

} // namespace

void DeliveryValuesTest::arriveExactly_data()
{
    addValueColumns(); // Each expects the value of a SQL expression.
    addValue("largest integer", "bigint", "9223372036854775807", "9223372036854775807");
    addValue("integer from a spreadsheet", "int", "7.0", "7");
    addValue("integer in quotes", "int", "`-7`", "-7");
    addValue("long decimal", "numeric", "12345678901234567890.123456789012345678900",
             "12345678901234567890.123456789012345678900");
    addValue("padded decimal", "numeric(8,2)", "1.5000", "1.50");
    addValue("exponent", "numeric(8,2)", "1234.5e-1", "123.45");
    addValue("double", "float8", "0.30000000000000004", "0.1::float8 + 0.2");
    addValue("not a number", "float8", "`NaN`", "'NaN'");
    addValue("money", "money", "12.34", "12.34");
    addValue("boolean", "bool", "true", "true");
    addValue("bits", "bit(3)", "`101`", "B'101'");
    addValue("escapes", "text", R"(`a\tb\nc\\N\r\"q\" \\. \u00e9\ud83d\ude00`)",
             R"(E'a\tb\nc\\N\r"q" \\. é😀')");
    addValue("the word NULL", "text", "`NULL`", "'NULL'");
    addValue("empty text", "text", "``", "''");
    addValue("characters, not bytes", "varchar(2)", "`漢字`", "'漢字'");
    addValue("padded", "char(3)", "`a    `", "'a'");
    addValue("microseconds", "timestamp", "`2031-04-05T06:07:08.123456`",
             "'2031-04-05 06:07:08.123456'");
    addValue("offset", "timestamptz", "`2031-04-05T06:07:08+05:30`", "'2031-04-05 00:37:08Z'");
    addValue("date at midnight", "date", "`2031-04-05T00:00:00`", "'2031-04-05'");
    addValue("interval", "interval", "`1 mon 2 days 00:00:03`", "'1 month 2 days 3 seconds'");
    addValue("hex", "bytea", R"(`\\x00ff5c`)", R"('\x00ff5c')");
    addValue("base64", "bytea", "`AP9c`", R"('\x00ff5c')");
    addValue("base64 under a domain", "blob", "`AP9c`", R"('\x00ff5c'::bytea)");
    addValue("joined array", "text[]", R"(`a,b*,**NULL_VALUE_REPRESENTATION**,**,*q\"\\*,*NULL`)",
             R"(ARRAY['a,b', NULL, '', 'q"\', 'NULL'])");
    addValue("empty array", "_text", "``", "'{}'");
    addValue("array literal", "int[]", "`{{1,2},{3,NULL}}`", "ARRAY[[1,2],[3,NULL]]");
    addValue("array with bounds", "int[]", "`[0:1]={5,6}`", "'[0:1]={5,6}'");
    addValue("JSON array", "text[]", R"([`a]`, null, `{\u00e9}`])", "ARRAY['a]', NULL, '{é}']");
    addValue("array of decimals", "numeric[]", "[1.10, 12345678901234567890.5]",
             "ARRAY[1.10, 12345678901234567890.5]");
    addValue("array of enums", "mood[]", "`so, so*,*ok`", "ARRAY['so, so', 'ok']");
    addValue("nested JSON", "jsonb", "{`a`: [1.10, 99999999999999999999, null]}",
             R"('{"a": [1.10, 99999999999999999999, null]}')");
    addValue("JSON string", "json", R"(`say \"hi\"`)", R"('"say \"hi\""')");
    addValue("no equality", "point", "`(1,2)`", "point(1, 2)");
    addValue("xml", "xml", "`<a b='1'/>`", "'<a b=''1''/>'");
    addValue("text search", "tsvector", "`'cat':1`", "'cat:1'");
    addValue("enum", "mood", "`so, so`", "'so, so'");
}

// Through all three ways in: a copy into the empty table, an insert and an update.
void DeliveryValuesTest::arriveExactly()
{
    QFETCH(const QString, type);
    QFETCH(const QByteArray, json);
    QFETCH(const QString, expected);
    Scenario s;
    s.db.exec(ownTypes);
    const Seeded item{"item", "id int, value " + type + '?'};
    seed(s, item, "{`id`: 1, `value`: " + json + "}, {`id`: 2, `value`: null}");
    QUENCH_VERIFY_DEPLOYS(s);
    seed(s, item,
         "{`id`: 1, `value`: " + json + "}, {`id`: 2, `value`: " + json
             + "}, {`id`: 3, `value`: " + json + '}');
    QCOMPARE(deliveriesOf(s.plannedSteps()), QStringList{"item +1 ~1 -0"});
    QUENCH_VERIFY_DEPLOYS(s);
    QCOMPARE(s.db.rows("SELECT value FROM item"),
             QStringList(3, s.db.value("SELECT CAST(" + expected + " AS " + type + ')')));
    QUENCH_VERIFY_SETTLED(s);
}

void DeliveryValuesTest::thatDoNotFitAreNamed_data()
{
    addValueColumns(); // Each expects these words.
    addValue("too large", "smallint", "40000", "does not fit smallint");
    addValue("fraction", "int", "1.5", "does not fit integer");
    addValue("rounded", "numeric(5,2)", "1.234", "would be rounded");
    addValue("overflow", "numeric(5,2)", "1000", "does not fit numeric(5,2)");
    addValue("rounded in an array", "numeric(5,2)[]", "[1, 1.234]", "would be rounded");
    addValue("too long in an array", "varchar(3)[]", "`ab*,*abc `", "too long");
    addValue("rounded money", "money", "1.234", "would be rounded");
    addValue("more digits than a real has", "real", "16777217", "would be rounded");
    addValue("too long", "varchar(3)", "`abcd`", "too long");
    addValue("too long by a space", "varchar(3)", "`abc `", "too long");
    addValue("too long for a domain", "code", "`abcd`", "too long");
    addValue("against a domain", "positive", "-1", "positive_check");
    addValue("NUL", "text", R"(`a\u0000`)", "NUL");
    addValue("offset lost", "timestamp", "`2031-04-05T06:07:08-03:00`", "would lose its offset");
    addValue("time lost", "date", "`2031-04-05T06:00:00`", "would be rounded");
    addValue("fraction lost", "timestamp(0)", "`2031-04-05T06:07:08.5`", "would be rounded");
    addValue("no such day", "date", "`2031-02-30`", "out of range");
    addValue("no such label", "mood", "`great`", "invalid input value for enum");
    addValue("zone name lost", "timestamp", "`2031-04-05 06:07:08 PST`", "would lose its offset");
    addValue("plain text for bytes", "bytea", "`hello`", "base64");
    addValue("not base64", "bytea", "`*?`", "base64");
}

void DeliveryValuesTest::thatDoNotFitAreNamed()
{
    QFETCH(const QString, type);
    QFETCH(const QByteArray, json);
    QFETCH(const QString, expected);
    Scenario s;
    s.db.exec(ownTypes);
    const Seeded item{"item", "id int, value " + type + '?'};
    const QByteArray faulty =
        "{`id`: 1},\n{`id`: 2},\n\n{`id`: 3, `value`: " + json + "},\n{`id`: 4}";
    const QString place = "Templates/Main/item.tabledata:4: ";
    seed(s, item, faulty);
    QString problems = problemsOf(s.deploy());
    QVERIFY2(problems.contains(place) && problems.contains("Row 3, column value")
                 && problems.contains(expected),
             qUtf8Printable(problems));

    // Once the table has rows, the plan finds it too, and the database is refused.
    seed(s, item, "{`id`: 9}");
    QUENCH_VERIFY_DEPLOYS(s);
    seed(s, item, faulty);
    QVERIFY(s.plan().hasErrors());
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Refused);
    problems = problemsOf(report);
    QVERIFY2(problems.contains(place) && problems.contains("Row 3, column value")
                 && problems.contains(expected),
             qUtf8Printable(problems));
    QCOMPARE(rowsOf(s, "item"), QStringList{"9|NULL"});
}

void DeliveryValuesTest::missingRequiredValueIsNamed()
{
    Scenario s;
    seed(s, {"item", "id int, label text"}, "{`id`: 1, `label`: `a`}, {`id`: 2}");
    QUENCH_VERIFY_HAS(problemsOf(s.plan()), "Row 2, column label: it has no value");
}

void DeliveryValuesTest::damagedFileChangesNothing_data()
{
    QTest::addColumn<QByteArray>("content");
    QTest::newRow("cut short") << QByteArray(R"([{"id": 2}, {"id": 3)");
    QTest::newRow("cut between rows") << QByteArray(R"([{"id": 2},)");
    QTest::newRow("no bytes") << QByteArray();
    QTest::newRow("not a list") << QByteArray(R"({"id": 2})");
    QTest::newRow("merge conflict") << QByteArray("[{\"id\": 2},\n<<<<<<< ours\n{\"id\": 3}]");
}

void DeliveryValuesTest::damagedFileChangesNothing()
{
    QFETCH(const QByteArray, content);
    Scenario s;
    seed(s, {"item", "id int", "Insert/Update/Delete"}, "{`id`: 1}");
    QUENCH_VERIFY_DEPLOYS(s);
    s.write("item.tabledata", content);
    s.write("Before/a.sql", "DELETE FROM item");
    const RunReport report = s.deploy();
    QUENCH_VERIFY_OUTCOME(report, Refused);
    QUENCH_VERIFY_HAS(problemsOf(report), "item.tabledata");
    QCOMPARE(rowsOf(s, "item"), QStringList{"1"});
}

QUENCH_TEST(DeliveryValuesTest)

#include "delivery_values_test.moc"
