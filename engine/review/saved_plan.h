#pragma once

#include "engine/quench/quench.h"

namespace Quench {

// A plan that somebody has reviewed, to be deployed later and perhaps elsewhere.
struct SavedPlan
{
    QString file;
    Plan plan;
    QuenchOptions options;           // Only those that narrow the run, and `online`.
    QMap<QString, QString> contents; // The digest of each content file that it delivers.
};

// The plan's JSON, with those options and digests. A plan that cannot be deployed is refused.
Status savePlan(const QString &file, const Plan &plan, const Package &package,
                const QuenchOptions &options);
Result<SavedPlan> readSavedPlan(const QString &file);

// `options` with the saved ones wherever it leaves them unset.
QuenchOptions optionsToDeploy(const SavedPlan &saved, QuenchOptions options);

// Errors unless `now`, a fresh plan of the package, is the saved one.
Diagnostics checkSavedPlan(const SavedPlan &saved, const Plan &now, const Package &package);

} // namespace Quench
