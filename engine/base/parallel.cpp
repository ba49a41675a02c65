#include "engine/base/parallel.h"

#include <QtConcurrentMap>

#include <numeric>

namespace Quench {

void forEachInParallel(qsizetype count, const std::function<void(qsizetype)> &work)
{
    std::vector<qsizetype> indexes(count);
    std::iota(indexes.begin(), indexes.end(), 0);
    // Waking threads costs more than a few small jobs do.
    constexpr qsizetype fewJobs = 16;
    if (count <= fewJobs)
        std::ranges::for_each(indexes, work);
    else
        QtConcurrent::blockingMap(indexes, [&work](qsizetype index) { work(index); });
}

} // namespace Quench
