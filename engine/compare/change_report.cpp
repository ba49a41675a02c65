#include "engine/compare/change_report.h"

#include <algorithm>

namespace Quench {
namespace {

bool sameDifference(const Difference &left, const Difference &right)
{
    const auto content = [](const Difference &one) {
        return std::tie(one.change, one.kind, one.object, one.part, one.before, one.after);
    };
    return content(left) == content(right);
}

bool isOutlier(const ChangeGroup &group)
{
    return group.subject == ChangeGroup::Subject::Outlier;
}

} // namespace

bool ChangeReport::hasChanges() const
{
    return !std::ranges::all_of(groups, isOutlier);
}

bool ChangeReport::hasOutliers() const
{
    return std::ranges::any_of(groups, isOutlier);
}

void addChanges(ChangeReport &report, const ChangeGroup &group)
{
    if (group.subject == ChangeGroup::Subject::Changed && group.differences.isEmpty()) {
        report.unchanged << group.names;
        return;
    }
    for (ChangeGroup &known : report.groups) {
        if (known.subject == group.subject && known.norm == group.norm
            && std::ranges::equal(known.differences, group.differences, sameDifference)) {
            known.names << group.names;
            known.names.removeDuplicates();
            return;
        }
    }
    report.groups << group;
}

} // namespace Quench
