#pragma once

#include "engine/plan/run_report.h"
#include "engine/report/text_style.h"

namespace Quench {

// What a quench did to each database. One that did not finish lists every step that was applied.
QString reportToText(const RunReport &report, const TextStyle &style = {});

} // namespace Quench
