#pragma once

#include "engine/plan/plan.h"

#include <QMap>

#include <span>

namespace Quench {

// What a list of steps comes to. Skipped steps count only as `skippedScripts` or `unsure`.
struct StepTotals
{
    qint64 tableChanges = 0;
    qint64 migrations = 0;
    qint64 scripts = 0; // Those that run every time.
    qint64 skippedScripts = 0;
    RowCounts rows;
    qint64 uncountedDeliveries = 0;
    qint64 needConsent = 0;
    qint64 unsure = 0;
    QMap<HazardKind, qint64> hazards; // The number of steps that have each.

    void add(std::span<const Step> steps);
};

struct PlanSummary
{
    qint64 databases = 0; // The four below add up to it.
    qint64 changing = 0;
    qint64 upToDate = 0;
    qint64 skipped = 0;
    qint64 refused = 0;
    StepTotals totals; // Over the product's own steps and all databases that are not refused.
};

StepTotals totalsOf(std::span<const Step> steps);
PlanSummary summarize(const Plan &plan);

// "4 table changes, 1 migration, 3 rows to insert", or empty when nothing is pending.
QString changesText(const StepTotals &totals);

// "4 databases: 3 to change, 1 up to date"
QString databasesText(const PlanSummary &summary);

// "2 × blocks writes, 1 × loses data", or empty.
QString hazardsText(const StepTotals &totals);

} // namespace Quench
