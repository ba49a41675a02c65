#include "engine/package/tools/schema_tools.h"

namespace Quench {

SchemaTools defaultTools(const Product &product, const PlatformRules &rules)
{
    return {.database = product.name, .defaultSchema = rules.defaultSchema()};
}

SchemaTools toolsOrDefaults(const Package &package, const PlatformRules &rules)
{
    return package.tools ? *package.tools : defaultTools(package.product, rules);
}

} // namespace Quench
