#include "engine/base/tr.h"
#include "ui/common/theme.h"
#include "ui/shell/main_window.h"

#include <QApplication>
#include <QCommandLineParser>

#ifdef Q_OS_UNIX
#include <QSocketNotifier>

#include <array>
#include <csignal>
#include <fcntl.h>
#include <unistd.h>
#endif

using namespace Quench;

namespace {

#ifdef Q_OS_UNIX
constexpr int exitInterrupted = 130;
std::array<int, 2> signalPipe{};

// Leaves the event loop, so that destructors stop a quench and remove the sandbox. A second
// signal ends the process at once.
void leaveOnSignals()
{
    if (pipe(signalPipe.data()) != 0)
        return;
    for (const int end : signalPipe)
        fcntl(end, F_SETFD, FD_CLOEXEC);
    auto *notifier = new QSocketNotifier(signalPipe[0], QSocketNotifier::Read, qApp);
    QObject::connect(notifier, &QSocketNotifier::activated, qApp, [notifier] {
        notifier->setEnabled(false);
        QCoreApplication::exit(exitInterrupted);
    });
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(number, [](int received) {
            std::signal(received, SIG_DFL);
            [[maybe_unused]] const auto written = write(signalPipe[1], "!", 1);
        });
    }
}
#else
void leaveOnSignals() {}
#endif

} // namespace

int main(int argc, char *argv[])
{
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("quench");
    QApplication::setApplicationName("quench-studio");
    QApplication::setApplicationDisplayName("Quench Studio");
    QApplication::setApplicationVersion(QUENCH_VERSION);

    QCommandLineParser parser;
    parser.setApplicationDescription(Tr::tr("Edits and deploys schema packages."));
    parser.addHelpOption();
    parser.addVersionOption();
    const QCommandLineOption sample("sample", Tr::tr("Open the sample on the sandbox."));
    parser.addOption(sample);
    parser.addPositionalArgument("package", Tr::tr("A folder, its Product.json, or a ZIP."),
                                 "[PACKAGE]");
    parser.process(application);
    const QStringList packages = parser.positionalArguments();
    if (packages.size() + (parser.isSet(sample) ? 1 : 0) > 1)
        parser.showHelp(2);

    leaveOnSignals();
    Ui::Theme::instance().restore();
    Ui::MainWindow window;
    window.show();
    if (parser.isSet(sample))
        window.openSample();
    else
        window.openPackage(packages.value(0));
    return QApplication::exec();
}
