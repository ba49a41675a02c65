#include "engine/plan/delivery_order.h"

#include "engine/diff/ordering.h"

#include <algorithm>

namespace Quench {
namespace {

enum class Keys { All, Required };

// A key can wait for the second pass if all of its columns may be NULL meanwhile.
bool canDefer(const TableLoad &load, const ForeignKey &key)
{
    return std::ranges::all_of(key.columns, [&](const QString &name) {
        const Column *column = findNamed(load.columns, name);
        return !column || (column->nullable && !findNamed(load.match, name));
    });
}

Prerequisites prerequisitesOf(const QList<TableLoad> &loads, Keys keys)
{
    QHash<ObjectName, QList<qsizetype>> positions;
    Prerequisites prerequisites(loads.size());
    for (qsizetype i = 0; i < loads.size(); ++i) {
        prerequisites[i] = positions.value(loads[i].table); // Files of one table keep their order.
        positions[loads[i].table] << i;
    }
    for (qsizetype i = 0; i < loads.size(); ++i) {
        for (const ForeignKey &key : loads[i].foreignKeys) {
            const bool counts = keys == Keys::All || !canDefer(loads[i], key);
            if (counts && key.relatedTable != loads[i].table)
                prerequisites[i] << positions.value(key.relatedTable);
        }
    }
    return prerequisites;
}

QList<TableLoad> picked(const QList<TableLoad> &loads, const QList<qsizetype> &positions)
{
    QList<TableLoad> chosen;
    for (const qsizetype position : positions)
        chosen << loads[position];
    return chosen;
}

QList<QList<qsizetype>> connectedSets(const QList<TableLoad> &loads)
{
    const Prerequisites parents = prerequisitesOf(loads, Keys::All);
    Prerequisites neighbours = parents;
    for (qsizetype child = 0; child < parents.size(); ++child) {
        for (const qsizetype parent : parents[child])
            neighbours[parent] << child;
    }
    return orderedGroups(neighbours);
}

// The second pass is an update, and a trigger may answer it by overwriting delivered values. So it
// is spared where there are triggers and the key does not exist yet.
bool isWorthDeferring(const TableLoad &load, const ForeignKey &key, const SchemaPair &pair)
{
    const Table *current = pair.currentTable(load.table);
    return !load.firesTriggers || findNamed(current->foreignKeys, key.name);
}

void deferKeys(TableLoad &load, const QSet<ObjectName> &stillToCome, const SchemaPair &pair)
{
    for (const ForeignKey &key : std::as_const(load.foreignKeys)) {
        if (!stillToCome.contains(key.relatedTable) || !isWorthDeferring(load, key, pair))
            continue;
        for (const QString &name : key.columns) {
            if (findNamed(load.columns, name) && !load.deferredColumns.contains(name))
                load.deferredColumns << name;
        }
    }
}

// Within a circle of keys only the required ones decide the order; the others wait if they must.
void appendCircle(DeliveryGroup &group, QList<TableLoad> circle, const SchemaPair &pair)
{
    QSet<ObjectName> stillToCome;
    for (const TableLoad &load : std::as_const(circle))
        stillToCome << load.table;

    LoadUnit whole;
    for (const QList<qsizetype> &members : orderedGroups(prerequisitesOf(circle, Keys::Required))) {
        for (const qsizetype member : members)
            stillToCome.remove(circle[member].table);
        LoadUnit unit;
        for (const qsizetype member : members) {
            TableLoad &load = circle[member];
            deferKeys(load, stillToCome, pair);
            load.number = static_cast<int>(group.loads.size());
            unit << load.number;
            group.loads << load;
        }
        group.insertOrder << unit;
        whole << unit;
    }
    group.deleteOrder.prepend(whole);
}

} // namespace

QList<DeliveryGroup> orderDeliveries(const QList<TableLoad> &loads, const SchemaPair &pair)
{
    QList<DeliveryGroup> groups;
    for (const QList<qsizetype> &members : connectedSets(loads)) {
        const QList<TableLoad> connected = picked(loads, members);
        DeliveryGroup group;
        for (const QList<qsizetype> &circle : orderedGroups(prerequisitesOf(connected, Keys::All)))
            appendCircle(group, picked(connected, circle), pair);
        groups << group;
    }
    return groups;
}

} // namespace Quench
