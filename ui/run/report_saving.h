#pragma once

#include "engine/plan/plan.h"
#include "engine/plan/run_report.h"

class QWidget;

// Each asks for a file, writes it in the background, and reports a failure itself.
namespace Quench::Ui {

void savePlanSql(QWidget *parent, const Plan &plan);

// As HTML, text or JSON, by the file's suffix.
void saveReport(QWidget *parent, const Plan &plan);
void saveReport(QWidget *parent, const RunReport &report);

} // namespace Quench::Ui
