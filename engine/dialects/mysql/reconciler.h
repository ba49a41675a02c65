#pragma once

#include "engine/dialect/connection.h"
#include "engine/diff/catalog.h"

namespace Quench::MySql {

// Settles what a declared schema leaves to the server, such as collations, and takes out of the
// catalog what the server made by itself. Gives warnings.
Diagnostics reconcile(Catalog &current, Schema &desired, const ServerInfo &server);

} // namespace Quench::MySql
