#pragma once

#include <QtGlobal>

#include <functional>

namespace Quench {

// Calls `work` for each index below `count`, on all cores, and returns when all are done.
void forEachInParallel(qsizetype count, const std::function<void(qsizetype)> &work);

} // namespace Quench
