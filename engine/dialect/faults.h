#pragma once

#include "engine/base/diagnostic.h"

// The diagnostic codes that shared code acts on. Every dialect maps its server's errors to them.
namespace Quench::Fault {

constexpr auto server = "server.error";  // Any other error of a statement.
constexpr auto denied = "server.denied"; // Not allowed for this role, or while read-only.
constexpr auto badValue = "server.bad-value";
constexpr auto lockTimeout = "server.lock-timeout"; // A deadlock too: both are worth another try.
constexpr auto needsAutocommit = "server.needs-autocommit";
constexpr auto skipSignal = "server.should-not-apply";
constexpr auto connectionLost = "connection.lost";
constexpr auto standby = "connection.standby"; // A replica that takes no connections.
constexpr auto stopped = "quench.stopped";

bool is(const Diagnostics &diagnostics, const char *code);

// Nothing more can be done on this connection.
bool endsTheRun(const Diagnostics &diagnostics);

// It says nothing about the statement itself.
bool isCircumstantial(const Diagnostics &diagnostics);

Diagnostic stopRequested();

} // namespace Quench::Fault
