#include "engine/dialects/sqlserver/row_portions.h"

#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/definitions.h"
#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/value_encoder.h"

namespace Quench::SqlServer {
namespace {

// The time to compile a list grows faster than its length.
constexpr qint64 rowsPerPortion = 500;
constexpr size_t bytesPerPortion = size_t{1} << 20;
constexpr int longestBoundedText = 4000;

QString givenColumn(qsizetype position)
{
    return 'v' + QString::number(position + 1);
}

QString typedValue(const Column &column, qsizetype position)
{
    const SqlType type = valueTypeOf(column);
    if (type.family != TypeFamily::Spatial)
        return "CAST(" + givenColumn(position) + " AS " + stagedType(column) + ')'
               + collationOf(column);
    return QString("%1::STGeomFromText(%2, COALESCE(CAST(%3 AS int), %4))")
        .arg(type.name, givenColumn(position), givenColumn(position + 1),
             type.name == "geography" ? "4326" : "0");
}

// The text before and after the rows.
std::pair<QString, QString> frameOf(const TableLoad &load, const QList<Column> &keys)
{
    QStringList outputs{"[quench_row]"};
    QStringList given{"[quench_row]"};
    for (qsizetype i = 0; i < keys.size(); ++i) {
        given << givenColumn(i);
        if (findNamed(load.columns, keys[i].name))
            outputs << typedValue(keys[i], i) + " AS " + quoted(keys[i].name);
    }
    return {"SELECT " + outputs.join(", ") + " FROM (VALUES\n",
            "\n) AS given (" + given.join(", ") + ')'};
}

// A column of nothing but bare NULLs would be of type int, which cannot be cast to everything.
std::string_view typedNull(const Column &column)
{
    return valueTypeOf(column).family == TypeFamily::Binary ? "CAST(NULL AS varbinary(1))"
                                                            : "CAST(NULL AS nvarchar(1))";
}

} // namespace

Status readPortions(const TableLoad &load, const PackageFiles &files,
                    const std::function<Status(const Portion &)> &visit)
{
    const QList<Column> keys = keysInFile(load.columns);
    const std::pair<QString, QString> frame = frameOf(load, keys);
    std::string rows;
    Portion portion;
    const auto flush = [&] {
        portion.sql = frame.first + QString::fromStdString(std::exchange(rows, {})) + frame.second;
        return visit(portion);
    };
    const auto addRow = [&](const ContentRow &row, const std::vector<ValueEncoder> &values) {
        const bool isFirst = rows.empty();
        if (isFirst)
            portion.firstRow = row.number;
        portion.lastRow = row.number;
        rows += (isFirst ? "(" : ",\n(") + std::to_string(row.number);
        for (qsizetype i = 0; i < keys.size(); ++i) {
            rows += ',';
            rows += isFirst && row.cells[i].kind == CellKind::Null ? typedNull(keys[i])
                                                                   : values[i].text();
        }
        rows += ')';
        const bool isFull =
            row.number - portion.firstRow + 1 >= rowsPerPortion || rows.size() >= bytesPerPortion;
        return isFull ? flush() : Status();
    };
    const Status read = readEncoded<ValueEncoder>(files, load.delivery.contentFile, keys, addRow);
    return read.ok() && !rows.empty() ? flush() : read;
}

QString stagedType(const Column &column)
{
    const SqlType type = valueTypeOf(column);
    const bool isBounded = type.length != unlimited && type.length <= longestBoundedText;
    if (type.family == TypeFamily::String && isBounded)
        return "nvarchar(" + QString::number(type.length) + ')';
    if (type.family == TypeFamily::String || type.family == TypeFamily::Unknown)
        return "nvarchar(max)";
    // A variant cannot hold the long type.
    return type.family == TypeFamily::Variant ? "nvarchar(4000)" : plainTypeText(type);
}

// A temporary table would otherwise have the collation of tempdb.
QString collationOf(const Column &column)
{
    if (!stagedType(column).startsWith(u"nvarchar"))
        return {};
    const QString own = typeWithCollation({.collation = column.collation});
    return own.isEmpty() ? " COLLATE DATABASE_DEFAULT" : own;
}

Diagnostic aboutPortion(Diagnostic failure, const TableLoad &load, const Portion &portion)
{
    failure.location = {load.delivery.contentFile};
    if (failure.code == Fault::badValue)
        failure.message = Tr::tr("In rows %1 to %2: %3")
                              .arg(QString::number(portion.firstRow),
                                   QString::number(portion.lastRow), failure.message);
    return failure;
}

} // namespace Quench::SqlServer
