#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/data_loader.h"
#include "engine/dialect/row_selection.h"
#include "engine/dialects/dialect_registry.h"
#include "tests/server/mysql/mysql_scenario.h"
#include "tests/support/registry.h"

#include <QBuffer>
#include <QTest>

using namespace Quench;
using namespace Quench::Testing;

// Rows leave one database by export and enter another by delivery. The server compares them.
class RowExportTest : public QObject
{
    Q_OBJECT

private slots:
    void postgresValuesRoundTrip_data();
    void postgresValuesRoundTrip();
    void mySqlValuesRoundTrip_data();
    void mySqlValuesRoundTrip();
    void writesChosenRowsInKeyOrder();
    void refusesRowsHiddenByAPolicy();
    void aFilterCannotWrite();
    void aFullDiskEndsTheQuery();
};

namespace {

struct Source
{
    Source(const Target &server, const QString &database, const ObjectName &table)
        : connection(std::move(*dialectFor(server.platform)
                                    .connect(server, {.database = database, .readOnly = true})))
        , selection{connection->catalog().readCatalog({{table}})->schema.tables.value(0),
                    {"id", "value"},
                    {"id"}}
    {
    }

    // The file, or the failure.
    QByteArray exported() const
    {
        QBuffer file;
        file.open(QIODevice::WriteOnly);
        const Result<qint64> count = connection->loader().exportRows(selection, file);
        return count.ok() ? file.data() : count.errorText().toUtf8();
    }

    std::unique_ptr<Connection> connection;
    RowSelection selection;
};

class FullDisk : public QIODevice
{
protected:
    qint64 readData(char * /*data*/, qint64 /*size*/) override { return -1; }
    qint64 writeData(const char * /*data*/, qint64 /*size*/) override { return -1; }
};

void addType(const char *type, const QStringList &values)
{
    QTest::newRow(type) << QString(type) << values;
}

QString insertion(const QStringList &values)
{
    QString sql = "INSERT INTO item VALUES (0, NULL)";
    for (qsizetype i = 0; i < values.size(); ++i)
        sql += QString(", (%1, ").arg(i + 1) + values[i] + ')';
    return sql;
}

void declareItem(const PackageScenario &scenario, const QString &type, const QByteArray &rows)
{
    scenario.writeTable(
        "item",
        "`ContentFile`: `item.tabledata`, `MergeType`: `Insert/Update/Delete`, `Columns`: ["
        "{`Name`: `id`, `DataType`: `int`}, {`Name`: `value`, `Nullable`: true, `DataType`: `"
            + type.toUtf8()
            + "`}], `Indexes`: [{`Name`: `pk`, `PrimaryKey`: true, `IndexColumns`: `id`}]");
    scenario.write("item.tabledata", rows);
}

} // namespace

void RowExportTest::postgresValuesRoundTrip_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QStringList>("values");
    addType("bigint", {"-9223372036854775807 - 1", "9223372036854775807"});
    addType("numeric", {"'NaN'", "'-Infinity'", "1.500", "1e400", "1e-400", "-0.5"});
    addType("real", {"'NaN'", "'Infinity'", "'-0'", "0.1", "3.4028235e38", "1e-45", "16777216"});
    addType("float8", {"0.1::float8 + 0.2", "5e-324", "1.7976931348623157e308", "1e23"});
    addType("money", {"1234567.89", "-0.01", "'-92233720368547758.08'"});
    addType("bool", {"true", "false"});
    addType("text", {"''", "'{{Database}}'", R"(E'a\tb\r\n\\N "q" \x01 \uFEFF\uFFFF😀')", "'null'",
                     R"('{"$verbatim":"x"}')", R"(E'\uFEFFmark')", "'*,*'"});
    addType("char(4)", {"'a'", "''"});
    addType("bytea", {"''", R"('\x00ff5c')", R"('\xfffe')"});
    addType("varbit", {"B''", "B'0010'"});
    addType("bit(3)", {"B'001'"});
    const QStringList json{"'null'",
                           "'\"null\"'",
                           "'\"\"'",
                           "'true'",
                           "'1.10'",
                           "'1e400'",
                           "'[]'",
                           R"('{"b": 1,  "a": [null, "\u00e9\/"], "b": 2}')",
                           R"('{"a":[1,{}]}')",
                           R"('{"$verbatim":"x"}')",
                           R"('"a\bb\u001f"')",
                           R"(E'"\uFEFFx"')",
                           "(repeat('[', 300) || repeat(']', 300))::jsonb::json"};
    addType("json", json);
    addType("jsonb", json);
    addType("text[]", {"ARRAY['a*,*b', NULL, 'NULL', '', '*NULL_VALUE_REPRESENTATION*', '\"{,\\']",
                       "'{}'", "'{{a,b},{c,d}}'", "'[0:1]={a,b}'"});
    addType("jsonb[]", {"ARRAY['null', NULL, '{\"a\": 1}']::jsonb[]"});
    addType("bytea[]", {R"(ARRAY['\x00ff'::bytea, ''])"});
    addType("timestamptz[]", {"ARRAY['2031-04-05 06:07:08.5+02'::timestamptz]"});
    addType("box[]", {"ARRAY[box '(1,1),(0,0)', box '(2,2),(0,0)']"});
    addType("timestamptz", {"'2031-10-26 02:30:00.123456+02'", "'infinity'",
                            "'0044-03-15 12:00Z BC'", "'1850-01-01 00:00Z'"});
    addType("timestamp", {"'12031-04-05 06:07:08'", "'0044-03-15 12:00 BC'", "'-infinity'"});
    addType("date", {"'2031-04-05'", "'0044-03-15 BC'"});
    addType("time", {"'24:00'", "'00:00:00.000001'"});
    addType("timetz", {"'10:00+05:30'"});
    addType("interval", {"'-1 day +2 hours'", "'-1 year -2 days -3 seconds'", "'1 mon -1 day'"});
    addType("tstzrange", {"'empty'", "'[2031-04-05 06:00+02,)'"});
    addType("int4multirange", {"'{[1,3),[5,9)}'", "'{}'"});
    addType("pair", {"ROW(NULL, NULL)", R"(ROW('a,"b"', '2031-04-05 06:00+02'))"});
    addType("blob", {R"('\x00ff')"});
    addType("polygon", {"'((0.1,0.30000000000000004),(1,1),(1,0))'"});
    addType("xml", {"'<a b=\"c\"> &amp; </a>text'"});
    addType("inet", {"'10.0.0.1'", "'10.0.0.1/8'"});
    addType("tsvector", {"'a:1A b'"});
}

