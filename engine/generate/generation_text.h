#pragma once

#include "engine/generate/generate.h"

namespace Quench {

QString generatedStateLabel(GeneratedState state);

// "Generated scripts: 2 new, 9 unchanged.", or why there are none.
QString generationSummary(const Package &package, const Generation &generation);

} // namespace Quench
