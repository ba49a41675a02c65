#pragma once

#include "engine/quench/delivery_planner.h"
#include "engine/quench/script_jobs.h"
#include "engine/quench/table_planner.h"

namespace Quench {

// A database's plan, with the parts that a deployment goes on from.
struct DatabaseWork
{
    DatabasePlan plan;
    ScriptPlan scripts;
    TablePlan tables;
    DeliveryPlan delivery;
    bool baselineWaits = false; // It could not run before the tracking tables exist.
    bool gatesWait = false;     // One could not be evaluated before the object scripts have run.
};

// Writes nothing. A failure is among the plan's diagnostics.
DatabaseWork planDatabase(DatabaseState &state);

// Sets the reason to skip a read-only database, or else an error if it is to be deployed to.
void considerReadOnly(const DatabaseState &state, Purpose purpose, DatabasePlan &plan);

} // namespace Quench
