#pragma once

#include "engine/base/result.h"

namespace Quench {

// Leaves the file as it was unless all of `bytes` could be written.
Status writeAtomically(const QString &path, const QByteArray &bytes);

} // namespace Quench