void RowExportTest::postgresValuesRoundTrip()
{
    QFETCH(const QString, type);
    QFETCH(const QStringList, values);
    const QString types =
        "CREATE TYPE pair AS (a text, b timestamptz); CREATE DOMAIN blob AS bytea";
    const ScratchDatabase origin;
    origin.exec(types + "; CREATE TABLE item (id int PRIMARY KEY, value " + type + ");"
                + insertion(values));
    const QByteArray plain = Source(testServer(), origin.name(), {"public", "item"}).exported();
    for (const char *setting :
         {"TimeZone = 'Asia/Kathmandu'", "IntervalStyle = sql_standard", "DateStyle = German",
          "bytea_output = escape", "extra_float_digits = -5"})
        origin.exec("ALTER DATABASE " + origin.name() + " SET " + setting);
    QCOMPARE(Source(testServer(), origin.name(), {"public", "item"}).exported(), plain);

    Scenario copy;
    copy.db.exec(types);
    declareItem(copy, type, plain);
    QUENCH_VERIFY_DEPLOYS(copy);
    const QString query = "SELECT id, value IS NULL, value FROM item ORDER BY id";
    QCOMPARE(copy.db.rows(query), origin.rows(query));
    QUENCH_VERIFY_SETTLED(copy);
}

void RowExportTest::mySqlValuesRoundTrip_data()
{
    QTest::addColumn<QString>("type");
    QTest::addColumn<QStringList>("values");
    addType("bigint unsigned", {"18446744073709551615", "0"});
    addType("int(5) unsigned zerofill", {"42", "0"});
    addType("decimal(65,30)",
            {"-12345678901234567890123456789012345.000000000000000000000000000001"});
    addType("float", {"0.1", "16777216", "1.2345678", "3.4028234e38", "1e-38", "7.038531e-26"});
    addType("float(10,2)", {"1234567.75", "-0.01"});
    addType("double", {"0.1e0 + 0.2e0", "1.7976931348623157e308", "5e-324"});
    addType("bit(64)", {"18446744073709551615", "0", "49"});
    addType("year", {"0", "1901", "2155"});
    addType("varchar(30) CHARACTER SET utf8mb4",
            {"''", "'{{Database}}'", R"('a\0b\\''\n😀 ')", R"('{"$verbatim":"x"}')"});
    addType("varchar(9) CHARACTER SET latin1", {"'é€'"});
    addType("binary(3)", {"X'00ff'"});
    addType("blob", {"''", "X'00ff5c27'"});
    addType("date", {"'0000-00-00'", "'2031-00-00'", "'0000-01-01'", "'2031-04-05'"});
    addType("datetime(6)", {"'0000-00-00 00:00:00'", "'2031-04-00 01:02:03.000004'",
                            "'9999-12-31 23:59:59.999999'"});
    addType("timestamp(3)", {"'0000-00-00 00:00:00'", "'2031-04-05 06:07:08.009'"});
    addType("time(2)", {"'-838:59:59'", "'00:00:00.01'"});
    addType("enum('a','b,c','')", {"'b,c'", "''"});
    addType("set('a','b')", {"''", "'b,a'"});
    addType("json", {"'null'", "'\"null\"'", R"('{"b": 1,  "a": [null]}')", R"('{"a":1.10}')",
                     R"('{"$verbatim":"x"}')"});
    addType("geometry", {"POINT(1, 2)", "POINT(0.1e0 + 0.2e0, 1e-300)",
                         "ST_GeomFromText('LINESTRING(0 0,1 1)', 4326)",
                         "ST_GeomFromText('GEOMETRYCOLLECTION EMPTY')"});
}

