#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"

#include <algorithm>

namespace Quench {
namespace {

template<typename Part>
void leaveToAncestor(QList<Part> Table::*parts, const Table &ancestor, const Table &current,
                     Table &desired)
{
    (desired.*parts).removeIf([&](const Part &part) {
        return findNamed(ancestor.*parts, part.name) && !findNamed(current.*parts, part.name);
    });
}

QList<const Table *> declaredAncestors(const SchemaPair &pair, const ObjectName &table)
{
    const QMultiMap<ObjectName, ObjectName> &parents = pair.current().parents;
    QList<const Table *> declared;
    QList<ObjectName> open = parents.values(pair.renames().liveName(table));
    while (!open.isEmpty()) {
        const ObjectName name = open.takeLast();
        open << parents.values(name);
        if (const Table *ancestor = pair.desiredTable(pair.renames().tables.value(name, name)))
            declared << ancestor;
    }
    return declared;
}

bool hasLikeColumn(const Table &table, const Column &column)
{
    const Column *namesake = findNamed(table.columns, column.name);
    return namesake && namesake->type == column.type && namesake->nullable == column.nullable
           && (column.serial || namesake->defaultSql == column.defaultSql);
}

} // namespace

Table withoutComingInheritance(DiffBuilder &builder, const Table &current, Table desired)
{
    if (builder.pair.current().parents.isEmpty())
        return desired;
    const QList<const Table *> ancestors = declaredAncestors(builder.pair, desired.name);
    for (const Table *ancestor : ancestors) {
        leaveToAncestor(&Table::columns, *ancestor, current, desired);
        leaveToAncestor(&Table::checks, *ancestor, current, desired);
    }
    for (const Column &column : std::as_const(desired.columns)) {
        const Column *existing = findNamed(current.columns, column.name);
        const auto bringsIt = [&column](const Table *table) {
            return hasLikeColumn(*table, column);
        };
        if (!existing || !existing->inherited || bringsIt(&current)
            || std::ranges::any_of(ancestors, bringsIt))
            continue;
        builder.warn(desired.name,
                     warning("column.inherited",
                             Tr::tr("Column %1 is not as declared, but it is inherited and changes "
                                    "only with its parent's.")
                                 .arg(column.name),
                             column.declared.location));
    }
    return desired;
}

} // namespace Quench
