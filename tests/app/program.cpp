#include "tests/app/program.h"

#include <QTest>

#include <fcntl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace Quench::Testing {
namespace {

// Only a hung program takes this long.
constexpr int patienceMilliseconds = 120000;

} // namespace

QuenchProcess::QuenchProcess(const QStringList &arguments, const QStringList &variables)
{
    QProcessEnvironment own;
    for (const char *name : {"PATH", "LD_LIBRARY_PATH", "QUENCH_POSTGRES_BIN"}) {
        if (qEnvironmentVariableIsSet(name))
            own.insert(name, qEnvironmentVariable(name));
    }
    own.insert("HOME", m_home.path());
    own.insert("LC_ALL", "C.UTF-8");
    for (const QString &variable : variables)
        own.insert(variable.section('=', 0, 0), variable.section('=', 1));
    setProcessEnvironment(own);
    setWorkingDirectory(m_home.path());
    setProgram(QUENCH_BIN_DIR "/quench");
    setArguments(arguments);
}

QuenchProcess::~QuenchProcess()
{
    kill();
    waitForFinished();
}

void QuenchProcess::sendSignal(int number) const
{
    // Process 0 would be our own process group.
    QVERIFY(processId() > 0);
    ::kill(static_cast<pid_t>(processId()), number);
}

int QuenchProcess::waitForExit()
{
    waitForFinished(patienceMilliseconds);
    const bool ended = state() == NotRunning && error() != FailedToStart;
    return ended && exitStatus() == NormalExit ? exitCode() : -1;
}

Finished runQuenchProgram(const QStringList &arguments, const QStringList &variables)
{
    QuenchProcess process(arguments, variables);
    process.start();
    process.closeWriteChannel();
    return {process.waitForExit(), QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

QuenchOnTerminal::QuenchOnTerminal(const QStringList &arguments, const QStringList &variables)
    : m_process(arguments, variables)
    , m_terminal(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC))
{
    if (m_terminal < 0 || grantpt(m_terminal) != 0 || unlockpt(m_terminal) != 0)
        qFatal("There is no pseudo-terminal to be had.");
    m_device = open(ptsname(m_terminal), O_RDWR | O_NOCTTY | O_CLOEXEC);
    m_process.setChildProcessModifier([device = m_device] {
        for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            dup2(device, standard);
    });
    m_process.start();
}

QuenchOnTerminal::~QuenchOnTerminal()
{
    close(m_device);
    close(m_terminal);
}

bool QuenchOnTerminal::waitForText(const QString &text)
{
    return QTest::qWaitFor([&] { return screen().contains(text); }, patienceMilliseconds);
}

void QuenchOnTerminal::type(const QByteArray &keys) const
{
    QCOMPARE(write(m_terminal, keys.constData(), keys.size()), keys.size());
}

bool QuenchOnTerminal::echoes() const
{
    termios modes{};
    return tcgetattr(m_device, &modes) == 0 && (modes.c_lflag & ECHO) != 0;
}

void QuenchOnTerminal::interrupt() const
{
    m_process.sendSignal(SIGINT);
}

int QuenchOnTerminal::waitForExit()
{
    // A terminal that nobody reads blocks the program that writes to it.
    const auto hasEnded = [this] {
        screen();
        return m_process.state() == QProcess::NotRunning;
    };
    return QTest::qWaitFor(hasEnded, patienceMilliseconds) ? m_process.waitForExit() : -1;
}

QString QuenchOnTerminal::screen()
{
    std::array<char, 4096> buffer{};
    for (ssize_t count = 0; (count = read(m_terminal, buffer.data(), buffer.size())) > 0;)
        m_screen.append(buffer.data(), count);
    return QString::fromUtf8(m_screen);
}

ShopPackage::ShopPackage(const QString &database)
{
    const QString product = R"json({
        "Name": "Shop", "Platform": "PostgreSQL", "TemplateOrder": ["Main"],
        "ScriptTokens": {"Db": "%1", "Greeting": "hello", "ApiPassword": "hunter2",
                         "Here": "<*Query*>SELECT current_database()"}})json";
    write("Product.json", product.arg(database).toUtf8());
    write("Templates/Main/Template.json", R"({"Name": "Main", "DatabaseIdentificationScript":
              "SELECT datname FROM pg_database WHERE datname LIKE '{{Db}}' ORDER BY 1"})");
    writeItemTable({"name"});
}

void ShopPackage::writeScript(const QString &file, const QByteArray &sql) const
{
    write("Templates/Main/" + file, sql);
}

void ShopPackage::writeItemTable(const QStringList &textColumns) const
{
    QByteArray columns = R"({"Name": "id", "DataType": "integer"})";
    for (const QString &name : textColumns)
        columns += R"(, {"DataType": "text", "Nullable": true, "Name": ")" + name.toUtf8() + "\"}";
    write("Templates/Main/Tables/public.item.json",
          R"({"Name": "item", "Columns": [)" + columns + "]}");
}

} // namespace Quench::Testing
