#pragma once

#include <QString>

#include <stdexcept>

namespace Quench::Benchmark {

// Nothing can be measured after a failure, so it is thrown to main().
inline void require(bool condition, const QString &complaint)
{
    if (!condition)
        throw std::runtime_error(complaint.toStdString());
}

} // namespace Quench::Benchmark
