#include "engine/dialect/faults.h"
#include "engine/dialects/sqlserver/catalog_reader.h"
#include "engine/dialects/sqlserver/rules.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/table_parts_reader.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench::SqlServer {
namespace {

// The server keeps the whole CREATE VIEW. A name that is a keyword has to be quoted in it.
QString queryOfView(const QString &definition)
{
    for (const Lexeme &lexeme : significantLexemes(rules(), definition)) {
        if (lexeme.isWord("AS"))
            return definition.sliced(lexeme.end()).trimmed();
    }
    return hiddenText.toString();
}

// A view is read as a table is, for its indexes and properties.
class RelationsReader
{
public:
    RelationsReader(Wire &wire, const QList<ObjectName> &names)
        : m_wire(wire)
        , m_names(names)
    {
    }

    Result<Catalog> run();

private:
    void takeDatabase(const NamedRows &rows);
    void takeRelation(Fields row);
    void takeEach(const Rows &rows, const std::function<void(Table &, Fields &)> &take);
    void takeForeignKeys(const Rows &rows);
    Status readRareParts();
    Status readCaptures();
    void partViewsFromTables();

    Wire &m_wire;
    const QList<ObjectName> &m_names;
    Catalog m_catalog;
    QList<Table> m_tables;
    QHash<qint64, qsizetype> m_positions; // By object id.
    QHash<ObjectName, QString> m_viewQueries;
    QString m_collation;
};

Result<Catalog> RelationsReader::run()
{
    const Result<NamedRows> rows = readScoped(
        m_wire, m_names,
        {"database", "schemas", "relations", "columns", "indexes", "index_columns", "xml_indexes",
         "full_text_indexes", "checks", "foreign_keys", "statistics", "triggers", "properties"});
    if (!rows.ok())
        return rows.diagnostics();
    takeDatabase(*rows);
    takeEach(rows->value("columns"),
             [this](Table &table, Fields &row) { takeColumn(table, row, m_collation); });
    takeEach(rows->value("indexes"), takeIndex);
    takeEach(rows->value("index_columns"), takeIndexColumn);
    takeEach(rows->value("xml_indexes"), takeXmlIndex);
    takeEach(rows->value("full_text_indexes"), takeFullTextColumn);
    takeEach(rows->value("checks"), takeCheck);
    takeForeignKeys(rows->value("foreign_keys"));
    takeEach(rows->value("statistics"), takeStatistics);
    takeEach(rows->value("triggers"), takeTrigger);
    takeEach(rows->value("properties"), takeProperty);
    for (const auto part : {&RelationsReader::readRareParts, &RelationsReader::readCaptures}) {
        if (const Status read = (this->*part)(); !read.ok())
            return read.diagnostics();
    }
    partViewsFromTables();
    return m_catalog;
}

void RelationsReader::takeDatabase(const NamedRows &rows)
{
    Fields database(rows.value("database").value(0));
    m_collation = database.text();
    m_catalog.hasDropHook = database.flag();
    m_catalog.hasRestoreHook = database.flag();
    for (const Row &row : rows.value("schemas"))
        m_catalog.schemaNames << Fields(row).text();
    for (const Row &row : rows.value("relations"))
        takeRelation(Fields(row));
}

void RelationsReader::takeRelation(Fields row)
{
    const qint64 id = row.number();
    Table table{.name = row.objectName()};
    const QString type = row.text();
    const bool isBound = row.flag();
    const QString definition = row.text();
    if (type == "V" && isBound) {
        m_viewQueries.insert(table.name, queryOfView(definition));
    } else if (type != "U") {
        m_catalog.otherRelations << table.name;
        return;
    }
    const ObjectName history = row.objectName();
    table.temporal = !history.name.isEmpty();
    if (table.temporal)
        table.period = SystemPeriod{.history = history};
    table.enableCdc = row.flag();
    table.compression = "NONE";
    m_positions.insert(id, m_tables.size());
    m_tables << table;
}

void RelationsReader::takeEach(const Rows &rows, const std::function<void(Table &, Fields &)> &take)
{
    for (const Row &row : rows) {
        Fields fields(row);
        if (const qsizetype position = m_positions.value(fields.number(), -1); position >= 0)
            take(m_tables[position], fields);
    }
}

void RelationsReader::takeForeignKeys(const Rows &rows)
{
    QHash<ObjectName, qsizetype> positions;
    for (qsizetype i = 0; i < m_tables.size(); ++i)
        positions.insert(m_tables[i].name, i);
    for (const Row &row : rows) {
        Fields fields(row);
        const ObjectName name = fields.objectName();
        if (!positions.contains(name)) {
            positions.insert(name, m_tables.size());
            m_tables << Table{.name = name};
        }
        takeForeignKeyColumn(m_tables[positions[name]], fields);
    }
}

// Most databases have none of these, and are spared the round trip.
Status RelationsReader::readRareParts()
{
    QSet<QString> needed;
    for (const Table &table : std::as_const(m_tables)) {
        if (!table.statistics.isEmpty())
            needed << "statistics_columns";
        for (const Column &column : table.columns) {
            if (!column.maskFunction.isEmpty())
                needed << "masks";
            if (!column.encryptionType.isEmpty())
                needed << "encryption_keys";
        }
    }
    if (needed.isEmpty())
        return {};
    const Result<NamedRows> rows = readScoped(m_wire, m_names, needed.values());
    if (!rows.ok())
        return rows.diagnostics();
    takeEach(rows->value("statistics_columns"), takeStatisticsColumn);
    takeEach(rows->value("masks"), takeMask);
    takeEach(rows->value("encryption_keys"), takeEncryptionKey);
    return {};
}

// A login that may not read them sees only that a table is captured.
Status RelationsReader::readCaptures()
{
    if (std::ranges::none_of(m_tables, [](const Table &table) { return table.enableCdc == true; }))
        return {};
    const Result<NamedRows> rows = readScoped(m_wire, m_names, {"captures"});
    if (rows.ok())
        takeEach(rows->value("captures"), takeCapturedColumn);
    return Fault::is(rows.diagnostics(), Fault::denied) ? Diagnostics() : rows.diagnostics();
}

void RelationsReader::partViewsFromTables()
{
    for (const Table &table : std::as_const(m_tables)) {
        if (!m_viewQueries.contains(table.name)) {
            m_catalog.schema.tables << table;
            continue;
        }
        m_catalog.schema.storedViews << StoredView{.name = table.name,
                                                   .definitionSql = m_viewQueries[table.name],
                                                   .indexes = table.indexes,
                                                   .comment = table.comment,
                                                   .properties = table.properties,
                                                   .columns = table.columns};
        m_catalog.otherRelations << table.name;
    }
}

} // namespace

Result<Catalog> readRelations(Wire &wire, const QList<ObjectName> &names)
{
    return RelationsReader(wire, names).run();
}

} // namespace Quench::SqlServer
