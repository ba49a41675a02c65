#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/ordering.h"

#include <algorithm>

namespace Quench {
namespace {

void createMissingSchemas(DiffBuilder &builder)
{
    QStringList needed;
    const auto collect = [&needed](const auto &objects) {
        for (const auto &object : objects)
            needed << object.name.schema;
    };
    const Schema &desired = builder.pair.desired();
    if (builder.options.updateTables && !builder.options.indexOnly) {
        for (const Table &table : desired.tables) {
            needed << table.name.schema;
            if (table.partitioning)
                collect(table.partitioning->partitions);
        }
    }
    collect(desired.storedViews);
    collect(desired.enums);
    collect(desired.domains);
    collect(desired.sequences);
    needed.removeDuplicates();
    for (const QString &name : std::as_const(needed)) {
        if (!name.isEmpty() && !builder.pair.current().schemaNames.contains(name))
            builder.add(Phase::CreateSchemas, {QString(), name}, CreateSchema{});
    }
}

void addRenames(DiffBuilder &builder, const Table &desired)
{
    const Renames &renames = builder.pair.renames();
    const ObjectName liveName = renames.liveName(desired.name);
    if (liveName != desired.name)
        builder.add(Phase::RenameTables, desired.name, RenameTable{liveName});
    if (!renames.columns.contains(desired.name))
        return;
    for (const Column &column : desired.columns) {
        const QString from = renames.liveName(desired.name, column.name);
        // An inherited column is renamed through its parent.
        if (from != column.name
            && !findNamed(builder.pair.currentTable(desired.name)->columns, column.name)->inherited)
            builder.add(Phase::RenameColumns, desired.name, RenameColumn{from, column.name});
    }
}

// What the package does not set is left alone.
void diffTableOptions(DiffBuilder &builder, const Table &current, const Table &desired)
{
    const auto compare = [&](QString Table::*option, TableProperty property) {
        if (!(desired.*option).isEmpty() && current.*option != desired.*option)
            builder.add(Phase::AlterTables, desired.name, AlterTable{property});
    };
    compare(&Table::engine, TableProperty::Engine);
    compare(&Table::rowFormat, TableProperty::RowFormat);
    compare(&Table::collation, TableProperty::Collation);
    if (desired.autoIncrementValue > current.autoIncrementValue.value_or(1))
        builder.add(Phase::AlterTables, desired.name, AlterTable{TableProperty::NextNumber});
}

void diffTableProperties(DiffBuilder &builder, const Table &current, const Table &desired)
{
    const auto alter = [&](Phase phase, TableProperty property) {
        builder.add(phase, desired.name, AlterTable{property});
    };
    if (current.fillFactor != desired.fillFactor)
        alter(Phase::AlterTables, TableProperty::FillFactor);
    if (!desired.accessMethod.isEmpty() && current.accessMethod != desired.accessMethod)
        alter(Phase::AlterTables, TableProperty::AccessMethod);
    if (current.unlogged != desired.unlogged) {
        alter(Phase::AlterTables, TableProperty::Persistence);
        builder.impacts[desired.name].changesPersistence = true;
    }
    if (current.rowSecurity != desired.rowSecurity
        || current.forceRowSecurity != desired.forceRowSecurity)
        alter(Phase::AddPolicies, TableProperty::RowSecurity);
    builder.diffComment(Phase::AlterTables, desired.name, CommentOn::Table, {}, current.comment,
                        desired.comment);
}

void diffTableParts(DiffBuilder &builder, const Table &current, const Table &desired)
{
    diffPartitions(builder, current, desired);
    diffIndexes(builder, current, desired);
    diffChecks(builder, current, desired);
    diffStatistics(builder, current, desired);
    diffPolicies(builder, current, desired);
    diffSpecialIndexes(builder, current, desired);
    diffFeatures(builder, current, desired);
}

void createTable(DiffBuilder &builder, const Table &desired)
{
    if (builder.pair.current().otherRelations.contains(desired.name)) {
        builder.obstruct(desired.name,
                         error("table.name-taken",
                               Tr::tr("The database has something of this name that is not a "
                                      "table."),
                               desired.declared.location),
                         Tr::tr("Drop or rename it first."));
        return;
    }
    builder.add(Phase::CreateTables, desired.name, CreateTable{desired});
    Table bare{.name = desired.name, .partitioning = desired.partitioning};
    if (bare.partitioning)
        bare.partitioning->partitions.clear();
    diffTableParts(builder, bare, desired);
}

void diffTable(DiffBuilder &builder, const Table &desired)
{
    const Table *current = builder.pair.currentTable(desired.name);
    if (builder.options.indexOnly) {
        if (current) {
            diffIndexes(builder, *current, desired);
            diffStatistics(builder, *current, desired);
            diffSpecialIndexes(builder, *current, desired);
        }
    } else if (current) {
        const Table own = withoutComingInheritance(builder, *current, desired);
        addRenames(builder, own);
        diffColumns(builder, *current, own);
        diffTableProperties(builder, *current, own);
        diffTableOptions(builder, *current, own);
        diffTableParts(builder, *current, own);
    } else {
        createTable(builder, desired);
    }
}

bool isPartition(const DiffBuilder &builder, const ObjectName &table)
{
    const Renames &renames = builder.pair.renames();
    const ObjectName name = builder.pair.current().parents.value(table);
    const Table *parent = builder.pair.currentTable(renames.tables.value(name, name));
    return parent && parent->partitioning;
}

bool hasLastingChild(const DiffBuilder &builder, const ObjectName &table)
{
    return std::ranges::any_of(
        builder.pair.current().parents.keys(table),
        [&builder](const ObjectName &child) { return !builder.impacts.value(child).dropped; });
}

void dropRemovedTable(DiffBuilder &builder, const Table &table)
{
    if (builder.options.owned.protectedRelations.contains(table.name)) {
        builder.warn(table.name,
                     warning("table.prevent-drop",
                             Tr::tr("No longer declared, but kept because of PreventDrop.")));
    } else if (table.partitioning) {
        builder.obstruct(table.name,
                         error("table.partitioned-drop",
                               Tr::tr("No longer declared, but a partitioned table is never "
                                      "dropped for that.")),
                         Tr::tr("Drop it in a Before migration, or declare it again."));
    } else if (hasLastingChild(builder, table.name)) {
        builder.obstruct(table.name,
                         error("table.has-children",
                               Tr::tr("No longer declared, but other tables inherit from it.")),
                         Tr::tr("Part them from it in a Before migration, or declare it again."));
    } else {
        builder.add(Phase::DropTables, table.name, DropTable{});
        builder.impacts[table.name].dropped = true;
    }
}

// Children go before their parents.
void dropRemovedTables(DiffBuilder &builder)
{
    if (builder.switchesFor({}).tables == false)
        return;
    QList<ObjectName> removed;
    for (const Table &table : builder.pair.current().schema.tables) {
        if (builder.options.owned.relations.contains(table.name)
            && !builder.pair.desiredTable(table.name) && !isPartition(builder, table.name))
            removed << table.name;
    }
    Prerequisites children(removed.size());
    for (qsizetype child = 0; child < removed.size(); ++child) {
        for (const ObjectName &parent : builder.pair.current().parents.values(removed[child])) {
            if (removed.contains(parent))
                children[removed.indexOf(parent)] << child;
        }
    }
    for (const qsizetype position : orderedNodes(children))
        dropRemovedTable(builder, *builder.pair.currentTable(removed[position]));
}

void diffTables(DiffBuilder &builder)
{
    for (const Table &table : builder.pair.desired().tables)
        diffTable(builder, table);
    if (!builder.options.indexOnly)
        dropRemovedTables(builder);
    diffForeignKeys(builder);
}

bool sameEvent(const ScheduledEvent &current, const ScheduledEvent &desired)
{
    const auto shape = [](const ScheduledEvent &event) {
        return std::tie(event.definitionSql, event.recurring, event.interval, event.executeAt,
                        event.starts, event.ends, event.status, event.preserve, event.comment);
    };
    return shape(current) == shape(desired);
}

// Like a scripted object, an event that is no longer declared stays.
void diffEvents(DiffBuilder &builder)
{
    for (const ScheduledEvent &event : builder.pair.desired().events) {
        const ScheduledEvent *current = findNamed(builder.pair.current().schema.events, event.name);
        if (current && sameEvent(*current, event))
            continue;
        builder.add(Phase::AddStoredViews, {QString(), event.name},
                    SetEvent{current ? std::optional(*current) : std::nullopt, event});
    }
}

// Changes are large, so their positions are sorted and each is moved once.
QList<Change> inPhaseOrder(QList<Change> changes)
{
    std::vector<std::pair<Phase, qsizetype>> order;
    order.reserve(changes.size());
    for (qsizetype i = 0; i < changes.size(); ++i)
        order.emplace_back(changes[i].phase, i);
    std::ranges::sort(order);
    QList<Change> sorted;
    sorted.reserve(changes.size());
    for (const auto &[phase, position] : order)
        sorted << std::move(changes[position]);
    return sorted;
}

} // namespace

Diff diffSchemas(const SchemaPair &pair, const DiffOptions &options, const PlatformRules &rules)
{
    DiffBuilder builder{pair, options, rules};
    builder.diff.obstacles = pair.renames().conflicts;
    createMissingSchemas(builder);
    diffTypes(builder);
    if (options.updateTables)
        diffTables(builder);
    diffStoredViews(builder);
    diffEvents(builder);
    liftDependents(builder);
    orderRestores(builder);
    diffProperties(builder);
    if (!options.capabilities.altersColumnsInUse && !pair.renames().isEmpty())
        liftForRenames(builder);
    if (options.capabilities.clustersRows)
        orderClusteredIndexes(builder);

    builder.diff.disturbed = builder.impacts.keys();
    builder.diff.changes = inPhaseOrder(std::move(builder.diff.changes));
    return builder.diff;
}

} // namespace Quench