void RowExportTest::mySqlValuesRoundTrip()
{
    QFETCH(const QString, type);
    QFETCH(const QStringList, values);
    const MySqlDatabase origin;
    origin.exec("SET sql_mode = 'STRICT_ALL_TABLES'; CREATE TABLE item (id int PRIMARY KEY, value "
                + type + " NULL);" + insertion(values));
    origin.exec("SET GLOBAL time_zone = '+05:45'");
    const QByteArray rows = Source(mySqlServer(), origin.name(), {{}, "item"}).exported();
    origin.exec("SET GLOBAL time_zone = DEFAULT");

    MySqlScenario copy;
    declareItem(copy, type, rows);
    QUENCH_VERIFY_DEPLOYS(copy);
    const QString value = type == "float" ? "value + 0e0" : "HEX(CAST(value AS BINARY))";
    const QString query = "SELECT id, " + value + " FROM item ORDER BY id";
    QCOMPARE(copy.db.rows(query), origin.rows(query));
    QUENCH_VERIFY_SETTLED(copy);
}

void RowExportTest::writesChosenRowsInKeyOrder()
{
    const ScratchDatabase db;
    db.exec("CREATE TABLE item (id int PRIMARY KEY, value jsonb); CREATE TABLE heir () INHERITS "
            "(item); INSERT INTO heir VALUES (4); "
            "INSERT INTO item VALUES (10, '{\"a\": 1}'), (9, 'null'), (1, '1'), (2, NULL)");
    Source source(testServer(), db.name(), {"public", "item"});
    source.selection.filterSql = "\"Target\".id > 1 -- not the first";
    QCOMPARE(source.exported(), R"([
{"id":2,"value":null},
{"id":9,"value":{"$verbatim":"null"}},
{"id":10,"value":{"a":1}}
]
)");
    source.selection.filterSql = "false";
    QCOMPARE(source.exported(), "[]\n");
    source.selection.orderBy << "missing";
    QUENCH_VERIFY_HAS(source.exported(), "no column \"missing\"");
}

void RowExportTest::refusesRowsHiddenByAPolicy()
{
    const ScratchDatabase db;
    const Target reader = createPasswordLogin("row_export_reader", "secret");
    db.exec("CREATE TABLE item (id int, value int); INSERT INTO item VALUES (1, 1); "
            "GRANT SELECT ON item TO PUBLIC; ALTER TABLE item ENABLE ROW LEVEL SECURITY");
    QUENCH_VERIFY_HAS(Source(reader, db.name(), {"public", "item"}).exported(),
                      "row-level security");
}

void RowExportTest::aFilterCannotWrite()
{
    const ScratchDatabase db;
    db.exec("CREATE TABLE item (id serial, value int); INSERT INTO item (value) VALUES (1)");
    Source source(testServer(), db.name(), {"public", "item"});
    source.selection.filterSql = "nextval('item_id_seq') > 0";
    QUENCH_VERIFY_HAS(source.exported(), "read-only");
    QCOMPARE(db.value("SELECT last_value FROM item_id_seq"), "1");
}

void RowExportTest::aFullDiskEndsTheQuery()
{
    const ScratchDatabase postgres;
    postgres.exec("CREATE TABLE item AS SELECT id, repeat('x', 999) AS value "
                  "FROM generate_series(1, 999) AS id");
    const MySqlDatabase mySql;
    mySql.exec(
        "CREATE TABLE item WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n "
        "WHERE id < 999) SELECT id, repeat('x', 999) AS value FROM n");
    Source first(testServer(), postgres.name(), {"public", "item"});
    Source second(mySqlServer(), mySql.name(), {{}, "item"});
    for (const Source *source : {&first, &second}) {
        FullDisk disk;
        disk.open(QIODevice::WriteOnly);
        QUENCH_VERIFY_HAS(
            source->connection->loader().exportRows(source->selection, disk).errorText(),
            "Cannot write the rows");
        QCOMPARE(source->exported().count('\n'), 1001);
    }
}

QUENCH_TEST(RowExportTest)

#include "row_export_test.moc"
