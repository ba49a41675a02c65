#pragma once

#include "engine/diff/schema_pair.h"
#include "engine/quench/session.h"

namespace Quench {

// Changes the table steps of a plan before they are judged, shown or run. A quench plans again
// after scripts, so it may be given a rest of the steps that it saw before.
class PlanTransform
{
public:
    virtual ~PlanTransform() = default;
    virtual QList<Step> apply(const QList<Step> &steps, const SchemaPair &pair) const = 0;
};

// Those of the session's product, in their order. The session must outlive them.
std::vector<std::unique_ptr<PlanTransform>> planTransformsOf(const Session &session);

} // namespace Quench
