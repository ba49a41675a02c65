#pragma once

#include "engine/model/declaration.h"

#include <QSet>
#include <QStringList>

#include <chrono>

namespace Quench {

enum class TransactionMode { Single, Stage, None };

struct Shard
{
    int index = 1; // Counted from 1.
    int count = 1;
};

// How to plan and run a quench.
struct QuenchOptions
{
    // Allow-lists; an empty one allows all. A value that matches nothing is an error.
    QStringList templates;
    QStringList databases;
    QStringList schemas;
    Shard shard;
    int jobs = 10;

    // Consent to lose data: for all steps, for those whose consentKey() is listed, or for the
    // objects named ("schema.table" or "schema.table.column").
    bool allowDataLoss = false;
    QSet<QString> consentedSteps;
    QStringList acceptDestructive;

    TransactionMode transaction = TransactionMode::Stage;
    bool online = false;
    std::chrono::milliseconds lockTimeout = std::chrono::seconds(5);
    int lockAttempts = 5;
    std::chrono::seconds commandTimeout{0}; // 0 is no limit.

    bool resume = false;
    QString checkpointDirectory; // Empty is a folder in the user's own data location.

    bool runScriptsTwice = false;
    bool createTracking = true; // KindleTheForge
    bool updateTables = true;
    bool deliverData = true;
    bool trackMigrations = true;
    bool pruneTracking = true;
    bool preventDrop = false;
    DropSwitches drop;
};

} // namespace Quench
