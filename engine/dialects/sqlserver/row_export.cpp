#include "engine/dialects/sqlserver/row_export.h"

#include "engine/base/tr.h"
#include "engine/dialect/row_writer.h"
#include "engine/dialect/selection_sql.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/types.h"
#include "engine/dialects/sqlserver/value_encoder.h"

namespace Quench::SqlServer {
namespace {

// The server makes all text, in styles on which neither the language nor the driver has a say.
QStringList exportedValuesSql(const Column &column)
{
    const SqlType type = valueTypeOf(column);
    const QString value = "[Target]." + quoted(column.name);
    using enum TypeFamily;
    switch (type.family) {
    case Float:
        return {"CONVERT(nvarchar(50), CAST(" + value + " AS float), 3)"};
    case Decimal:
        return {"CONVERT(nvarchar(50), " + value + (type.isMoney() ? ", 2)" : ")")};
    case Binary:
    case RowVersion:
        return {"CONVERT(nvarchar(max), CAST(" + value + " AS varbinary(max)), 2)"};
    case Date:
    case Time:
    case Timestamp:
        return {"CONVERT(nvarchar(50), " + value + ", 126)"};
    case Spatial:
        return {value + ".AsTextZM()", value + ".STSrid"};
    default:
        return {"CAST(" + value + " AS nvarchar(max))"};
    }
}

QString exportOrderSql(const Column &column)
{
    const SqlType type = valueTypeOf(column);
    const bool unordered =
        type.isLegacyLob() || type.family == TypeFamily::Xml || type.family == TypeFamily::Spatial;
    return unordered ? exportedValuesSql(column).first() : "[Target]." + quoted(column.name);
}

QString exportSql(const RowSelection &selection, const SelectedColumns &columns)
{
    QStringList values;
    for (const Column &column : columns.values)
        values << exportedValuesSql(column);
    QStringList order;
    for (const Column &column : columns.order)
        order << exportOrderSql(column);
    return selectionSql(values, quoted(selection.table.name) + " AS [Target]", selection.filterSql,
                        order);
}

void exportValue(RowWriter &writer, const SqlType &type, std::string_view text)
{
    using enum TypeFamily;
    if (type.family == Bit)
        writer.addBoolean(text == "1");
    else if (type.family == Integer || type.family == Decimal)
        writer.addNumber(text);
    else if (type.family == Float)
        writer.addNumber(type.name == "real" ? shortestFloat(text) : shortestDouble(text));
    else if (type.family == Binary || type.family == RowVersion)
        writer.addBytes(fromHexDigits(text));
    else
        writer.addString(text);
}

Status refuseUndeliverable(const ObjectName &table, const QList<Column> &columns)
{
    for (const Column &column : columns) {
        if (column.encryptionType.isEmpty() && valueTypeOf(column).family != TypeFamily::Variant)
            continue;
        Diagnostic failure = error(
            "export.column", Tr::tr("A content file cannot hold encrypted or sql_variant values."));
        failure.object = table.toText() + '.' + column.name;
        return failure;
    }
    return {};
}

} // namespace

Result<qint64> writeSelectedRows(Wire &wire, const RowSelection &selection, QIODevice &out)
{
    const Result<SelectedColumns> columns = selectedColumns(selection);
    if (!columns.ok())
        return columns.diagnostics();
    if (const Status fit = refuseUndeliverable(selection.table.name, columns->values); !fit.ok())
        return fit.diagnostics();
    QStringList keys;
    std::vector<SqlType> types;
    for (const Column &key : keysInFile(columns->values)) {
        keys << key.name;
        types.push_back(valueTypeOf(key));
    }

    RowWriter writer(out, keys);
    const auto writeRow = [&](const Row &row) {
        for (size_t i = 0; i < types.size(); ++i) {
            if (const std::optional<QString> cell = row.value(static_cast<qsizetype>(i)))
                exportValue(writer, types[i], cell->toStdString());
            else
                writer.addNull();
        }
        return writer.endRow();
    };
    // The server has no read-only session, so whatever a filter writes is rolled back.
    if (const Status begun = wire.begin(); !begun.ok())
        return begun.diagnostics();
    const Status read = wire.stream(exportSql(selection, *columns), writeRow);
    wire.rollback();
    return read.ok() ? writer.finish() : read.diagnostics();
}

} // namespace Quench::SqlServer
