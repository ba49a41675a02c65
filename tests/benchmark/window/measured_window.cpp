#include "tests/benchmark/window/measured_window.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScrollBar>
#include <QSettings>

#include <iostream>

namespace Quench::Benchmark {

MeasuredWindow::MeasuredWindow(const Target &target)
{
    const Ui::Connection connection{.id = "bench", .name = "bench", .target = target};
    const Status saved = Ui::saveConnections(Ui::connectionsFile(), {connection});
    require(saved.ok(), saved.errorText());
    QSettings().setValue("target", connection.id);
    m_window = std::make_unique<Ui::MainWindow>();
    m_window->showNormal();
    m_window->resize(1920, 1080);

    m_pulse.setTimerType(Qt::PreciseTimer);
    QObject::connect(&m_pulse, &QTimer::timeout, [this] {
        m_longestStall = std::max(m_longestStall, millisecondsOf(m_sincePulse));
        m_sincePulse.start();
    });
    m_sincePulse.start();
    m_pulse.start(2);
    waitFor([this] { return m_window->isActiveWindow(); });
    takeLongestStall();
}

void MeasuredWindow::waitFor(const std::function<bool()> &condition)
{
    constexpr int patience = 900'000;
    constexpr int turnsToPaint = 2;
    QEventLoop loop;
    QElapsedTimer waited;
    waited.start();
    int turnsSinceMet = 0;
    QObject::connect(&m_pulse, &QTimer::timeout, &loop, [&] {
        turnsSinceMet = condition() ? turnsSinceMet + 1 : 0;
        if (turnsSinceMet > turnsToPaint || waited.hasExpired(patience))
            loop.quit();
    });
    loop.exec();
    require(turnsSinceMet > 0, "The window never got there.");
}

void MeasuredWindow::perform(const std::function<void()> &action)
{
    action();
    waitFor([] { return true; });
}

void MeasuredWindow::waitUntilReady()
{
    const auto &status = named<QLabel>("Status");
    waitFor([&status] { return status.text() == "Ready"; });
}

void MeasuredWindow::open(const QString &package)
{
    m_window->openPackage(package);
    waitUntilReady();
}

void MeasuredWindow::trigger(const QString &command)
{
    QList<QAction *> actions = m_window->findChildren<QAction *>();
    actions.removeIf([](const QAction *action) { return action->menu() != nullptr; });
    const auto found = std::ranges::find(actions, command, &QAction::iconText);
    require(found != actions.end() && (*found)->isEnabled(), command + " is not on offer.");
    (*found)->trigger();
    waitUntilReady();
}

void MeasuredWindow::click(const QString &button)
{
    const QList<QPushButton *> buttons = m_window->findChildren<QPushButton *>();
    const auto found = std::ranges::find(buttons, button, &QPushButton::text);
    require(found != buttons.end() && (*found)->isVisible(), button + " is not on offer.");
    (*found)->click();
    waitUntilReady();
}

void MeasuredWindow::type(const QString &field, const QString &text)
{
    auto &edit = named<QLineEdit>(field);
    for (const QChar character : text)
        perform([&edit, character] { edit.insert(character); });
}

void MeasuredWindow::goTo(const QString &name)
{
    trigger("Go to Anything");
    type("Go to anything", name);
    QKeyEvent enter(QEvent::KeyPress, Qt::Key_Return, {});
    perform([&] { QApplication::sendEvent(&named<QLineEdit>("Go to anything"), &enter); });
}

void MeasuredWindow::measureScrolling(QAbstractItemView &view)
{
    constexpr int jumps = 200;
    constexpr int stride = 77; // Visits every place, and none next to the last.
    QScrollBar *bar = view.verticalScrollBar();
    QList<double> times;
    for (qint64 jump = 0; jump < jumps; ++jump) {
        perform([&] {
            QElapsedTimer clock;
            clock.start();
            bar->setValue(static_cast<int>(jump * stride % jumps * bar->maximum() / jumps));
            view.viewport()->repaint();
            times << millisecondsOf(clock);
        });
    }
    reportFrames(times);
}

double MeasuredWindow::takeLongestStall()
{
    return std::exchange(m_longestStall, 0);
}

bool MeasuredWindow::shows(const QString &text) const
{
    return std::ranges::any_of(m_window->findChildren<QLabel *>(), [&text](const QLabel *label) {
        return label->isVisible() && label->text().contains(text);
    });
}

double millisecondsOf(const QElapsedTimer &clock)
{
    return static_cast<double>(clock.nsecsElapsed()) / 1e6;
}

void report(const char *name, double value)
{
    std::cout << name << ' ' << QByteArray::number(value, 'f', 3).constData() << '\n';
}

void reportFrames(QList<double> milliseconds)
{
    std::ranges::sort(milliseconds);
    report("medianFrame", milliseconds[milliseconds.size() / 2]);
    report("longestFrame", milliseconds.last());
}

} // namespace Quench::Benchmark
