#include "engine/dialect/renderer.h"

#include "engine/plan/change_steps.h"

namespace Quench {

QList<Step> Renderer::renderAll(const QList<Change> &changes, const SchemaPair &pair,
                                const QList<Stage> &) const
{
    return stepsFor(changes, pair, [&](const Change &change, const Step &described) {
        return render(change, described, pair);
    });
}

} // namespace Quench
