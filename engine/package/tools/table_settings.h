#pragma once

#include "engine/package/tools/schema_tools.h"

namespace Quench {

struct TableSettings
{
    ToolFeatures features;
    ToolValidation validation;
};

// Each setting comes from the first of these that has it: the override for "schema.table", for
// "table", for "category:name", for a glob, and the file's own section. Of several globs the later
// one wins. Keys match in any case.
TableSettings settingsFor(const SchemaTools &tools, const Table &table);

bool appliesTo(const ToolOverride &entry, const Table &table);

} // namespace Quench
