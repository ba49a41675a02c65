#pragma once

#include "engine/plan/plan.h"
#include "engine/plan/run_report.h"

#include <QJsonArray>
#include <QJsonObject>

namespace Quench {

// Raised only when a key is removed or changes its meaning.
inline constexpr int jsonFormatVersion = 1;

// Whole documents in UTF-8, each with `formatVersion`, `kind`, `ok` and `diagnostics`.
QByteArray planToJson(const Plan &plan);
QByteArray reportToJson(const RunReport &report);
QByteArray jsonDocument(const QString &kind, bool ok, const Diagnostics &diagnostics,
                        QJsonObject fields = {});

QString platformId(Platform platform); // As in URLs: "postgresql".

} // namespace Quench
