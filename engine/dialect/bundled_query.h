#pragma once

#include <QString>

namespace Quench {

// A file of resources/sql/<platform>, by its name without the extension.
QString bundledQuery(const QString &platform, const QString &name);

} // namespace Quench
