#include "engine/report/plan_grouping.h"

#include <algorithm>

namespace Quench {
namespace {

bool equalButForSize(const Step &one, const Step &other)
{
    if (one.tableSize == other.tableSize)
        return one == other;
    Step resized = other;
    resized.tableSize = one.tableSize;
    return one == resized;
}

bool foldsInto(const DatabasePlan &group, const DatabasePlan &database)
{
    return group.fromEmpty == database.fromEmpty && group.skipReason == database.skipReason
           && group.diagnostics == database.diagnostics
           && std::ranges::equal(group.steps, database.steps, equalButForSize);
}

void keepLargestSizes(QList<Step> &steps, const QList<Step> &others)
{
    const auto rank = [](const std::optional<TableSize> &size) {
        const TableSize known = size.value_or(TableSize{.bytes = -1});
        return std::pair(known.bytes, known.estimatedRows);
    };
    for (qsizetype i = 0; i < steps.size(); ++i) {
        if (rank(others[i].tableSize) > rank(steps.at(i).tableSize))
            steps[i].tableSize = others[i].tableSize;
    }
}

} // namespace

QList<PlanGroup> groupEqualPlans(const TemplatePlan &plan)
{
    QList<PlanGroup> groups;
    for (qsizetype index = 0; index < plan.databases.size(); ++index) {
        const DatabasePlan &database = plan.databases[index];
        const auto group = std::ranges::find_if(groups, [&database](const PlanGroup &known) {
            return foldsInto(known.plan, database);
        });
        if (group == groups.end()) {
            groups << PlanGroup{database, {database.database}, {index}};
            continue;
        }
        keepLargestSizes(group->plan.steps, database.steps);
        group->databases << database.database;
        group->members << index;
    }
    std::ranges::stable_sort(groups, std::greater(),
                             [](const PlanGroup &group) { return group.members.size(); });
    return groups;
}

} // namespace Quench
