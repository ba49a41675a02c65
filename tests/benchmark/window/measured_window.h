#pragma once

#include "engine/settings/target.h"
#include "tests/benchmark/failure.h"
#include "ui/shell/main_window.h"

#include <QElapsedTimer>
#include <QTimer>

#include <functional>

class QAbstractItemView;

namespace Quench::Benchmark {

// The main window at 1920×1080, painted off screen, with a clock on its event loop.
class MeasuredWindow
{
public:
    explicit MeasuredWindow(const Target &target);

    // Each of these runs the event loop until its work is done.
    void open(const QString &package);
    void trigger(const QString &command);
    void click(const QString &button);
    void type(const QString &field, const QString &text);
    void goTo(const QString &name);
    void perform(const std::function<void()> &action);
    void waitFor(const std::function<bool()> &condition);

    // Prints the median and the longest time to jump to a place in the view and paint it.
    void measureScrolling(QAbstractItemView &view);

    // The longest time between two turns of the event loop since the last call, in milliseconds.
    double takeLongestStall();

    bool shows(const QString &text) const;

    template<typename Widget>
    Widget &named(const QString &name) const
    {
        for (Widget *widget : m_window->findChildren<Widget *>()) {
            if (widget->accessibleName() == name && widget->isVisible())
                return *widget;
        }
        throw std::runtime_error("The window shows nothing named " + name.toStdString());
    }

private:
    void waitUntilReady();

    std::unique_ptr<Ui::MainWindow> m_window;
    QTimer m_pulse;
    QElapsedTimer m_sincePulse;
    double m_longestStall = 0;
};

double millisecondsOf(const QElapsedTimer &clock);
void report(const char *name, double value); // A line of the program's output.
void reportFrames(QList<double> milliseconds);

} // namespace Quench::Benchmark
