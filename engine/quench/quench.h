#pragma once

#include "engine/package/package.h"
#include "engine/plan/events.h"
#include "engine/plan/plan.h"
#include "engine/settings/quench_options.h"
#include "engine/settings/target.h"

#include <stop_token>

namespace Quench {

class Dialect;

struct QuenchRequest
{
    Package package;
    Target target;
    QuenchOptions options;
    EventSink events;                 // May be empty.
    std::stop_token stop;             // Cancels the running statements on the server.
    const Dialect *dialect = nullptr; // Null: that of the package's platform.
};

// These block until they are done, and report failure in what they return. A login that failed
// for want of the right password has the code "connection.password".

// WhatIf: writes nothing.
Plan planQuench(const QuenchRequest &request);

// One plan for each template, against an empty database, with no connection.
Plan planFromEmpty(const Package &package, const QuenchOptions &options);

RunReport runQuench(const QuenchRequest &request);

// The server's name and version.
Result<QString> testConnection(const Target &target);

// `tokens` with its query tokens evaluated read-only. An empty `database` is the admin database.
Result<TokenSet> evaluateQueryTokens(const TokenSet &tokens, const Target &target,
                                     const QString &database, const std::stop_token &stop = {});

} // namespace Quench
