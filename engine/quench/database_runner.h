#pragma once

#include "engine/quench/context.h"

namespace Quench {

// Both make their own connection, and may run on any thread.
DatabasePlan previewDatabase(const QuenchContext &context, const PreparedTemplate &prepared,
                             const QString &database);
DatabaseReport deployDatabase(const QuenchContext &context, const PreparedTemplate &prepared,
                              const QString &database);

DatabasePlan previewFromEmpty(const QuenchContext &context, const PreparedTemplate &prepared,
                              const ServerInfo &server);

} // namespace Quench
