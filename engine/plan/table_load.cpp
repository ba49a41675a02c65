#include "engine/plan/table_load.h"

#include "engine/base/tr.h"
#include "engine/plan/match_key.h"

#include <algorithm>

namespace Quench {
namespace {

// The declared column, with what only the catalog knows of it.
Column withLiveFacts(Column column, const Table *current)
{
    const Column *live = current ? findNamed(current->columns, column.name) : nullptr;
    if (live && live->type == column.type) {
        column.baseType = live->baseType;
        column.sequence = live->sequence;
    }
    return column;
}

// The columns of a unique index that the file's rows can be matched on, or none.
QStringList usableKey(const Index &index, const QList<Column> &columns)
{
    if (!index.isUnique() || !index.filterSql.isEmpty())
        return {};
    QStringList names;
    for (const IndexKey &key : index.keys) {
        if (!findNamed(columns, key.column))
            return {};
        names << key.column;
    }
    return names;
}

bool anyNullable(const QStringList &names, const QList<Column> &columns)
{
    return std::ranges::any_of(columns, [&](const Column &column) {
        return column.nullable && names.contains(column.name);
    });
}

Status chooseMatch(TableLoad &load, const QList<Index> &indexes)
{
    const SourceLocation location = load.delivery.declared.location;
    load.match = load.delivery.matchColumns.isEmpty() ? detectMatch(indexes, load.columns)
                                                      : load.delivery.matchColumns;
    if (load.match.isEmpty()) {
        Diagnostic failure =
            error("delivery.no-key",
                  Tr::tr("The rows of %1 cannot be matched: they hold no primary key or unique "
                         "index of the table.")
                      .arg(load.delivery.contentFile),
                  location);
        failure.hint = Tr::tr("Set MatchColumns.");
        return failure;
    }
    for (MatchColumn &match : load.match) {
        const Column *column = findNamed(load.columns, match.name);
        if (!column)
            return error("delivery.match-column",
                         Tr::tr("The match column %1 is not in %2.")
                             .arg(match.name, load.delivery.contentFile),
                         location);
        match.nullSafe = match.nullSafe || column->nullable;
    }
    return {};
}

void examineUniqueKeys(TableLoad &load, const QList<Index> &indexes)
{
    const QStringList match = load.matchNames();
    for (const Index &index : indexes) {
        const bool isMatch = std::ranges::is_permutation(usableKey(index, load.columns), match);
        if (isMatch && index.valid && !anyNullable(match, load.columns))
            load.matchIsEnforced = true;
        if (!isMatch && index.kind != IndexKind::Plain)
            load.hasOtherUniqueKeys = true;
    }
}

QList<InboundKey> keysInto(const ObjectName &target, const SchemaPair &pair)
{
    QList<InboundKey> keys;
    for (const Table &table : pair.current().schema.tables) {
        for (const ForeignKey &key : table.foreignKeys) {
            if (key.relatedTable == target && !key.inherited)
                keys << InboundKey{table.name, key};
        }
    }
    for (const Table &table : pair.desired().tables) {
        const Table *current = pair.currentTable(table.name);
        for (const ForeignKey &key : table.foreignKeys) {
            if (key.relatedTable == target && current && !findNamed(current->foreignKeys, key.name))
                keys << InboundKey{table.name, key, false};
        }
    }
    return keys;
}

QList<ForeignKey> declaredAndLiveKeys(const Table &desired, const Table *current)
{
    QList<ForeignKey> keys = desired.foreignKeys;
    if (!current)
        return keys;
    for (const ForeignKey &key : current->foreignKeys) {
        if (!findNamed(desired.foreignKeys, key.name))
            keys << key;
    }
    return keys;
}

} // namespace

QList<MatchColumn> detectMatch(const QList<Index> &indexes, const QList<Column> &columns)
{
    QStringList best;
    std::tuple<bool, bool, qsizetype> bestRank;
    for (const Index &index : indexes) {
        const QStringList key = usableKey(index, columns);
        const std::tuple rank(index.kind != IndexKind::PrimaryKey, anyNullable(key, columns),
                              key.size());
        if (!key.isEmpty() && (best.isEmpty() || rank < bestRank)) {
            best = key;
            bestRank = rank;
        }
    }
    QList<MatchColumn> match;
    for (const QString &name : std::as_const(best))
        match << MatchColumn{name};
    return match;
}

bool TableLoad::refersToItself() const
{
    return std::ranges::any_of(foreignKeys,
                               [this](const ForeignKey &key) { return key.relatedTable == table; });
}

QStringList TableLoad::columnNames() const
{
    QStringList names;
    for (const Column &column : columns)
        names << column.name;
    return names;
}

QStringList TableLoad::matchNames() const
{
    QStringList names;
    for (const MatchColumn &column : match)
        names << column.name;
    return names;
}

Result<TableLoad> makeTableLoad(const SchemaPair &pair, const Table &desired,
                                const Delivery &delivery, const ContentSummary &content)
{
    const Table *current = pair.currentTable(desired.name);
    TableLoad load{.table = desired.name, .delivery = delivery, .rowsInFile = content.rowCount};
    for (const Column &column : desired.columns) {
        // A file without rows names no columns, yet may still mean "delete them all".
        const bool present = content.rowCount == 0 || content.presentColumns.contains(column.name);
        if (present && !column.isGenerated() && !column.rowVersion)
            load.columns << withLiveFacts(column, current);
    }
    const QList<Index> liveIndexes = current ? current->indexes : QList<Index>();
    if (const Status chosen = chooseMatch(load, desired.indexes + liveIndexes); !chosen.ok())
        return chosen.diagnostics();
    examineUniqueKeys(load, current ? liveIndexes : desired.indexes);

    load.foreignKeys = declaredAndLiveKeys(desired, current);
    if (load.deletes())
        load.inboundKeys = keysInto(desired.name, pair);
    load.partitioned = desired.partitioning.has_value();
    load.firesTriggers = current && current->hasTriggers && !delivery.disableTriggers;
    load.interceptsWrites = desired.rowSecurity || (current && current->hasRules);
    return load;
}

} // namespace Quench
