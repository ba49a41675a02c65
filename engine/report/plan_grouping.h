#pragma once

#include "engine/plan/plan.h"

namespace Quench {

// Databases of one template that are to get the same steps.
struct PlanGroup
{
    // The first member's plan, with each table's size that of the largest among the members.
    DatabasePlan plan;
    QStringList databases;
    QList<qsizetype> members; // Indexes into TemplatePlan::databases, as consentKey() needs each.
};

// Folds the databases whose plans differ in nothing but table sizes. The largest group comes
// first; groups of one size keep the template's order.
QList<PlanGroup> groupEqualPlans(const TemplatePlan &plan);

} // namespace Quench
