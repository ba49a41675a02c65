#include "ui/plan/review.h"

namespace Quench::Ui {
namespace {

QList<DataLoss> lossesOfGroup(const TemplatePlan &owner, const PlanGroup &group)
{
    QList<DataLoss> losses;
    if (group.plan.fromEmpty || hasErrors(group.plan.diagnostics))
        return losses;
    for (const Step &step : group.plan.steps) {
        if (!step.needsConsent())
            continue;
        DataLoss &loss = losses.emplace_back(DataLoss{&group, &step});
        for (const qsizetype member : group.members)
            loss.consentKeys << consentKey(owner.databases[member], step);
    }
    return losses;
}

} // namespace

void Review::setPlan(Plan made)
{
    plan = std::move(made);
    summary = summarize(plan);
    groups.clear();
    for (const TemplatePlan &owner : std::as_const(plan.templates))
        groups << groupEqualPlans(owner);
}

bool Review::canRun() const
{
    const bool allRefused = summary.refused > 0 && summary.changing + summary.upToDate == 0;
    return login && !plan.interrupted && !hasErrors(plan.diagnostics) && !allRefused;
}

QList<DataLoss> dataLossesOf(const Review &review)
{
    QList<DataLoss> losses;
    for (qsizetype i = 0; i < review.groups.size(); ++i) {
        for (const PlanGroup &group : review.groups[i])
            losses += lossesOfGroup(review.plan.templates[i], group);
    }
    return losses;
}

} // namespace Quench::Ui
