#pragma once

#include "engine/settings/target.h"

namespace Quench {

// Writes the bundled sample package into `folder`, which must be new or empty, and gives its
// absolute path.
Result<QString> unpackSample(const QString &folder, Platform platform = Platform::PostgreSql);

// Makes the sample's databases as its previous release left them, so that a first plan has
// something to show. Meant for a new sandbox: it fails where one of them exists.
Status prepareSampleServer(const Target &target);

} // namespace Quench
