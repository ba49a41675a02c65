#include "engine/diff/unspoken.h"

namespace Quench {
namespace {

template<typename Part>
Part withUnspoken(Part desired, const Part &old)
{
    if (!desired.comment)
        desired.comment = old.comment;
    desired.properties = withKeptProperties(desired.properties, old.properties);
    return desired;
}

template<typename Part>
void recallParts(QList<Part> Table::*parts, const SchemaPair &earlier, const Table &current,
                 Table &desired)
{
    const Table *found = earlier.currentTable(desired.name);
    const Table *recalled = earlier.desiredTable(desired.name);
    if (!found || !recalled)
        return;
    for (Part &part : desired.*parts) {
        if (findNamed(current.*parts, part.name))
            continue;
        const Part *old = findNamed(found->*parts, part.name);
        old = old ? old : findNamed(recalled->*parts, part.name);
        if (old)
            part = withUnspoken(part, *old);
    }
}

} // namespace

ExtendedProperties withKeptProperties(const ExtendedProperties &desired, ExtendedProperties old)
{
    old.insert(desired);
    return old;
}

Index withUnspoken(Index desired, const Index &old)
{
    if (!desired.comment)
        desired.comment = old.comment;
    desired.properties = withKeptProperties(desired.properties, old.properties);
    desired.constraintProperties = old.constraintProperties;
    if (desired.compression.isEmpty() && desired.columnStore == old.columnStore)
        desired.compression = old.compression;
    desired.tablespace = old.tablespace;
    desired.replicaIdentity = old.replicaIdentity && desired.isUnique()
                              && desired.filterSql.isEmpty() && !desired.deferrable;
    if (desired.method == old.method && desired.columnStore == old.columnStore)
        desired.storageOptions = old.storageOptions;
    return desired;
}

void recallUnspoken(const SchemaPair &earlier, const Schema &current, Schema &desired)
{
    QHash<ObjectName, const Table *> existing;
    for (const Table &table : current.tables)
        existing.insert(table.name, &table);
    for (Table &table : desired.tables) {
        const Table *live = existing.value(table.name);
        if (!live)
            continue;
        recallParts(&Table::indexes, earlier, *live, table);
        recallParts(&Table::xmlIndexes, earlier, *live, table);
        recallParts(&Table::checks, earlier, *live, table);
        recallParts(&Table::foreignKeys, earlier, *live, table);
    }
}

} // namespace Quench
