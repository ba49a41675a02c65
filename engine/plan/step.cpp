#include "engine/plan/step.h"

#include "engine/base/tr.h"

#include <algorithm>

namespace Quench {
namespace {

struct HazardNames
{
    QString id;
    QString label;
};

HazardNames namesOf(HazardKind kind)
{
    switch (kind) {
    case HazardKind::LosesData:
        return {"losesData", Tr::tr("loses data")};
    case HazardKind::MayFail:
        return {"mayFail", Tr::tr("may fail on existing rows")};
    case HazardKind::RewritesTable:
        return {"rewritesTable", Tr::tr("rewrites the table")};
    case HazardKind::BlocksReads:
        return {"blocksReads", Tr::tr("blocks reads")};
    case HazardKind::BlocksWrites:
        return {"blocksWrites", Tr::tr("blocks writes")};
    case HazardKind::Irreversible:
        break;
    }
    return {"irreversible", Tr::tr("cannot be undone")};
}

} // namespace

bool Step::has(HazardKind hazard) const
{
    return std::ranges::any_of(hazards, [hazard](const Hazard &own) { return own.kind == hazard; });
}

bool Step::isPending() const
{
    if (action == StepAction::Skip)
        return unsure;
    return kind == StepKind::Structure || kind == StepKind::Migration || kind == StepKind::Delivery;
}

QString hazardLabel(HazardKind kind)
{
    return namesOf(kind).label;
}

QString hazardId(HazardKind kind)
{
    return namesOf(kind).id;
}

QString mergeTypeName(MergeType type)
{
    switch (type) {
    case MergeType::Insert:
        return "Insert";
    case MergeType::InsertUpdate:
        return "Insert/Update";
    case MergeType::InsertUpdateDelete:
        break;
    }
    return "Insert/Update/Delete";
}

} // namespace Quench
