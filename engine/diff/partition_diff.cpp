#include "engine/base/tr.h"
#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

#include <algorithm>

namespace Quench {
namespace {

void refuseLayout(DiffBuilder &builder, const Table &desired, const QString &message,
                  const Declaration &declared)
{
    builder.obstruct(desired.name, error("table.partition-layout", message, declared.location),
                     Tr::tr("Rows are never moved between partitions unasked. Do it in a Before "
                            "migration, or declare the layout that the table has."));
}

bool sameLayout(const Table &current, const Table &desired)
{
    if (!current.partitioning || !desired.partitioning)
        return !current.partitioning && !desired.partitioning;
    return current.partitioning->method == desired.partitioning->method
           && sameKeys(current.partitioning->keys, desired.partitioning->keys);
}

bool takesTheRest(const Partition &partition)
{
    return partition.boundsSql.compare(u"DEFAULT", Qt::CaseInsensitive) == 0;
}

} // namespace

// Partitions that the package does not name are left alone: a job often makes them.
void diffPartitions(DiffBuilder &builder, const Table &current, const Table &desired)
{
    if (!sameLayout(current, desired)) {
        refuseLayout(builder, desired, Tr::tr("The table is not partitioned as declared."),
                     desired.declared);
        return;
    }
    if (!current.partitioning || !desired.partitioning)
        return;

    const QSet<QString> disturbed = builder.impacts.value(desired.name).disturbedColumns();
    if (keysReadAny(builder.rules, current.partitioning->keys, disturbed))
        refuseLayout(builder, desired, Tr::tr("A column of the partition key cannot change."),
                     desired.declared);

    // A Before migration may have to move rows out of the default partition first.
    const bool hasDefault = std::ranges::any_of(current.partitioning->partitions, takesTheRest);
    const Phase phase = hasDefault ? Phase::AlterTables : Phase::CreateTables;
    for (const Partition &partition : desired.partitioning->partitions) {
        const Partition *existing = findNamed(current.partitioning->partitions, partition.name);
        if (!existing && builder.pair.hasRelation(partition.name)) {
            builder.obstruct(
                partition.name,
                error("partition.name-taken",
                      Tr::tr("It exists, but is not a partition of %1.").arg(desired.name.toText()),
                      partition.declared.location),
                Tr::tr("Attach, rename or drop it first."));
        } else if (!existing) {
            builder.add(phase, desired.name, AddPartition{partition});
        } else if (existing->boundsSql != partition.boundsSql) {
            refuseLayout(
                builder, desired,
                Tr::tr("Partition %1 holds %2, not %3.")
                    .arg(partition.name.toText(), existing->boundsSql, partition.boundsSql),
                partition.declared);
        }
    }
}

} // namespace Quench
