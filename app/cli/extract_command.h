#pragma once

#include "app/cli/command_table.h"

namespace Quench::Cli {

Command extractCommand();

} // namespace Quench::Cli
