#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::SqlServer {

const PlatformRules &rules();

} // namespace Quench::SqlServer
