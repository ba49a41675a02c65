#pragma once

#include "engine/base/result.h"
#include "engine/plan/plan.h"
#include "engine/plan/run_report.h"

#include <QJsonObject>

namespace Quench {

// One of our own documents, of this kind and of no later version than `newestVersion`.
Result<QJsonObject> readVersionedJson(const QString &file, const QString &kind, int newestVersion);

// What reportToJson() wrote. Of each step it reads what a list of applied steps shows.
Result<RunReport> readReport(const QString &file);

// What planToJson() wrote into `file`, as far as it is needed to tell two plans apart.
Result<Plan> planFromJson(const QJsonObject &json, const QString &file);

Diagnostic faultyKey(const QString &file, const QString &key);
std::optional<Outcome> outcomeWithId(const QString &id);

} // namespace Quench
