#pragma once

#include "engine/plan/step.h"

#include <chrono>

namespace Quench {

enum class Outcome {
    Succeeded,
    Skipped,
    Refused, // Before any change.
    Failed,
    Stopped,
};

struct DatabaseReport
{
    QString templateFolder;
    QString database;
    Outcome outcome = Outcome::Succeeded;
    QString skipReason;
    // What ran and was committed. Deliveries carry the counts that the server gave.
    QList<Step> applied;
    Diagnostics diagnostics;
    std::chrono::milliseconds duration{0};
};

struct RunReport
{
    QString product;
    QString target;
    Outcome outcome = Outcome::Succeeded;
    QList<Step> applied; // The product's own scripts.
    QList<DatabaseReport> databases;
    Diagnostics diagnostics; // Of the run as a whole.
    std::chrono::milliseconds duration{0};
};

QString outcomeLabel(Outcome outcome); // For people.
QString outcomeId(Outcome outcome);    // For JSON: "succeeded".

} // namespace Quench
