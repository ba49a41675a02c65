#include "engine/base/tr.h"
#include "engine/dialects/sqlserver/inventory/inventory_reader.h"
#include "engine/dialects/sqlserver/normalizer.h"
#include "engine/dialects/sqlserver/sql_text.h"

namespace Quench::SqlServer {
namespace {

void dropOwnerMarks(ExtendedProperties &properties)
{
    for (const char *name : {"ProductName", "PreventDrop", "SchemaSmith_Product"})
        properties.remove(name);
}

// Takes out of one relation what a package cannot say, and lists it.
class RelationDeclarer
{
public:
    RelationDeclarer(ObjectName name, QList<Omission> &omitted)
        : m_name(std::move(name))
        , m_omitted(omitted)
    {
    }

    void declareIndexes(QList<Index> &indexes);
    void declareTable(Table &table);

private:
    void omitIf(bool applies, const QString &kind, const QString &part, const QString &clause)
    {
        if (applies)
            m_omitted << Omission{kind + ' ' + m_name.toText()
                                      + (part.isEmpty() ? QString() : '.' + part),
                                  Tr::tr("It is extracted without %1.").arg(clause)};
    }

    void declareColumn(Column &column, const Table &table);
    void declarePeriod(Table &table);

    template<typename Constraint>
    void declareConstraints(QList<Constraint> &constraints)
    {
        for (Constraint &one : constraints) {
            omitIf(one.disabled, "constraint", one.name, "NOCHECK");
            omitIf(one.notForReplication, "constraint", one.name, "NOT FOR REPLICATION");
            dropOwnerMarks(one.properties);
        }
    }

    ObjectName m_name;
    QList<Omission> &m_omitted;
};

void RelationDeclarer::declareIndexes(QList<Index> &indexes)
{
    for (Index &index : indexes) {
        dropOwnerMarks(index.properties);
        dropOwnerMarks(index.constraintProperties);
        omitIf(!index.valid, "index", index.name, "DISABLE");
        omitIf(!index.storageOptions.isEmpty(), "index", index.name,
               index.storageOptions.join(", "));
        omitIf(!index.tablespace.isEmpty(), "index", index.name, "ON " + index.tablespace);
        omitIf(!index.constraintProperties.isEmpty(), "constraint", index.name,
               Tr::tr("its extended properties"));
    }
}

void RelationDeclarer::declareColumn(Column &column, const Table &table)
{
    omitIf(column.defaultIsNamed, "column", column.name,
           Tr::tr("its default's name, %1").arg(column.defaultName));
    omitIf(!column.defaultProperties.isEmpty(), "column", column.name,
           Tr::tr("its default's extended properties"));
    omitIf(column.inherited, "table", {},
           Tr::tr("the column %1, which the server fills").arg(column.name));
    if (column.type != column.baseType || column.isGenerated())
        column.collation.clear();
    column.enableCdc =
        !table.captures.isEmpty() && table.captures.last().columns.contains(column.name);
}

// A temporal table's period is implied, and has the usual names.
void RelationDeclarer::declarePeriod(Table &table)
{
    if (!table.period)
        return;
    const SystemPeriod &period = *table.period;
    const ObjectName usualHistory{table.name.schema, table.name.name + "_Hist"};
    omitIf(table.temporal && period.history != usualHistory, "table", {},
           "HISTORY_TABLE = " + period.history.toText());
    omitIf(!table.temporal || !isPeriodName(period.start) || !isPeriodName(period.end), "table", {},
           QString("PERIOD FOR SYSTEM_TIME (%1, %2)").arg(period.start, period.end));
    table.columns.removeIf([&period](const Column &column) {
        return column.name == period.start || column.name == period.end;
    });
}

void RelationDeclarer::declareTable(Table &table)
{
    dropOwnerMarks(table.properties);
    omitIf(std::exchange(table.partitioning, std::nullopt).has_value(), "table", {},
           Tr::tr("its partition scheme"));
    omitIf(table.captures.size() > 1, "table", {}, Tr::tr("its earlier capture instance"));
    declarePeriod(table);
    for (Column &column : table.columns)
        declareColumn(column, table);
    table.columns.removeIf(std::mem_fn(&Column::inherited));
    table.enableCdcAllColumns =
        table.enableCdc == true
        && std::ranges::all_of(table.columns, [&table](const Column &column) {
               return column.enableCdc || table.captures.isEmpty();
           });
    for (Column &column : table.columns)
        column.enableCdc = column.enableCdc && !table.enableCdcAllColumns;
    declareIndexes(table.indexes);
    if (std::ranges::any_of(table.indexes, &Index::clustered))
        table.compression.clear();
    for (XmlIndex &index : table.xmlIndexes)
        dropOwnerMarks(index.properties);
    declareConstraints(table.checks);
    declareConstraints(table.foreignKeys);
}

bool hasHiddenText(const Table &table)
{
    const auto hides = [](const Column &column) {
        return column.defaultSql == hiddenText || column.generatedSql == hiddenText
               || column.maskFunction == hiddenText;
    };
    return std::ranges::any_of(table.columns, hides)
           || std::ranges::count(table.checks, hiddenText, &CheckConstraint::expression) > 0
           || std::ranges::count(table.indexes, hiddenText, &Index::filterSql) > 0
           || std::ranges::count(table.statistics, hiddenText, &Statistics::filterSql) > 0;
}

} // namespace

void declareCatalog(Inventory &inventory)
{
    Schema &schema = inventory.declared = inventory.catalog.schema;
    schema.tables.removeIf([&inventory](const Table &table) {
        const bool isHidden = hasHiddenText(table);
        if (isHidden)
            inventory.omitted << Omission{
                "table " + table.name.toText(),
                Tr::tr("Parts of its definition are hidden from this login.")};
        return isHidden || table.columns.isEmpty();
    });
    for (Table &table : schema.tables)
        RelationDeclarer(table.name, inventory.omitted).declareTable(table);
    // A view that is only schema-bound is a script.
    schema.storedViews.removeIf([](const StoredView &view) {
        return view.indexes.isEmpty() || view.definitionSql == hiddenText;
    });
    for (StoredView &view : schema.storedViews) {
        dropOwnerMarks(view.properties);
        RelationDeclarer(view.name, inventory.omitted).declareIndexes(view.indexes);
    }
}

} // namespace Quench::SqlServer
