#include "engine/dialects/sqlserver/sql_text.h"
#include "engine/dialects/sqlserver/table_parts_reader.h"
#include "engine/dialects/sqlserver/types.h"

namespace Quench::SqlServer {
namespace {

// sys.columns.generated_always_type
constexpr int asRowStart = 1;
constexpr int asRowEnd = 2;

void readType(Column &column, Fields &row)
{
    const bool isUsers = row.flag();
    const ObjectName type = row.objectName();
    const QString base = row.text();
    const int maxLength = row.smallNumber();
    const int precision = row.smallNumber();
    const int scale = row.smallNumber();
    const ObjectName collection = row.objectName();
    const bool isDocument = row.flag();

    column.type = isUsers ? quoted(type) : catalogTypeText(type.name, maxLength, precision, scale);
    if (!collection.name.isEmpty())
        column.type = (isDocument ? "xml(DOCUMENT " : "xml(") + quoted(collection) + ')';
    column.baseType = isUsers && !base.isEmpty()
                          ? catalogTypeText(base, maxLength, precision, scale)
                          : column.type;
    column.rowVersion = column.baseType == "timestamp";
}

void readIdentity(Column &column, Fields &row)
{
    const std::optional<QString> seed = row.optionalText();
    const qint64 increment = row.number();
    column.notForReplication = row.flag();
    if (seed)
        column.identity = Identity{IdentityKind::Always, seed->toLongLong(), increment};
}

void readExpressions(Column &column, Fields &row)
{
    const auto readText = [&row](bool exists) {
        const std::optional<QString> text = row.optionalText();
        if (text)
            return unwrapped(*text);
        return exists ? hiddenText.toString() : QString();
    };
    column.generatedSql = readText(row.flag());
    column.generatedStored = row.flag() || !column.isGenerated();
    column.defaultName = row.text();
    column.defaultIsNamed = !row.flag() && !column.defaultName.isEmpty();
    column.defaultSql = readText(!column.defaultName.isEmpty());
}

void readServersPart(Table &table, Column &column, Fields &row)
{
    const int generated = row.smallNumber();
    const bool hidden = row.flag();
    column.inherited = row.flag() || hidden || generated != 0;
    if (generated != asRowStart && generated != asRowEnd)
        return;
    if (!table.period)
        table.period.emplace();
    (generated == asRowStart ? table.period->start : table.period->end) = column.name;
}

} // namespace

void takeColumn(Table &table, Fields &row, const QString &databaseCollation)
{
    Column column{.name = row.text()};
    readType(column, row);
    if (const QString collation = row.text(); collation != databaseCollation)
        column.collation = collation;
    column.typeCollation = databaseCollation;
    column.nullable = row.flag();
    column.rowGuid = row.flag();
    column.sparse = row.flag();
    readIdentity(column, row);
    readExpressions(column, row);
    readServersPart(table, column, row);
    // A computed column only passes on the mask of its sources.
    if (row.flag() && !column.isGenerated())
        column.maskFunction = hiddenText.toString();
    column.encryptionType = row.text();
    column.encryptionAlgorithm = row.text();
    table.columns << column;
}

void takeMask(Table &table, Fields &row)
{
    if (Column *column = findNamed(table.columns, row.text()); column && !column->isGenerated())
        column->maskFunction = row.text();
}

void takeEncryptionKey(Table &table, Fields &row)
{
    if (Column *column = findNamed(table.columns, row.text()))
        column->encryptionKey = row.text();
}

} // namespace Quench::SqlServer
