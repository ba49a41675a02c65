#pragma once

#include "app/cli/exit_code.h"
#include "engine/base/diagnostic.h"
#include "engine/report/text_style.h"

#include <cstdio>
#include <stop_token>

namespace Quench::Cli {

// Standard output or standard error, always in UTF-8.
class Stream
{
public:
    explicit Stream(std::FILE *file);

    bool isTerminal() const { return m_isTerminal; }
    // A terminal that understands escape sequences.
    bool canRedraw() const { return m_canRedraw; }
    int width() const;
    TextStyle style(bool verbose = false) const;

    // Text that is already printable, such as a report.
    void write(const QString &text) const;
    // SQL or JSON: exact for a program, and printable for a terminal.
    void writeData(const QString &data) const;
    void writeData(const QByteArray &data) const;
    void writeLine(const QString &text, Tone tone = Tone::Plain) const;
    void writeDiagnostics(const Diagnostics &diagnostics) const;

    bool failed() const;

private:
    void writeBytes(const QByteArray &bytes) const;

    std::FILE *m_file;
    bool m_isTerminal;
    bool m_canRedraw;
};

struct Console
{
    Stream out{stdout};
    Stream err{stderr};
    bool json = false;

    // Tells of a failure that leaves no plan or report to show.
    ExitCode fail(const Diagnostics &problems) const;

    // Reads a line without echo. Nothing comes back without a terminal, or if the user gives up.
    std::optional<QString> askPassword(const QString &prompt, const std::stop_token &stop) const;
};

} // namespace Quench::Cli
