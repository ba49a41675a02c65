#pragma once

#include <QByteArray>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Quench::Postgres {

// From a content file's string: an array literal as it is, or elements joined by "*,*".
QByteArray arrayFromString(std::string_view text);

// From a JSON array, nested to any depth. Unset if it holds an object or is one.
std::optional<QByteArray> arrayFromJson(std::string_view json);

// Those of an array literal, of all its dimensions, without the NULLs.
std::vector<std::string> arrayElements(std::string_view literal);

void appendArrayElement(std::string &array, std::string_view element);

} // namespace Quench::Postgres
