#pragma once

#include <QStringList>

namespace Quench {

// Scripts run in dictionary order, as .NET sorts them: punctuation, digits, then letters whatever
// their case. QCollator would make the order depend on the machine's locale and libraries.
std::u16string pathSortKey(const QString &path);
void sortPaths(QStringList &paths);

} // namespace Quench
