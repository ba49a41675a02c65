#pragma once

#include "engine/base/json.h"
#include "engine/package/format/property.h"
#include "engine/platform/platform_rules.h"

namespace Quench::Format {

// A declared object as scripts get it through a token: whatever the file's own spelling, keys and
// booleans are in their standard form, defaults are filled in and comments are gone.
struct ExportedValue
{
    JsonKind kind = JsonKind::Null;
    QString key;
    QString text;
    std::vector<ExportedValue> children;
};

ExportedValue exportObject(const JsonValue &object, const ObjectFormat &format,
                           const PlatformRules &rules);

QString toJsonText(const ExportedValue &value); // Indented.

// An array becomes a run of elements that all have its name.
QString toXmlText(const ExportedValue &value, const QString &rootName);

} // namespace Quench::Format
