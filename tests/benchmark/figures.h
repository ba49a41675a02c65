#pragma once

#include <QList>
#include <QString>

#include <optional>

namespace Quench::Benchmark {

// One line of the results. With a baseline, `must` and `goal` bound the ratio to it; without one
// they bound the value.
struct Figure
{
    QString work;
    double value = 0;
    QString unit;
    QString baselineName;
    std::optional<double> baseline;
    std::optional<double> must;
    std::optional<double> goal;

    double score() const { return baseline ? value / *baseline : value; }
    bool missesMust() const { return must && score() > *must; }
};

using Figures = QList<Figure>;

QString asTable(const Figures &figures);

} // namespace Quench::Benchmark
