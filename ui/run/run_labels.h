#pragma once

#include "engine/plan/run_report.h"
#include "engine/report/text_style.h"

namespace Quench::Ui {

QString runHeadline(const RunReport &report, const QString &targetName);
QString outcomeCounts(const RunReport &report); // "Succeeded: 3 · Failed: 1"
QString appliedLabel(const Step &step);

} // namespace Quench::Ui
