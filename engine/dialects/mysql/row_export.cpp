#include "engine/dialects/mysql/row_export.h"

#include "engine/dialect/cell_encoder.h"
#include "engine/dialect/row_writer.h"
#include "engine/dialect/selection_sql.h"
#include "engine/dialects/mysql/sql_text.h"
#include "engine/dialects/mysql/value_encoder.h"

namespace Quench::MySql {
namespace {

// The server writes a FLOAT with six digits, which are too few to tell it from its neighbours.
bool isBareFloat(const SqlType &type)
{
    return type.base == u"float" && type.modifiers.isEmpty();
}

// Well-known text has no SRID, and may have too few digits.
QString exportedValueSql(const Column &column)
{
    const SqlType type = parseType(column.type);
    const QString value = "Target." + quoted(column.name);
    if (type.family == TypeFamily::Spatial)
        return QString("IF(CAST(ST_GeomFromText(ST_AsText(%1)) AS BINARY) <=> CAST(%1 AS BINARY), "
                       "ST_AsText(%1), CONCAT('0x', HEX(%1)))")
            .arg(value);
    if (type.base == u"vector")
        return "CONCAT('0x', HEX(" + value + "))";
    if (type.family == TypeFamily::Bit)
        return "CAST(" + value + " AS UNSIGNED)";
    return isBareFloat(type) ? value + " + 0e0" : value;
}

QString exportSql(const RowSelection &selection, const SelectedColumns &columns)
{
    QStringList values;
    for (const Column &column : columns.values)
        values << exportedValueSql(column);
    QStringList order;
    for (const Column &column : columns.order)
        order << "Target." + quoted(column.name);
    return selectionSql(values, quoted(selection.table.name) + " AS Target", selection.filterSql,
                        order);
}

std::string_view withoutZeroFill(std::string_view number)
{
    while (number.size() > 1 && number[0] == '0' && isDecimalDigit(number[1]))
        number.remove_prefix(1);
    return number;
}

// A date may have a year, a month or a day of zero.
void exportMoment(RowWriter &writer, const SqlType &type, std::string_view text)
{
    const bool isZero = firstWhere(text, isNonZeroDigit) == text.size();
    const bool isPartial =
        text.starts_with("0000") || text.substr(5, 2) == "00" || text.substr(8, 2) == "00";
    if (isPartial && !isZero)
        writer.addVerbatim(text);
    else if (type.base == u"timestamp" && !isZero)
        writer.addString(std::string(text) + 'Z');
    else
        writer.addString(text);
}

// The catalog shows a question mark for a character of four bytes.
void exportLabels(RowWriter &writer, const SqlType &type, std::string_view text)
{
    const QString value = cellText(text);
    const QStringList labels =
        type.family == TypeFamily::Set ? value.split(',', Qt::SkipEmptyParts) : QStringList{value};
    const auto isKnown = [&type](const QString &label) { return type.labels.contains(label); };
    if (std::ranges::all_of(labels, isKnown))
        writer.addString(text);
    else
        writer.addVerbatim(text);
}

void exportValue(RowWriter &writer, const SqlType &type, std::string_view text, JsonStorage json)
{
    using enum TypeFamily;
    if (isBareFloat(type))
        writer.addNumber(shortestFloat(text));
    else if (type.isNumber())
        writer.addNumber(withoutZeroFill(text));
    else if (type.family == Bytes)
        writer.addBytes(QByteArray::fromRawData(text.data(), static_cast<qsizetype>(text.size())));
    else if (type.family == Date || type.family == Moment)
        exportMoment(writer, type, text);
    else if (type.family == Enum || type.family == Set)
        exportLabels(writer, type, text);
    else if (type.family == Json)
        writer.addJson(text, json);
    else if (isKeptAsBytes(type) && text.starts_with("0x"))
        writer.addVerbatim(text);
    else
        writer.addString(text);
}

} // namespace

Result<qint64> writeSelectedRows(Wire &wire, const RowSelection &selection, QIODevice &out)
{
    const Result<SelectedColumns> columns = selectedColumns(selection);
    if (!columns.ok())
        return columns.diagnostics();
    std::vector<SqlType> types;
    for (const Column &column : columns->values)
        types.push_back(parseType(column.type));

    const bool nested = wire.inTransaction();
    const Result<Rows> version = wire.rows(QString(nested ? "" : "START TRANSACTION READ ONLY; ")
                                           + "SET time_zone = '+00:00'; SELECT VERSION()");
    const JsonStorage json = version.ok() && firstValue(*version).contains("MariaDB")
                                 ? JsonStorage::Text
                                 : JsonStorage::Parsed;
    RowWriter writer(out, selection.columns);
    const auto writeRow = [&](const RawRow &row) {
        return writer.addRow(row, [&](size_t column, std::string_view text) {
            exportValue(writer, types[column], text, json);
        });
    };
    const Status read = version.ok() ? wire.stream(exportSql(selection, *columns), writeRow)
                                     : version.diagnostics();
    wire.runToTheEnd(QString(nested ? "" : "ROLLBACK; ") + "SET time_zone = DEFAULT");
    return read.ok() ? writer.finish() : read.diagnostics();
}

} // namespace Quench::MySql
