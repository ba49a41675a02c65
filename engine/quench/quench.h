#pragma once

#include "engine/package/package.h"
#include "engine/plan/events.h"
#include "engine/plan/plan.h"
#include "engine/settings/quench_options.h"
#include "engine/settings/target.h"

#include <stop_token>

namespace Quench {

class Dialect;
struct StoredState;

struct QuenchRequest
{
    Package package;
    Target target;
    QuenchOptions options;
    EventSink events;                 // May be empty.
    std::stop_token stop;             // Cancels the running statements on the server.
    const Dialect *dialect = nullptr; // Null: that of the package's platform.

    // If set, a database whose plan is no longer the one in here is refused, under its lock.
    std::shared_ptr<const Plan> reviewed;
};

// These block until they are done, and report failure in what they return. A login that failed
// for want of the right password has the code "connection.password".

// WhatIf: writes nothing.
Plan planQuench(const QuenchRequest &request);

// One plan for each template, against an empty database, with no connection.
Plan planFromEmpty(const Package &package, const QuenchOptions &options);

// Against the databases as the state has them, with no connection. `origin` names it in the plan.
Plan planFromState(const Package &package, const QuenchOptions &options, const StoredState &state,
                   const QString &origin);

RunReport runQuench(const QuenchRequest &request);

// The server's name and version.
Result<QString> testConnection(const Target &target);

// `tokens` with its query tokens evaluated read-only. An empty `database` is the admin database.
Result<TokenSet> evaluateQueryTokens(const TokenSet &tokens, const Target &target,
                                     const QString &database, const std::stop_token &stop = {});

} // namespace Quench
