#include "tests/benchmark/workload_files.h"

#include <QJsonArray>

#include <random>

// Types and expressions are spelled as people write them, not as the server does, and names and
// literals differ from table to table: the engine gains nothing here from seeing a text twice.
namespace Quench::Benchmark {
namespace {

struct ColumnSpec
{
    QString name;
    QString type;
    QString defaultSql;
    bool nullable = false;
};

struct IndexSpec
{
    QString name;
    QString keys;
    QString filter;
    bool unique = false;
};

struct TableSpec
{
    QString name;
    QString parent;
    QList<ColumnSpec> columns;
    QList<IndexSpec> indexes; // Besides the primary key.
    QString check;
};

class SchemaMaker
{
public:
    TableSpec nextTable();

private:
    // The standard fixes the engine's numbers, but not those of its distributions.
    int below(qsizetype limit) { return static_cast<int>(m_random() % limit); }
    QString numberBelow(int limit) { return QString::number(1 + below(limit - 1)); }
    QString oneOf(const QStringList &choices) { return choices[below(choices.size())]; }
    QString word();
    QList<ColumnSpec> columns();
    QString check(const QList<ColumnSpec> &columns);
    IndexSpec searchIndex(const TableSpec &table);

    std::mt19937 m_random;
    QStringList m_tables;
};

// The places of the columns that keys and checks use.
enum ColumnPlace { Parent = 1, Code, Title, Status, Quantity, Amount, Created, Due };

QString SchemaMaker::word()
{
    static const QStringList words =
        QString("account asset batch branch budget carrier claim client contract course depot "
                "device driver event fleet grant invoice journal lease ledger licence member "
                "meter offer parcel patient payroll permit policy project quote refund region "
                "route sensor shift stock supplier tariff voucher")
            .split(' ');
    return oneOf(words);
}

QList<ColumnSpec> SchemaMaker::columns()
{
    return {
        {"id", oneOf({"bigint", "int8", "BIGINT"})},
        {word() + "_id", "bigint", {}, true},
        {word() + "_code", "varchar(" + QString::number(8 + below(56)) + ')'},
        {word() + "_title", oneOf({"text", "VARCHAR(200)", "character varying(120)"})},
        {word() + "_status", oneOf({"varchar(20)", "text"}),
         '\'' + word() + numberBelow(99) + '\''},
        {word() + "_count", oneOf({"int", "integer", "smallint"}), numberBelow(500)},
        {word() + "_amount", oneOf({"numeric(12,2)", "decimal(18, 4)"}), numberBelow(900) + ".50"},
        {word() + "_at", "timestamptz", oneOf({"now()", "CURRENT_TIMESTAMP", "current_timestamp"})},
        {word() + "_due", "date", oneOf({"", "", "current_date + " + numberBelow(365)}), true},
        {"is_" + word(), oneOf({"bool", "boolean"}), oneOf({"true", "false", "FALSE"})},
        {word() + "_data", "jsonb", oneOf({"", "'{}'", "'{}'::jsonb"}), true},
        {word() + "_extra", oneOf({"uuid", "bytea", "text[]", "float8", "inet"}), {}, true},
    };
}

QString SchemaMaker::check(const QList<ColumnSpec> &columns)
{
    const QString limit = QString::number(1000 + below(30000));
    return oneOf({
        columns[Quantity].name + " < " + limit,
        columns[Quantity].name + " between 0 and " + limit,
        QString("%1 >= 0 AND %1 <= %2").arg(columns[Amount].name, limit),
        QString("%1 in (%2, 'closed', '%3')")
            .arg(columns[Status].name, columns[Status].defaultSql, word()),
        QString("length(%1) > %2 or %3 is null")
            .arg(columns[Title].name, numberBelow(20), columns[Due].name),
    });
}

IndexSpec SchemaMaker::searchIndex(const TableSpec &table)
{
    const QString name = table.name + "_search";
    const QList<ColumnSpec> &columns = table.columns;
    const QList<IndexSpec> choices{
        {name, columns[Code].name, {}, true},
        {name, columns[Status].name + ", " + columns[Created].name + " DESC"},
        {name, "lower(" + columns[Title].name + ')'},
        {name, columns[Due].name, columns[Status].name + " <> " + columns[Status].defaultSql},
    };
    return choices[below(choices.size())];
}

TableSpec SchemaMaker::nextTable()
{
    TableSpec table{.name = word() + '_' + QString::number(m_tables.size() + 1)};
    table.parent = m_tables.isEmpty() ? table.name : oneOf(m_tables);
    table.columns = columns();
    table.check = check(table.columns);
    table.indexes = {{table.name + "_parent", table.columns[Parent].name}, searchIndex(table)};
    m_tables << table.name;
    return table;
}

// The nearest that MariaDB has, which includes no partial index and none on an expression.
TableSpec forMariaDb(TableSpec table)
{
    static const QHash<QString, QString> types{
        {"text", "varchar(190)"}, {"timestamptz", "timestamp"},
        {"jsonb", "json"},        {"uuid", "char(36)"},
        {"bytea", "blob"},        {"text[]", "text"},
        {"inet", "varbinary(16)"}};
    for (ColumnSpec &column : table.columns) {
        column.type = types.value(column.type, column.type);
        column.defaultSql.remove("::jsonb");
        if (column.defaultSql.startsWith("current_date + "))
            column.defaultSql = column.defaultSql.replace("+ ", "+ INTERVAL ") + " DAY";
    }
    IndexSpec &search = table.indexes.last();
    search.filter.clear();
    if (search.keys.startsWith("lower("))
        search.keys = table.columns[Title].name + "(20)";
    return table;
}

QJsonObject asJson(const TableSpec &table)
{
    QJsonArray columns;
    for (const ColumnSpec &column : table.columns) {
        QJsonObject object{
            {"Name", column.name}, {"DataType", column.type}, {"Nullable", column.nullable}};
        if (!column.defaultSql.isEmpty())
            object["Default"] = column.defaultSql;
        columns << object;
    }
    QJsonArray indexes{
        QJsonObject{{"Name", table.name + "_pkey"}, {"PrimaryKey", true}, {"IndexColumns", "id"}}};
    for (const IndexSpec &index : table.indexes) {
        QJsonObject object{
            {"Name", index.name}, {"IndexColumns", index.keys}, {"Unique", index.unique}};
        if (!index.filter.isEmpty())
            object["FilterExpression"] = index.filter;
        indexes << object;
    }
    const QJsonObject check{{"Name", table.name + "_check"}, {"Expression", table.check}};
    const QJsonObject key{{"Name", table.name + "_fkey"},
                          {"Columns", table.columns[Parent].name},
                          {"RelatedTable", table.parent},
                          {"RelatedColumns", "id"}};
    return {{"Schema", "public"},
            {"Name", table.name},
            {"Columns", columns},
            {"Indexes", indexes},
            {"CheckConstraints", QJsonArray{check}},
            {"ForeignKeys", QJsonArray{key}}};
}

// The statements that a quench sends, written without it.
QString asSql(const TableSpec &table)
{
    QStringList columns;
    for (const ColumnSpec &column : table.columns) {
        columns << column.name + ' ' + column.type + (column.nullable ? "" : " NOT NULL")
                       + (column.defaultSql.isEmpty() ? "" : " DEFAULT " + column.defaultSql);
    }
    QString sql = QString("CREATE TABLE %1 (%2);\n"
                          "ALTER TABLE %1 ADD CONSTRAINT %1_pkey PRIMARY KEY (id);\n"
                          "ALTER TABLE %1 ADD CONSTRAINT %1_check CHECK (%3);\n"
                          "ALTER TABLE %1 ADD CONSTRAINT %1_fkey FOREIGN KEY (%4) REFERENCES %5;\n")
                      .arg(table.name, columns.join(", "), table.check, table.columns[Parent].name,
                           table.parent);
    for (const IndexSpec &index : table.indexes) {
        sql += QString("CREATE %1INDEX %2 ON %3 (%4)%5;\n")
                   .arg(index.unique ? "UNIQUE " : "", index.name, table.name, index.keys,
                        index.filter.isEmpty() ? "" : " WHERE " + index.filter);
    }
    return sql;
}

} // namespace

Workload writeSchemaWorkload(const QString &folder, int tableCount, Platform platform)
{
    Workload workload = startWorkload(folder, platform);
    OutputFile script(workload.script);
    SchemaMaker maker;
    for (int i = 0; i < tableCount; ++i) {
        const TableSpec table = maker.nextTable();
        if (platform == Platform::MySql) {
            QJsonObject json = asJson(forMariaDb(table));
            json.remove("Schema");
            writeTable(workload, json);
            continue;
        }
        writeTable(workload, asJson(table));
        script.write(asSql(table).toUtf8());
    }
    return workload;
}

} // namespace Quench::Benchmark
