#include "engine/diff/diff_builder.h"
#include "engine/diff/sql_names.h"

namespace Quench {
namespace {

bool sameStatistics(const Statistics &current, const Statistics &desired)
{
    return current.schema == desired.schema && current.kinds == desired.kinds
           && sameKeys(current.keys, desired.keys) && current.sampleSize == desired.sampleSize
           && current.filterSql == desired.filterSql;
}

bool gathersOn(const DiffBuilder &builder, const Statistics &statistics,
               const QSet<QString> &columns)
{
    return keysNameAny(statistics.keys, columns)
           || expressionsMentionAny(builder.rules, statistics.keys, columns)
           || mentionsAny(builder.rules, statistics.filterSql, columns);
}

} // namespace

void diffStatistics(DiffBuilder &builder, const Table &current, const Table &desired)
{
    const Impact impact = builder.impacts.value(desired.name);
    for (const Statistics &wanted : desired.statistics) {
        const Statistics *existing = findNamed(current.statistics, wanted.name);
        if (existing && sameStatistics(*existing, wanted)
            && !gathersOn(builder, *existing, impact.disturbedColumns()))
            continue;
        if (existing)
            builder.add(Phase::DropConstraints, desired.name, DropStatistics{*existing});
        builder.add(Phase::AddConstraints, desired.name, AddStatistics{wanted});
    }
    for (const Statistics &existing : current.statistics) {
        if (findNamed(desired.statistics, existing.name))
            continue;
        const bool unwanted = builder.switchesFor(desired).statistics == true
                              || keysReadAny(builder.rules, existing.keys, impact.droppedColumns)
                              || readsAny(builder.rules, existing.filterSql, impact.droppedColumns);
        const bool inTheWay = gathersOn(builder, existing, impact.bareColumns());
        if (unwanted || inTheWay)
            builder.add(Phase::DropConstraints, desired.name, DropStatistics{existing});
        if (!unwanted && inTheWay)
            builder.add(Phase::RestoreConstraints, desired.name, AddStatistics{existing});
    }
}

} // namespace Quench
