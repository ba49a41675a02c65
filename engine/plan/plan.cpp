#include "engine/plan/plan.h"

#include <algorithm>

namespace Quench {

bool DatabasePlan::isPending() const
{
    return fromEmpty || std::ranges::any_of(steps, &Step::isPending);
}

bool Plan::isPending() const
{
    return std::ranges::any_of(templates, [](const TemplatePlan &plan) {
        return std::ranges::any_of(plan.databases, &DatabasePlan::isPending);
    });
}

bool Plan::hasErrors() const
{
    for (const TemplatePlan &plan : templates) {
        for (const DatabasePlan &database : plan.databases) {
            if (Quench::hasErrors(database.diagnostics))
                return true;
        }
    }
    return Quench::hasErrors(diagnostics);
}

QString consentKey(const DatabasePlan &database, const Step &step)
{
    // The action is part of it: consent to convert a column is not consent to drop it.
    const QString action = step.action == StepAction::Drop ? "drop" : "alter";
    return QStringList{database.templateFolder, database.database, action,
                       step.object.schema,      step.object.name,  step.part}
        .join('\n');
}

} // namespace Quench
