#pragma once

#include <stop_token>

namespace Quench::Cli {

// Makes SIGINT and SIGTERM end the process with ExitCode::Interrupted. Call it before any thread
// starts.
void watchForInterrupts();

// From this call on, the first interrupt only sets the token, and the caller must then wind up.
std::stop_token deferInterrupt();

bool wasInterrupted();
void waitForInterrupt();

} // namespace Quench::Cli
