#pragma once

#include "engine/tokens/token_set.h"

namespace Quench {

enum class Queries { NotYetRun, Run };

// Warns of the placeholders in SQL that will stay as they are. Those in comments, and those that
// look more like an array than a name, are passed over. Lines count on from `location`.
Diagnostics checkTokenUses(const QString &sql, const SourceLocation &location,
                           const TokenSet &tokens, const PlatformRules &rules, Queries queries);

} // namespace Quench
