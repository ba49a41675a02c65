#pragma once

#include "engine/docs/documented_schema.h"

#include <QJsonObject>

namespace Quench {

inline constexpr auto metadataSchemaName = "schema.schema.json";

// schema.json, but for its "generatedAt". resources/docs/schema.schema.json describes it.
QJsonObject schemaToMetadata(const DocumentedSchema &schema);

} // namespace Quench
