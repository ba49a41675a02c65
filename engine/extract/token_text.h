#pragma once

#include "engine/tokens/token_set.h"

// A database's SQL as the text of a package, in which {{…}} has a meaning.
namespace Quench {

// Placeholders have no escape, but a token's value is not read again. This one's is "{{".
inline constexpr auto bracesToken = "OpenBraces";

// Text that comes out as `sql` once the tokens, and that one, are resolved.
QString withPlaceholdersEscaped(const QString &sql, const TokenSet &tokens);

// The same, with the placeholders of `former` back where their values stand. One whose value
// `former` also spells out stays a value, unless it is a secret.
QString withFormerTokens(const QString &sql, const QString &former, const TokenSet &tokens,
                         const PlatformRules &rules);

} // namespace Quench
