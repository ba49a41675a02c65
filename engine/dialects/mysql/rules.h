#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::MySql {

const PlatformRules &rules();

} // namespace Quench::MySql
