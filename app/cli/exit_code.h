#pragma once

namespace Quench::Cli {

enum class ExitCode {
    Done = 0,
    Differences = 1,
    Failed = 2,
    InternalError = 3,
    Interrupted = 130,
};

} // namespace Quench::Cli
