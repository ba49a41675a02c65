#pragma once

#include "app/cli/command_table.h"

namespace Quench::Cli {

Command rehearseCommand();

} // namespace Quench::Cli
