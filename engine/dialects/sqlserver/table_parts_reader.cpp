#include "engine/dialects/sqlserver/table_parts_reader.h"

#include "engine/dialects/sqlserver/full_text_column.h"
#include "engine/dialects/sqlserver/sql_text.h"

#include <algorithm>
#include <array>

namespace Quench::SqlServer {
namespace {

// sys.indexes.type
enum class IndexType { Heap = 0, Clustered = 1, ClusteredColumns = 5, Columns = 6 };

QString definitionIn(Fields &row)
{
    const std::optional<QString> text = row.optionalText();
    return text ? unwrapped(*text) : hiddenText.toString();
}

QString filterIn(Fields &row)
{
    const bool hasFilter = row.flag();
    const QString filter = definitionIn(row);
    return hasFilter ? filter : QString();
}

IndexKind kindIn(Fields &row)
{
    const bool isPrimary = row.flag();
    const bool isConstraint = row.flag();
    const IndexKind ofIndex = row.flag() ? IndexKind::Unique : IndexKind::Plain;
    if (isPrimary)
        return IndexKind::PrimaryKey;
    return isConstraint ? IndexKind::UniqueConstraint : ofIndex;
}

// Those that a package cannot say, where they are not the default.
QStringList storageOptionsIn(Fields &row)
{
    QStringList options;
    for (const QString name : {"PAD_INDEX", "IGNORE_DUP_KEY"}) {
        if (row.flag())
            options << name + " = ON";
    }
    for (const QString name : {"ALLOW_ROW_LOCKS", "ALLOW_PAGE_LOCKS"}) {
        if (!row.flag())
            options << name + " = OFF";
    }
    return options;
}

KeyAction keyActionIn(Fields &row)
{
    constexpr std::array actions{KeyAction::NoAction, KeyAction::Cascade, KeyAction::SetNull,
                                 KeyAction::SetDefault};
    return actions[row.smallNumber() % actions.size()];
}

// The server never trusts one that is NOT FOR REPLICATION, however often it is checked.
template<typename Constraint>
void readEnforcement(Constraint &constraint, Fields &row)
{
    const bool untrusted = row.flag();
    constraint.disabled = row.flag();
    constraint.notForReplication = row.flag();
    constraint.validated = !constraint.disabled && (!untrusted || constraint.notForReplication);
}

template<typename Part>
bool giveProperty(Part *part, const QString &name, const QString &value)
{
    if (part && name.compare(u"MS_Description", Qt::CaseInsensitive) == 0)
        part->comment = value;
    else if (part)
        part->properties.insert(name, value);
    return part != nullptr;
}

void giveConstraintProperty(Table &table, const QString &part, const QString &name,
                            const QString &value)
{
    giveProperty(findNamed(table.checks, part), name, value);
    giveProperty(findNamed(table.foreignKeys, part), name, value);
    if (Index *index = findNamed(table.indexes, part); index && index->isConstraint())
        index->constraintProperties.insert(name, value);
    const auto column = std::ranges::find(table.columns, part, &Column::defaultName);
    if (column != table.columns.end())
        column->defaultProperties.insert(name, value);
}

} // namespace

void takeIndex(Table &table, Fields &row)
{
    const auto type = static_cast<IndexType>(row.smallNumber());
    Index index{.name = row.text()};
    index.clustered = type == IndexType::Clustered || type == IndexType::ClusteredColumns;
    index.columnStore = type == IndexType::ClusteredColumns || type == IndexType::Columns;
    index.kind = kindIn(row);
    index.filterSql = filterIn(row);
    index.fillFactor = row.smallNumber() % 100;
    index.valid = !row.flag();
    index.compression = row.optionalText().value_or("NONE");
    if (const QStringList options = storageOptionsIn(row); !index.columnStore)
        index.storageOptions = options;
    const QString space = row.text();
    const bool partitioned = row.text() == "PS";
    if (!row.flag() && !space.isEmpty())
        index.tablespace = quoted(space);

    if (type == IndexType::Heap || index.clustered) {
        table.compression = index.compression;
        if (partitioned)
            table.partitioning.emplace();
    }
    if (type != IndexType::Heap)
        table.indexes << index;
}

void takeIndexColumn(Table &table, Fields &row)
{
    Index *index = findNamed(table.indexes, row.text());
    if (!index)
        return;
    const QString column = row.text();
    const bool isKey = row.flag();
    const bool descending = row.flag();
    const bool included = row.flag();
    if (row.flag())
        index->tablespace += " (" + quoted(column) + ')';
    if (isKey && !index->columnStore)
        index->keys << IndexKey{.column = column, .descending = descending};
    else if (included && !index->clustered)
        index->includeColumns << column;
}

void takeXmlIndex(Table &table, Fields &row)
{
    XmlIndex index{.name = row.text(), .column = row.text(), .primaryIndex = row.text()};
    index.primary = index.primaryIndex.isEmpty();
    index.secondaryType = row.text();
    table.xmlIndexes << index;
}

void takeFullTextColumn(Table &table, Fields &row)
{
    FullTextIndex index{
        .catalog = row.text(), .keyIndex = row.text(), .changeTracking = row.text()};
    const std::optional<QString> stopList = row.optionalText();
    index.stopList = row.optionalText().value_or(stopList ? "SYSTEM" : "OFF");
    if (table.fullTextIndexes.isEmpty())
        table.fullTextIndexes << index;
    table.fullTextIndexes.first().columns
        << FullTextColumn{row.text(), row.text(), row.text(), row.flag()}.toSql();
}

void takeCheck(Table &table, Fields &row)
{
    CheckConstraint check{
        .name = row.text(), .expression = definitionIn(row), .column = row.text()};
    check.unnamed = row.flag();
    readEnforcement(check, row);
    table.checks << check;
}

void takeForeignKeyColumn(Table &table, Fields &row)
{
    ForeignKey key{.name = row.text(), .relatedTable = row.objectName()};
    key.relatedIndex = row.text();
    key.onDelete = keyActionIn(row);
    key.onUpdate = keyActionIn(row);
    readEnforcement(key, row);
    if (table.foreignKeys.isEmpty() || table.foreignKeys.last().name != key.name)
        table.foreignKeys << key;
    table.foreignKeys.last().columns << row.text();
    table.foreignKeys.last().relatedColumns << row.text();
}

void takeStatistics(Table &table, Fields &row)
{
    table.statistics << Statistics{.name = row.text(), .filterSql = filterIn(row)};
}

void takeStatisticsColumn(Table &table, Fields &row)
{
    if (Statistics *statistics = findNamed(table.statistics, row.text()))
        statistics->keys << IndexKey{.column = row.text()};
}

void takeCapturedColumn(Table &table, Fields &row)
{
    const QString instance = row.text();
    if (table.captures.isEmpty() || table.captures.last().name != instance)
        table.captures << CaptureInstance{instance};
    table.captures.last().columns << row.text();
}

void takeTrigger(Table &table, Fields &row)
{
    const QString name = row.text();
    if (!row.flag())
        table.triggers << name;
    table.hasTriggers = !table.triggers.isEmpty();
}

void takeProperty(Table &table, Fields &row)
{
    const QString level = row.text();
    const QString part = row.text();
    const QString name = row.text();
    const QString value = row.text();
    if (level == "COLUMN")
        giveProperty(findNamed(table.columns, part), name, value);
    else if (level == "CONSTRAINT")
        giveConstraintProperty(table, part, name, value);
    else if (level != "INDEX")
        giveProperty(&table, name, value);
    else if (!giveProperty(findNamed(table.indexes, part), name, value))
        giveProperty(findNamed(table.xmlIndexes, part), name, value);
}

} // namespace Quench::SqlServer
