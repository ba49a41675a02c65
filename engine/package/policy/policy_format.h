#pragma once

#include "engine/package/format/field.h"
#include "engine/package/policy/policy_settings.h"

namespace Quench::Format {

const ObjectFormat &reviewPoliciesFormat();
PolicySettings readReviewPolicies(const Field &object);

const ObjectFormat &planTransformFormat();
TableHook readPlanTransform(const Field &object);

} // namespace Quench::Format
