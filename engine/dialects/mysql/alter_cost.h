#pragma once

#include "engine/dialects/mysql/sql_text.h"
#include "engine/model/table.h"
#include "engine/plan/step.h"

namespace Quench::MySql {

// How the server carries out a part of an ALTER TABLE, from cheap to dear.
enum class Cost {
    Instant,
    Column,        // Instant by itself, but a rebuild beside any other work.
    VirtualColumn, // Instant by itself, but a copy beside any other work.
    InPlace,
    Rebuild,
    LockingBuild, // In place, while writes wait.
    Copy,
};

Cost costOfAdding(const Column &column, const Flavour &flavour);
Cost costOfDropping(const Column &column, const Flavour &flavour);
Cost costOfChanging(const Column &current, const Column &desired);
Cost costOfAdding(const Index &index);

// What each part comes to in one statement on this table.
QList<Cost> costsTogether(QList<Cost> costs, const Table &table);

QString lockOf(Cost cost);
QList<Hazard> hazardsOf(Cost cost);

} // namespace Quench::MySql
