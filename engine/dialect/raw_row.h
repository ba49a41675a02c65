#pragma once

#include "engine/base/result.h"

#include <functional>
#include <string_view>
#include <vector>

namespace Quench {

// The bytes of a row's values as the server sent them; unset for NULL. They last for one call.
using RawRow = std::vector<std::optional<std::string_view>>;

// A failure ends the query.
using RawRowSink = std::function<Status(const RawRow &)>;

} // namespace Quench
