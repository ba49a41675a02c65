#include "engine/dialects/postgresql/row_export.h"

#include "engine/dialect/row_writer.h"
#include "engine/dialect/selection_sql.h"
#include "engine/dialects/postgresql/future_rows.h"
#include "engine/dialects/postgresql/sql_text.h"
#include "engine/dialects/postgresql/types.h"

namespace Quench::Postgres {
namespace {

enum class ExportForm { Text, Number, Money, Boolean, Bytes, Json, BinaryJson };

// Rows that a policy hid would be missing without a word, so row security is an error.
constexpr auto exportSettings =
    "SET LOCAL transaction_read_only = on; SET LOCAL row_security = off; "
    "SET LOCAL TimeZone = 'UTC'; SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; "
    "SET LOCAL bytea_output = hex; SET LOCAL extra_float_digits = 3";

// An array goes as the server's literal, which alone can say its bounds.
ExportForm exportFormOf(const Column &column)
{
    const SqlType type = parseType(column.baseType);
    if (type.array)
        return ExportForm::Text;
    if (type.family == TypeFamily::Integer || type.family == TypeFamily::Decimal
        || type.family == TypeFamily::Float)
        return ExportForm::Number;
    static const QHash<QString, ExportForm> forms{{"money", ExportForm::Money},
                                                  {"boolean", ExportForm::Boolean},
                                                  {"bytea", ExportForm::Bytes},
                                                  {"json", ExportForm::Json},
                                                  {"jsonb", ExportForm::BinaryJson}};
    return forms.value(type.base, ExportForm::Text);
}

// An amount finer than a cent can be delivered only as the locale writes it.
QString exportedValueSql(const Column &column)
{
    QString value = "\"Target\"." + quoted(column.name);
    if (exportFormOf(column) != ExportForm::Money)
        return value;
    return QString("CASE WHEN %1::numeric = round(%1::numeric, 2) "
                   "THEN round(%1::numeric, 2)::text ELSE %1::text END")
        .arg(value);
}

// Text is ordered by its bytes, so that no locale has a say.
QString exportOrderSql(const Column &column)
{
    static const QStringList unordered{"json", "xml",  "point",   "line",   "lseg",
                                       "box",  "path", "polygon", "circle", "jsonpath"};
    const SqlType type = parseType(column.baseType);
    const QString value = "\"Target\"." + quoted(column.name);
    if (unordered.contains(type.base))
        return value + "::text COLLATE \"C\"";
    return type.family == TypeFamily::String ? value + " COLLATE \"C\"" : value;
}

QString exportSql(const RowSelection &selection, const SelectedColumns &columns)
{
    QStringList values;
    for (const Column &column : columns.values)
        values << exportedValueSql(column);
    QStringList order;
    for (const Column &column : columns.order)
        order << exportOrderSql(column);
    const Table &table = selection.table;
    return selectionSql(
        values,
        tableReference(table.name, table.partitioning.has_value(), Descendants::Excluded)
            + " AS \"Target\"",
        selection.filterSql, order);
}

void exportValue(RowWriter &writer, ExportForm form, std::string_view text)
{
    switch (form) {
    case ExportForm::Text:
        writer.addString(text);
        break;
    case ExportForm::Number:
    case ExportForm::Money:
        writer.addNumber(text);
        break;
    case ExportForm::Boolean:
        writer.addBoolean(text == "t");
        break;
    case ExportForm::Bytes:
        writer.addBytes(fromHexDigits(text.substr(2)));
        break;
    case ExportForm::Json:
        writer.addJson(text, JsonStorage::Text);
        break;
    case ExportForm::BinaryJson:
        writer.addJson(text, JsonStorage::Parsed);
        break;
    }
}

} // namespace

Result<qint64> writeSelectedRows(Wire &wire, const RowSelection &selection, QIODevice &out)
{
    const Result<SelectedColumns> columns = selectedColumns(selection);
    if (!columns.ok())
        return columns.diagnostics();
    std::vector<ExportForm> forms;
    for (const Column &column : columns->values)
        forms.push_back(exportFormOf(column));

    RowWriter writer(out, selection.columns);
    const auto writeRow = [&](const RawRow &row) {
        return writer.addRow(row, [&](size_t column, std::string_view text) {
            exportValue(writer, forms[column], text);
        });
    };
    const bool nested = wire.inTransaction();
    const QString opening = nested ? "SAVEPOINT quench_export; " : "BEGIN; ";
    Status read = wire.run(opening + exportSettings).diagnostics();
    if (read.ok())
        read = wire.stream(exportSql(selection, *columns), writeRow);
    if (wire.inTransaction())
        std::ignore = wire.runToTheEnd(nested ? "ROLLBACK TO quench_export; RELEASE quench_export"
                                              : "ROLLBACK");
    return read.ok() ? writer.finish() : read.diagnostics();
}

} // namespace Quench::Postgres
