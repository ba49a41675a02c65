#include "engine/dialects/mysql/key_ends.h"

#include "engine/base/tr.h"
#include "engine/dialects/mysql/types.h"

namespace Quench::MySql {
namespace {

bool canBeJoined(const Column &child, const Column &parent)
{
    const SqlType from = parseType(child.type);
    const SqlType to = parseType(parent.type);
    if (from.family == TypeFamily::Integer && to.family == TypeFamily::Integer)
        return from.base == to.base && from.isUnsigned == to.isUnsigned;
    if (from.family == TypeFamily::Text && to.family == TypeFamily::Text)
        return child.collation == parent.collation || child.collation.isEmpty()
               || parent.collation.isEmpty();
    return from.family == to.family || (!from.isNumber() && !to.isNumber());
}

QString typeWords(const Column &column)
{
    return (column.type + ' ' + column.collation).trimmed();
}

// As it will be. Null if it is not known.
const Column *keyColumn(const SchemaPair &pair, const ObjectName &table, const QString &name)
{
    for (const Table *side : {pair.desiredTable(table), pair.currentTable(table)}) {
        if (const Column *column = side ? findNamed(side->columns, name) : nullptr)
            return column;
    }
    return nullptr;
}

Diagnostics mismatchOf(const SchemaPair &pair, const ObjectName &table, const ForeignKey &key)
{
    for (qsizetype i = 0; i < key.columns.size(); ++i) {
        const Column *child = keyColumn(pair, table, key.columns[i]);
        const Column *parent = keyColumn(pair, key.relatedTable, key.relatedColumns.value(i));
        if (!child || !parent || canBeJoined(*child, *parent))
            continue;
        return {
            {.code = "key.incompatible",
             .message = Tr::tr("Foreign key %1 would lead from %2 to %3 in %4.")
                            .arg(key.name, typeWords(*child), typeWords(*parent),
                                 key.relatedTable.toText()),
             .location = key.declared.location,
             .object = table.toText(),
             .hint = Tr::tr("Give both ends one type. If the package does not declare this table, "
                            "drop the key in a Before migration.")}};
    }
    return {};
}

} // namespace

Diagnostics mismatchedKeyEnds(const QList<Change> &changes, const SchemaPair &pair)
{
    Diagnostics problems;
    for (const Change &change : changes) {
        if (const auto *added = std::get_if<AddForeignKey>(&change.action))
            problems << mismatchOf(pair, change.object, added->key);
    }
    return problems;
}

} // namespace Quench::MySql
