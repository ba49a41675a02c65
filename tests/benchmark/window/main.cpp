#include "tests/benchmark/window/measured_window.h"
#include "ui/common/theme.h"
#include "ui/data/rows_model.h"
#include "ui/diagram/diagram_view.h"
#include "ui/log/log_model.h"

#include <QApplication>
#include <QLineEdit>
#include <QTemporaryDir>
#include <QTreeView>

#include <cmath>
#include <iostream>

// Works the real window through one scenario, and prints a name and a number on each line.
// usage: quench_window_benchmark SCENARIO PACKAGE TARGET_URL
namespace Quench::Benchmark {
namespace {

double secondsFor(const std::function<void()> &work)
{
    QElapsedTimer clock;
    clock.start();
    work();
    return millisecondsOf(clock) / 1000;
}

QModelIndex fullestBranch(const QAbstractItemModel &model)
{
    QModelIndex fullest;
    QModelIndexList pending{QModelIndex()};
    while (!pending.isEmpty()) {
        const QModelIndex parent = pending.takeLast();
        const int count = model.rowCount(parent);
        if (count > model.rowCount(fullest))
            fullest = parent;
        for (int row = 0; row < std::min(count, 20); ++row)
            pending << model.index(row, 0, parent);
    }
    return fullest;
}

// Usable means that the tables are listed and the last of them is open on its page.
void openAndPlan(MeasuredWindow &window, const QString &package)
{
    report("seconds", secondsFor([&] {
               window.open(package);
               auto &tree = window.named<QTreeView>("Package tree");
               const QModelIndex tables = fullestBranch(*tree.model());
               const int count = tree.model()->rowCount(tables);
               const QModelIndex last = tree.model()->index(count - 1, 0, tables);
               report("count", count);
               window.perform([&] { tree.scrollTo(last); });
               window.perform([&] { emit tree.activated(last); });
           }));
    report("stall", window.takeLongestStall());
    window.goTo("e.id");
    report("goToStall", window.takeLongestStall());

    for (int plan = 0; plan < 2; ++plan) // The second has the first to dispose of.
        window.trigger("WhatIf");
    require(window.shows("1 to change"), "The plan is not as expected.");
    report("planStall", window.takeLongestStall());
    auto &steps = window.named<QTreeView>("Plan");
    const QModelIndex stage = fullestBranch(*steps.model());
    window.perform([&] { steps.setCurrentIndex(stage); });
    window.perform([&] { steps.expand(stage); });
    report("reviewStall", window.takeLongestStall());
}

void deploy(MeasuredWindow &window, const QString &package)
{
    window.open(package);
    window.takeLongestStall();
    window.trigger("Quench");
    report("seconds", secondsFor([&window] { window.click("Run Quench"); }));
    require(window.shows("Quench succeeded"), "The quench did not succeed.");
    report("stall", window.takeLongestStall());
}

void readLog(MeasuredWindow &window, const QString &package)
{
    deploy(window, package);
    auto &view = window.named<QAbstractItemView>("Log");
    const auto *lines = qobject_cast<Ui::LogModel *>(view.model());
    const auto isSifted = [lines] { return !lines->isSifting(); };
    window.waitFor(isSifted);
    window.measureScrolling(view);
    report("filterSeconds", secondsFor([&] {
               window.named<QLineEdit>("Filter the log").setText("notice number");
               window.waitFor(isSifted);
           }));
    report("count", lines->rowCount());
    report("readingStall", window.takeLongestStall());
}

void browseRows(MeasuredWindow &window, const QString &package)
{
    window.open(package);
    window.goTo("tabledata");
    auto &view = window.named<QAbstractItemView>("Rows");
    const auto *rows = qobject_cast<Ui::RowsModel *>(view.model());
    report("seconds", secondsFor([&] {
               report("firstSeconds",
                      secondsFor([&] { window.waitFor([rows] { return rows->rowCount() > 0; }); }));
               window.waitFor([rows] { return !rows->isLoading(); });
           }));
    window.measureScrolling(view);
    report("count", rows->cellAt(rows->rowCount() - 1, 0).text.toInt());
    report("stall", window.takeLongestStall());
}

// Zooms in from the whole diagram to 300% and out again.
void zoomThrough(MeasuredWindow &window, Ui::DiagramView &view)
{
    constexpr int steps = 60;
    const double factor = std::pow(3 / view.zoom(), 1.0 / steps);
    QList<double> times;
    for (int step = 0; step < 2 * steps; ++step) {
        window.perform([&] {
            times << 1000 * secondsFor([&] {
                         view.zoomBy(step < steps ? factor : 1 / factor);
                         view.repaint();
                     });
        });
    }
    reportFrames(times);
}

void exploreDiagram(MeasuredWindow &window, const QString &package)
{
    window.open(package);
    window.takeLongestStall();
    report("seconds", secondsFor([&window] {
               window.trigger("Diagram");
               window.waitFor([&window] { return window.shows(" keys"); });
           }));
    report("stall", window.takeLongestStall());
    auto &view = window.named<Ui::DiagramView>("Diagram");
    report("count", static_cast<double>(view.diagram().boxes.size()));
    zoomThrough(window, view);
}

void runScenario(const QStringList &arguments)
{
    const QMap<QString, void (*)(MeasuredWindow &, const QString &)> scenarios{
        {"tables", openAndPlan},
        {"deploy", deploy},
        {"log", readLog},
        {"rows", browseRows},
        {"diagram", exploreDiagram}};
    require(arguments.size() == 4 && scenarios.contains(arguments[1]),
            "usage: quench_window_benchmark " + scenarios.keys().join('|') + " PACKAGE TARGET_URL");
    const Result<Target> target = parseTargetUrl(arguments[3]);
    require(target.ok(), target.errorText());
    MeasuredWindow window(*target);
    scenarios[arguments[1]](window, arguments[2]);
}

} // namespace
} // namespace Quench::Benchmark

int main(int argc, char *argv[])
{
    const QTemporaryDir home;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char *name :
         {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toLocal8Bit());
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("quench-benchmark");
    Quench::Ui::Theme::instance().restore();
    try {
        Quench::Benchmark::runScenario(QApplication::arguments());
    } catch (const std::exception &failure) {
        std::cerr << "error: " << failure.what() << '\n';
        return 2;
    }
    return 0;
}
