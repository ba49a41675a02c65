#include "tests/benchmark/figures.h"

#include <QStringList>

namespace Quench::Benchmark {
namespace {

QString withUnit(double value, const QString &unit)
{
    return QString::number(value, 'f', unit == "s" ? 3 : static_cast<int>(unit == "ms")) + ' '
           + unit;
}

QString boundText(const Figure &figure, std::optional<double> bound)
{
    if (!bound)
        return {};
    return figure.baseline ? QString::number(*bound, 'f', 1) + 'x' : withUnit(*bound, figure.unit);
}

QString verdictOn(const Figure &figure)
{
    if (!figure.must)
        return {};
    if (figure.missesMust())
        return "MISSED";
    return figure.goal && figure.score() <= *figure.goal ? "goal met" : "must met";
}

QStringList cellsOf(const Figure &figure)
{
    return {figure.work,
            withUnit(figure.value, figure.unit),
            figure.baselineName,
            figure.baseline ? withUnit(*figure.baseline, figure.unit) : QString(),
            figure.baseline ? QString::number(figure.score(), 'f', 2) + 'x' : QString(),
            boundText(figure, figure.must),
            boundText(figure, figure.goal),
            verdictOn(figure)};
}

} // namespace

QString asTable(const Figures &figures)
{
    QList<QStringList> rows{{"Work", "quench", "Baseline", "Took", "Ratio", "Must", "Goal", ""}};
    for (const Figure &figure : figures)
        rows << cellsOf(figure);
    for (qsizetype column = 0; column < rows.first().size(); ++column) {
        qsizetype width = 0;
        for (const QStringList &row : std::as_const(rows))
            width = std::max(width, row[column].size());
        for (QStringList &row : rows)
            row[column] = row[column].leftJustified(width);
    }
    QString table;
    for (const QStringList &row : std::as_const(rows))
        table += row.join("  ").trimmed() + '\n';
    return table;
}

} // namespace Quench::Benchmark
