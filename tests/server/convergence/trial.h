#pragma once

#include "engine/quench/quench.h"
#include "tests/server/convergence/tested_platform.h"

// What the cases and the property test share. A check returns what is wrong, or nothing.
namespace Quench::Testing {

QList<Step> tableStepsOf(const Plan &plan);
Diagnostics diagnosticsOf(const Plan &plan);
Diagnostics diagnosticsOf(const RunReport &report);
QString stepsText(const QList<Step> &steps);

QString faultOfRun(const RunReport &report);
// No table step, nothing unsure and no bookkeeping.
QString faultOfSecondPlan(const QuenchRequest &request);
// Taking over what direct SQL built changes nothing, and gives the product its ownership.
QString faultOfTakeover(const QuenchRequest &request);

quint32 numberFromEnvironment(const char *name, quint32 usual);

QString differenceOf(const QStringList &actual, const QStringList &expected);

} // namespace Quench::Testing
