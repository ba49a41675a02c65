#pragma once

#include "engine/package/format/shape.h"
#include "engine/package/tools/schema_tools.h"

// The sections of schema-tools.json.
namespace Quench::Format {

const Shape<ToolFeatures> &featuresShape();
const Shape<ToolValidation> &validationShape();
const Shape<ToolOverride> &overrideShape();
const Shape<PurgeSettings> &purgeShape();
const Shape<ViewSettings> &viewsShape();
const Shape<DocumentationSettings> &documentationShape();
const Shape<ToolColumns> &toolColumnsShape();

inline Property flagOn(std::string_view name)
{
    return flag(name).byDefault("true");
}

// The reader of a Row whose value is a section.
template<auto Member, auto ShapeOf>
inline constexpr auto intoSection =
    [](auto &target, const Field &field) { target.*Member = ShapeOf().read(field); };

} // namespace Quench::Format
