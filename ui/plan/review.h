#pragma once

#include "engine/report/plan_grouping.h"
#include "engine/report/plan_summary.h"
#include "ui/connections/connection.h"
#include "ui/package/package_snapshot.h"

#include "engine/review/guarded_quench.h"
#include "engine/settings/quench_options.h"

namespace Quench::Ui {

enum class Intent { WhatIf, Quench };

// A plan, with all that it was made from. A quench runs exactly this package with these options.
struct Review
{
    Intent intent = Intent::WhatIf;
    std::optional<Connection> login; // With its secrets. Unset for a plan from empty.
    QuenchOptions options;
    QList<TokenOverride> overrides;
    QuenchFiles files;
    QString stateToPlanFrom; // In place of a login.
    PackageSnapshot snapshot;

    Plan plan;
    PlanSummary summary;
    QList<QList<PlanGroup>> groups; // For each of the plan's templates.

    void setPlan(Plan made);
    bool canRun() const;
};

// One destructive step, for all the databases of a group.
struct DataLoss
{
    const PlanGroup *group = nullptr; // Both point into the review.
    const Step *step = nullptr;
    QStringList consentKeys;
};

QList<DataLoss> dataLossesOf(const Review &review);

} // namespace Quench::Ui
