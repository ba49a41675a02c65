#pragma once

#include "engine/package/package_source.h"
#include "engine/package/tools/schema_tools.h"

namespace Quench {

namespace Format {
const ObjectFormat &schemaToolsFormat();
}

// Null if the package has no such file. One that is broken gives the defaults, and errors.
std::shared_ptr<const SchemaTools> loadSchemaTools(const PackageSource &source,
                                                   const Product &product);

} // namespace Quench
