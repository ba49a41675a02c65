#pragma once

#include "engine/diff/schema_pair.h"
#include "engine/quench/database_state.h"

namespace Quench {

// Changes the table steps of a plan before they are judged, shown or run. A quench plans again
// after scripts, so it may be given a rest of the steps that it saw before.
class PlanTransform
{
public:
    virtual ~PlanTransform() = default;
    virtual QList<Step> apply(const QList<Step> &steps, const SchemaPair &pair) const = 0;
};

// The product's, in their order. The state must outlive them.
std::vector<std::unique_ptr<PlanTransform>> planTransformsOf(const DatabaseState &state);

} // namespace Quench
