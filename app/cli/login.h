#pragma once

#include "app/cli/console.h"
#include "engine/settings/target.h"

#include <functional>

namespace Quench::Cli {

// Calls `attempt`, which uses `target` and gives what went wrong before any work began. While that
// is the password and there is a terminal, it asks for another and tries again, up to three times.
void tryLogins(Target &target, const Console &console, const std::stop_token &stop,
               const std::function<Diagnostics()> &attempt);

} // namespace Quench::Cli
