#include "tests/support/registry.h"
#include "ui/common/theme.h"

#include <QApplication>
#include <QStandardPaths>
#include <QTemporaryDir>

int main(int argc, char *argv[])
{
    // The tests touch neither the user's screen, settings nor keychain.
    const QTemporaryDir home;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    for (const char *name :
         {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, home.path().toLocal8Bit());
    qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + home.filePath("no-bus").toLocal8Bit());
#ifndef Q_OS_LINUX
    QStandardPaths::setTestModeEnabled(true);
#endif

    const QApplication application(argc, argv);
    QApplication::setOrganizationName("quench-tests");
    Quench::Ui::Theme::instance().restore();
    return Quench::Testing::runRegisteredTest(QApplication::arguments());
}
