#pragma once

#include "engine/diff/schema_pair.h"

// What a package does not speak of stays as it was when an index or constraint is rebuilt.
namespace Quench {

ExtendedProperties withKeptProperties(const ExtendedProperties &desired, ExtendedProperties old);
Index withUnspoken(Index desired, const Index &old);

// A quench may plan again between the drop and the rebuild, when only its earlier plan still knows.
void recallUnspoken(const SchemaPair &earlier, const Schema &current, Schema &desired);

} // namespace Quench
