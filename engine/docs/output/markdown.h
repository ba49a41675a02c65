#pragma once

#include "engine/docs/documented_schema.h"

namespace Quench {

// SCHEMA.md, in GitHub's Markdown.
QString schemaToMarkdown(const DocumentedSchema &schema);

} // namespace Quench
