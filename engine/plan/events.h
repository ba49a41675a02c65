#pragma once

#include "engine/plan/run_report.h"

#include <QDateTime>

#include <functional>
#include <variant>

namespace Quench {

// Both are empty for the product's own work.
struct EventSource
{
    QString templateFolder;
    QString database;
};

enum class LogLevel { Detail, Info, Notice, Warning, Error }; // A Notice is the server's.

struct LogEvent
{
    EventSource source;
    LogLevel level = LogLevel::Info;
    QString message; // Secrets are already hidden.
    SourceLocation location;
    QDateTime time;
};

struct DatabasesFound
{
    QString templateFolder;
    QStringList databases;
};

struct DatabaseProgress
{
    EventSource source;
    QString activity;
    int stepsDone = 0;
    int stepCount = 0; // 0 while it is being planned.
};

// Only when deploying. The report comes without its steps.
struct DatabaseFinished
{
    DatabaseReport report;
};

using Event = std::variant<LogEvent, DatabasesFound, DatabaseProgress, DatabaseFinished>;

// Called from worker threads, one call at a time.
using EventSink = std::function<void(const Event &)>;

} // namespace Quench
