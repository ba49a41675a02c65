#include "app/cli/console.h"

#include "engine/report/json_output.h"
#include "engine/report/text_writer.h"

#ifdef Q_OS_UNIX
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>
#else
#include <io.h>
#endif

namespace Quench::Cli {
namespace {

#ifdef Q_OS_UNIX
std::optional<QString> readTerminalLine(const std::stop_token &stop)
{
    constexpr int pollMilliseconds = 100;
    QByteArray line;
    while (!stop.stop_requested()) {
        pollfd input{.fd = STDIN_FILENO, .events = POLLIN, .revents = 0};
        if (poll(&input, 1, pollMilliseconds) <= 0)
            continue;
        char character = 0;
        if (read(STDIN_FILENO, &character, 1) != 1)
            break;
        if (character == '\n')
            return QString::fromLocal8Bit(line);
        line += character;
    }
    return std::nullopt;
}
#endif

} // namespace

Stream::Stream(std::FILE *file)
    : m_file(file)
    , m_isTerminal(isatty(fileno(file)) != 0)
    , m_canRedraw(m_isTerminal && qgetenv("TERM") != "dumb")
{
}

int Stream::width() const
{
#ifdef Q_OS_UNIX
    winsize size{};
    if (ioctl(fileno(m_file), TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
        return size.ws_col;
#endif
    return 80;
}

TextStyle Stream::style(bool verbose) const
{
    return {.color = m_canRedraw && qEnvironmentVariableIsEmpty("NO_COLOR"), .verbose = verbose};
}

void Stream::write(const QString &text) const
{
    writeBytes(text.toUtf8());
}

void Stream::writeData(const QString &data) const
{
    write(m_isTerminal ? printable(data) : data);
}

void Stream::writeData(const QByteArray &data) const
{
    if (m_isTerminal)
        writeData(QString::fromUtf8(data));
    else
        writeBytes(data);
}

void Stream::writeLine(const QString &text, Tone tone) const
{
    write(style().paint(text, tone) + '\n');
}

void Stream::writeDiagnostics(const Diagnostics &diagnostics) const
{
    TextWriter text(style());
    text.diagnostics(0, diagnostics);
    write(text.text());
}

bool Stream::failed() const
{
    return std::ferror(m_file) != 0;
}

void Stream::writeBytes(const QByteArray &bytes) const
{
    // A failure stays with the file, for failed().
    std::fwrite(bytes.constData(), 1, bytes.size(), m_file);
    std::fflush(m_file);
}

ExitCode Console::fail(const Diagnostics &problems) const
{
    err.writeDiagnostics(problems);
    if (json)
        out.writeData(jsonDocument("failure", false, problems));
    return ExitCode::Failed;
}

std::optional<QString> Console::askPassword([[maybe_unused]] const QString &prompt,
                                            [[maybe_unused]] const std::stop_token &stop) const
{
#ifdef Q_OS_UNIX
    termios usual{};
    if (!err.isTerminal() || tcgetattr(STDIN_FILENO, &usual) != 0)
        return std::nullopt;
    termios silent = usual;
    silent.c_lflag &= ~ECHO;
    tcsetattr(STDIN_FILENO, TCSANOW, &silent);
    err.write(printable(prompt));
    std::optional<QString> password = readTerminalLine(stop);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual);
    err.write("\n");
    return password;
#else
    return std::nullopt;
#endif
}

} // namespace Quench::Cli
