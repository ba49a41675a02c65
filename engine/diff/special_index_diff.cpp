#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

// XML and full-text indexes, which lean on a key of their table, and the index that holds its rows.
namespace Quench {
namespace {

bool sameXmlIndex(const XmlIndex &current, const XmlIndex &desired)
{
    return current.column == desired.column && current.primary == desired.primary
           && current.primaryIndex.compare(desired.primaryIndex, Qt::CaseInsensitive) == 0
           && current.secondaryType == desired.secondaryType;
}

QList<XmlIndex> primariesFirst(QList<XmlIndex> indexes)
{
    std::ranges::stable_sort(indexes, std::greater(), &XmlIndex::primary);
    return indexes;
}

QString droppedPrimaryKey(const Table &table, const Impact &impact)
{
    for (const Index &index : table.indexes) {
        if (index.kind == IndexKind::PrimaryKey && impact.droppedIndexes.contains(index.name))
            return index.name;
    }
    return {};
}

void refuseToLoseKey(DiffBuilder &builder, const ObjectName &table, const QString &key,
                     const QString &user)
{
    builder.obstruct(
        table, error("key.in-use", Tr::tr("%1 is to be dropped, but %2 needs it.").arg(key, user)),
        Tr::tr("Drop that index in a Before migration, or keep the key."));
}

void restoreXmlIndex(DiffBuilder &builder, const ObjectName &table, const XmlIndex &index,
                     const QString &lostKey)
{
    if (!lostKey.isEmpty() && !builder.rebuildPrimaryKeyEarly(table))
        refuseToLoseKey(builder, table, lostKey, index.name);
    builder.add(Phase::RestoreForeignKeys, table, AddXmlIndex{index});
}

void diffXmlIndexes(DiffBuilder &builder, const Table &current, const Table &desired)
{
    const Impact impact = builder.impacts.value(desired.name);
    const QString lostKey = droppedPrimaryKey(current, impact);
    QSet<QString> gone; // For good, or for a changed one that comes in a later stage.
    QList<XmlIndex> dropped;
    for (const XmlIndex &index : primariesFirst(current.xmlIndexes)) {
        const XmlIndex *wanted = findNamed(desired.xmlIndexes, index.name);
        const bool unwanted = wanted ? !sameXmlIndex(index, *wanted)
                                     : builder.mayDrop(desired, Index{.name = index.name});
        if (unwanted || gone.contains(index.primaryIndex)
            || impact.droppedColumns.contains(index.column)) {
            gone << index.name;
        } else if (!lostKey.isEmpty() || impact.disturbedColumns().contains(index.column)) {
            restoreXmlIndex(builder, desired.name, wanted ? *wanted : index, lostKey);
        } else {
            if (wanted)
                builder.diffComment(Phase::AddConstraints, desired.name, CommentOn::Index,
                                    index.name, index.comment, wanted->comment);
            continue;
        }
        dropped.prepend(index);
    }
    for (const XmlIndex &index : std::as_const(dropped))
        builder.add(Phase::LiftDependents, desired.name, DropXmlIndex{index});
    for (const XmlIndex &index : primariesFirst(desired.xmlIndexes)) {
        if (gone.contains(index.name) || !findNamed(current.xmlIndexes, index.name))
            builder.add(Phase::AddConstraints, desired.name, AddXmlIndex{index});
    }
}

bool sameFullText(const FullTextIndex &current, const FullTextIndex &desired)
{
    const auto same = [](const QString &left, const QString &right) {
        return left.compare(right, Qt::CaseInsensitive) == 0;
    };
    return same(current.catalog, desired.catalog) && same(current.keyIndex, desired.keyIndex)
           && current.changeTracking == desired.changeTracking
           && same(current.stopList, desired.stopList)
           && std::ranges::is_permutation(current.columns, desired.columns, same);
}

void diffFullText(DiffBuilder &builder, const Table &current, const Table &desired)
{
    const bool declared = !desired.fullTextIndexes.isEmpty();
    if (!current.fullTextIndexes.isEmpty()) {
        const FullTextIndex &index = current.fullTextIndexes.first();
        const Impact impact = builder.impacts.value(desired.name);
        const QString columns = index.columns.join(',');
        const bool losesKey = impact.droppedIndexes.contains(index.keyIndex);
        const bool stays = declared
                               ? sameFullText(index, desired.fullTextIndexes.first())
                               : builder.switchesFor(desired).indexes == false
                                     && !readsAny(builder.rules, columns, impact.droppedColumns);
        if (stays && !losesKey && !mentionsAny(builder.rules, columns, impact.disturbedColumns()))
            return;
        builder.add(Phase::StopFeatures, desired.name, DropFullTextIndex{index});
        if (stays && !declared) {
            if (losesKey && !builder.rebuildEarly(desired.name, index.keyIndex))
                refuseToLoseKey(builder, desired.name, index.keyIndex,
                                Tr::tr("the full-text index"));
            builder.add(Phase::AddPolicies, desired.name, AddFullTextIndex{index});
        }
    }
    if (declared)
        builder.add(Phase::StartFeatures, desired.name,
                    AddFullTextIndex{desired.fullTextIndexes.first()});
}

void refuseSecondClustered(DiffBuilder &builder, const Table &current, const Table &desired)
{
    const QSet<QString> dropped = builder.impacts.value(desired.name).droppedIndexes;
    const auto wanted = std::ranges::find_if(desired.indexes, &Index::clustered);
    const auto existing = std::ranges::find_if(current.indexes, &Index::clustered);
    if (wanted == desired.indexes.end() || existing == current.indexes.end()
        || findNamed(desired.indexes, existing->name) || builder.mayDrop(desired, *existing)
        || dropped.contains(existing->name))
        return;
    builder.obstruct(desired.name,
                     error("index.clustered-taken",
                           Tr::tr("%1 is to be clustered, but %2 is, and is not the package's to "
                                  "drop.")
                               .arg(wanted->name, existing->name),
                           wanted->declared.location),
                     Tr::tr("Drop it in a Before migration, or set DropUnknownIndexes."));
}

} // namespace

bool DiffBuilder::rebuildPrimaryKeyEarly(const ObjectName &table)
{
    for (Change &change : diff.changes) {
        const auto *added = std::get_if<AddIndex>(&change.action);
        if (added && change.object == table && added->index.kind == IndexKind::PrimaryKey) {
            change.phase = Phase::RestoreConstraints;
            return added->index.clustered;
        }
    }
    return false;
}

void diffSpecialIndexes(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (!builder.options.capabilities.clustersRows)
        return;
    refuseSecondClustered(builder, current, desired);
    diffXmlIndexes(builder, current, desired);
    diffFullText(builder, current, desired);
}

// Making or dropping it rebuilds every other index of its table, so it comes first and goes last.
void orderClusteredIndexes(DiffBuilder &builder)
{
    QList<Change> first;
    QList<Change> between;
    QList<Change> last;
    for (Change &change : builder.diff.changes) {
        const auto *added = std::get_if<AddIndex>(&change.action);
        const auto *dropped = std::get_if<DropIndex>(&change.action);
        // Around a rename it stands on a generated column, which must come first and go last.
        const bool movable = change.phase > Phase::RestoreAfterRenames;
        if (movable && added && added->index.clustered)
            first << std::move(change);
        else
            (movable && dropped && dropped->index.clustered ? last : between) << std::move(change);
    }
    builder.diff.changes = first + between + last;
}

} // namespace Quench
