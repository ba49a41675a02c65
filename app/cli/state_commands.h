#pragma once

#include "app/cli/command_table.h"

namespace Quench::Cli {

Command refreshCommand();
Command driftCommand();
Command compareCommand();

} // namespace Quench::Cli
