#pragma once

#include "engine/diff/change.h"
#include "engine/diff/schema_pair.h"
#include "engine/plan/step.h"

#include <functional>

namespace Quench {

// Completes a described step with a platform's SQL, locks and row checks. It may make several.
using ChangeRenderer = std::function<QList<Step>(const Change &, const Step &)>;

Stage stageOf(Phase phase);

// What is true of a change on every platform: its words, its source and whether it loses data.
Step describe(const Change &change, const SchemaPair &pair);

QList<Step> stepsFor(const QList<Change> &changes, const SchemaPair &pair,
                     const ChangeRenderer &render);

// Steps of one stage keep their order.
QList<Step> inStageOrder(const QList<Step> &steps);

} // namespace Quench
