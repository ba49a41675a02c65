#pragma once

#include "engine/model/schema.h"
#include "engine/package/package_source.h"

namespace Quench {

// Reads the tables and the other JSON objects of the template in `base`.
Schema loadSchema(const PackageSource &source, const QString &base, const TokenSet &tokens);

} // namespace Quench
