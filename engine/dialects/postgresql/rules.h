#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench::Postgres {

const PlatformRules &rules();

} // namespace Quench::Postgres
