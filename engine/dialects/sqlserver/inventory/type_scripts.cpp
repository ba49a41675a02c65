#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/inventory/inventory_reader.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/table_parts_reader.h"
#include "engine/dialects/sqlserver/types.h"

// Objects that cannot be altered into shape. Their scripts create them where they are missing.
namespace Quench::SqlServer {
namespace {

QString unlessThere(const QString &view, const ObjectName &name, const QString &sql)
{
    const QString inSchema = name.schema.isEmpty()
                                 ? QString()
                                 : " AND schema_id = SCHEMA_ID(" + literal(name.schema) + ')';
    return "IF NOT EXISTS (SELECT 1 FROM " + view + " WHERE name = " + literal(name.name) + inSchema
           + ")\n" + sql + batchEnd;
}

ScriptedObject schemaScript(Fields row)
{
    const ObjectName name{QString(), row.text()};
    return {.kind = ScriptKind::Schema,
            .name = name,
            .sql = unlessThere("sys.schemas", name,
                               "    " + execSql("CREATE SCHEMA " + quoted(name.name))),
            .dropSql = "DROP SCHEMA IF EXISTS " + quoted(name.name)};
}

// The constraints of a table type cannot have names.
QString keyOfTableType(const Index &index)
{
    QStringList keys;
    for (const IndexKey &key : index.keys)
        keys << quoted(key.column) + (key.descending ? " DESC" : "");
    QString head = "INDEX " + quoted(index.name) + (index.isUnique() ? " UNIQUE" : "");
    if (index.isConstraint())
        head = index.kind == IndexKind::PrimaryKey ? "PRIMARY KEY" : "UNIQUE";
    return head + (index.clustered ? " CLUSTERED (" : " NONCLUSTERED (") + keys.join(", ") + ')'
           + (index.storageOptions.contains(u"IGNORE_DUP_KEY = ON") ? " WITH (IGNORE_DUP_KEY = ON)"
                                                                    : "");
}

QString tableTypeBody(const Table &table)
{
    QStringList lines;
    for (Column column : table.columns) {
        column.defaultName.clear();
        lines << columnDefinition(column);
    }
    for (const Index &index : table.indexes)
        lines << keyOfTableType(index);
    QStringList checks;
    for (const CheckConstraint &check : table.checks)
        checks << "CHECK " + bracketed(check.expression);
    checks.sort(); // Their order follows names that the server made up.
    return "AS TABLE (\n    " + (lines + checks).join(",\n    ") + "\n)";
}

QHash<qint64, Table> tablesOfTypes(const NamedRows &rows)
{
    const QString collation = Fields(rows.value("database").value(0)).text();
    QHash<qint64, Table> tables;
    const auto takeEach = [&](const QString &query,
                              const std::function<void(Table &, Fields &)> &take) {
        for (const Row &row : rows.value(query)) {
            Fields fields(row);
            take(tables[fields.number()], fields);
        }
    };
    takeEach("columns",
             [&collation](Table &table, Fields &row) { takeColumn(table, row, collation); });
    takeEach("indexes", takeIndex);
    takeEach("index_columns", takeIndexColumn);
    takeEach("checks", takeCheck);
    return tables;
}

QString aliasBody(Fields &row)
{
    const QString base = row.text();
    const int maxLength = row.smallNumber();
    const int precision = row.smallNumber();
    const QString type = catalogTypeText(base, maxLength, precision, row.smallNumber());
    return "FROM " + type + (row.flag() ? " NULL" : " NOT NULL");
}

ScriptedObject typeScript(Fields row, const QHash<qint64, Table> &tables)
{
    const ObjectName name = row.objectName();
    const qint64 table = row.number();
    const QString options = row.flag() ? " WITH (MEMORY_OPTIMIZED = ON)" : "";
    const QString body = table == 0 ? aliasBody(row) : tableTypeBody(tables.value(table)) + options;
    return {.kind = ScriptKind::Type,
            .name = name,
            .sql = unlessThere("sys.types", name, "CREATE TYPE " + quoted(name) + ' ' + body),
            .dropSql = "DROP TYPE IF EXISTS " + quoted(name)};
}

ScriptedObject sequenceScript(Fields row)
{
    const ObjectName name = row.objectName();
    const QString base = row.text();
    QString sql =
        "CREATE SEQUENCE " + quoted(name) + " AS " + catalogTypeText(base, 0, row.smallNumber(), 0);
    for (const QString option : {" START WITH ", " INCREMENT BY ", " MINVALUE ", " MAXVALUE "})
        sql += option + row.text();
    sql += row.flag() ? " CYCLE" : " NO CYCLE";
    sql += row.flag() ? " CACHE " + row.text() : " NO CACHE";
    return {.kind = ScriptKind::Sequence,
            .name = name,
            .sql = unlessThere("sys.sequences", name, sql.trimmed()),
            .dropSql = "DROP SEQUENCE IF EXISTS " + quoted(name)};
}

ScriptedObject textCatalogScript(Fields row)
{
    const ObjectName name{QString(), row.text()};
    QString sql = "CREATE FULLTEXT CATALOG " + quoted(name.name)
                  + " WITH ACCENT_SENSITIVITY = " + (row.flag() ? "ON" : "OFF");
    if (row.flag())
        sql += " AS DEFAULT";
    return {.kind = ScriptKind::FullTextCatalog,
            .name = name,
            .sql = unlessThere("sys.fulltext_catalogs", name, sql),
            .dropSql = "DROP FULLTEXT CATALOG " + quoted(name.name)};
}

QList<ScriptedObject> stopListScripts(const Rows &rows)
{
    QMap<QString, QString> words;
    for (const Row &row : rows) {
        Fields fields(row);
        const QString list = fields.text();
        QString &sql = words[list];
        if (const std::optional<QString> word = fields.optionalText())
            sql += QString("    ALTER FULLTEXT STOPLIST %1 ADD %2 LANGUAGE %3;\n")
                       .arg(quoted(list), literal(*word), fields.text());
    }
    QList<ScriptedObject> scripts;
    for (const auto &[list, additions] : words.asKeyValueRange()) {
        const ObjectName name{QString(), list};
        const QString sql =
            "BEGIN\n    CREATE FULLTEXT STOPLIST " + quoted(list) + ";\n" + additions + "END";
        scripts << ScriptedObject{.kind = ScriptKind::StopList,
                                  .name = name,
                                  .sql = unlessThere("sys.fulltext_stoplists", name, sql),
                                  .dropSql = "DROP FULLTEXT STOPLIST " + quoted(list) + ';'};
    }
    return scripts;
}

ScriptedObject xmlSchemaScript(Fields row)
{
    const ObjectName name = row.objectName();
    const QString subject = "XML SCHEMA COLLECTION " + quoted(name);
    return {.kind = ScriptKind::XmlSchemaCollection,
            .name = name,
            .sql = unlessThere("sys.xml_schema_collections", name,
                               "CREATE " + subject + " AS " + literal(row.text())),
            .dropSql = "DROP " + subject};
}

} // namespace

QList<ScriptedObject> scriptTypesAndSchemas(const NamedRows &rows)
{
    QList<ScriptedObject> scripts = stopListScripts(rows.value("user_stop_words"));
    const auto scriptEach = [&](const QString &query,
                                const std::function<ScriptedObject(Fields)> &script) {
        for (const Row &row : rows.value(query))
            scripts << script(Fields(row));
    };
    const QHash<qint64, Table> tables = tablesOfTypes(rows);
    scriptEach("user_schemas", schemaScript);
    scriptEach("user_types", [&tables](const Fields &row) { return typeScript(row, tables); });
    scriptEach("user_sequences", sequenceScript);
    scriptEach("user_text_catalogs", textCatalogScript);
    scriptEach("user_xml_schemas", xmlSchemaScript);
    return scripts;
}

} // namespace Quench::SqlServer
