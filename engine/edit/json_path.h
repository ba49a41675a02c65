#pragma once

#include "engine/base/json.h"

#include <QStringList>

#include <variant>

namespace Quench {

// The way from a JSON document's root to a value: a key for each object, an index for each list.
using JsonStep = std::variant<QString, int>;
using JsonPath = QList<JsonStep>;

inline JsonPath operator/(JsonPath path, JsonStep step)
{
    path.append(std::move(step));
    return path;
}

// Null where there is none. A key matches exactly, or else in any case. As in packages, an object
// passes for a list of one.
const JsonValue *findValue(const JsonValue &root, const JsonPath &path);
int itemCount(const JsonValue *list);

// To the outermost value that begins on the line, or else to the last one that begins above it.
JsonPath pathToLine(const JsonValue &root, int line);

bool startsWith(const JsonPath &path, const JsonPath &start); // Keys match in any case.

} // namespace Quench
