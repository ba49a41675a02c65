#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench {

const PlatformRules &rulesFor(Platform platform);

} // namespace Quench
