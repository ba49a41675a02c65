#include "tests/benchmark/failure.h"
#include "tests/benchmark/trials.h"
#include "tests/benchmark/workload_files.h"

#include <QCommandLineParser>
#include <QThread>

#include <algorithm>
#include <iostream>

namespace Quench::Benchmark {
namespace {

enum ExitCode { AllMet, MustMissed, Failed };

void describeOptions(QCommandLineParser &parser)
{
    const Sizes usual;
    QStringList names;
    for (const Trial &trial : allTrials())
        names << trial.name;
    parser.setApplicationDescription("Measures quench against the servers' own tools.");
    parser.addPositionalArgument("workload", "Any of " + names.join(", ") + ". The default is all.",
                                 "[WORKLOAD...]");
    parser.addOptions({
        {"help", "Shows this text."},
        {"tables", "Tables in the schema; window-tables has five and scale ten times as many.", "N",
         QString::number(usual.tables)},
        {"rows", "Rows to deliver; memory has ten times as many.", "N",
         QString::number(usual.rows)},
        {"runs", "Runs to take each median of.", "N", QString::number(usual.runs)},
        {"write", "Only writes the workloads' files, for profiling.", "FOLDER"},
    });
}

int countOption(const QCommandLineParser &parser, const QString &name)
{
    constexpr int most = 100'000'000;
    const int count = parser.value(name).toInt();
    require(count > 0 && count <= most,
            QString("--%1 takes a number from 1 to %2.").arg(name, QString::number(most)));
    return count;
}

QList<Trial> chosenTrials(const QStringList &names)
{
    const QList<Trial> all = allTrials();
    QList<Trial> chosen;
    for (const QString &name : names) {
        const auto trial = std::ranges::find(all, name, &Trial::name);
        require(trial != all.end(), "There is no workload " + name + ". See --help.");
        chosen << *trial;
    }
    return names.isEmpty() ? all : chosen;
}

ExitCode runTrials(const QList<Trial> &trials, const Sizes &sizes)
{
    const Bench bench;
    Figures figures;
    for (const Trial &trial : trials) {
        std::cerr << "==> Measuring " << trial.name.toStdString() << '\n';
        figures << trial.run(bench, sizes);
    }
    std::cout << "PostgreSQL " << bench.serverVersion().toStdString()
              << " on a local socket, fsync and autovacuum off; " << QThread::idealThreadCount()
              << " cores\n\n"
              << asTable(figures).toStdString();
    return std::ranges::any_of(figures, &Figure::missesMust) ? MustMissed : AllMet;
}

ExitCode runBenchmark(const QStringList &arguments)
{
    QCommandLineParser parser;
    describeOptions(parser);
    if (!parser.parse(arguments))
        require(false, parser.errorText());
    if (parser.isSet("help"))
        parser.showHelp();
    const Sizes sizes{countOption(parser, "tables"), countOption(parser, "rows"),
                      countOption(parser, "runs")};
    if (!parser.isSet("write"))
        return runTrials(chosenTrials(parser.positionalArguments()), sizes);
    writeSchemaWorkload(parser.value("write") + "/schema", sizes.tables);
    writeRowsWorkload(parser.value("write") + "/rows", sizes.rows);
    return AllMet;
}

} // namespace
} // namespace Quench::Benchmark

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    try {
        return Quench::Benchmark::runBenchmark(QCoreApplication::arguments());
    } catch (const std::exception &failure) {
        std::cerr << "error: " << failure.what() << '\n';
        return Quench::Benchmark::Failed;
    }
}
