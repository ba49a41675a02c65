#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/interrupt.h"
#include "engine/base/tr.h"

#include <exception>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace Quench::Cli {
namespace {

// glibc grows a thread's heap a page at a time, with a system call for each, unless the heap starts
// at its full size. Pages that stay untouched cost nothing.
void growHeapsInLargeSteps()
{
#ifdef __GLIBC__
    constexpr int wholeHeap = 64 << 20;
    constexpr int largeBlock = 8 << 20;
    mallopt(M_TOP_PAD, wholeHeap);
    mallopt(M_MMAP_THRESHOLD, largeBlock); // It no longer adapts once the other is set.
#endif
}

ExitCode dispatch(QStringList words, const Console &console)
{
    const QString first = words.value(0);
    if (first == "--version") {
        console.out.writeLine("quench " QUENCH_VERSION);
        return ExitCode::Done;
    }
    if (words.isEmpty()) {
        console.err.write(generalHelp());
        return ExitCode::Failed;
    }
    if (first == "--help" || first == "-h" || first == "help") {
        if (words.size() == 1) {
            console.out.write(generalHelp());
            return ExitCode::Done;
        }
        words = {words[1], "--help"};
    }
    const Result<Arguments> arguments = parseArguments(words);
    if (!arguments.ok())
        return console.fail(arguments.diagnostics());
    if (arguments->has("help")) {
        console.out.write(commandHelp(*arguments->command));
        return ExitCode::Done;
    }
    return arguments->command->run(*arguments, console);
}

ExitCode runCommandLine(const QStringList &words)
{
    // Known before parsing, so that a usage error is JSON too.
    const Console console{.json = words.contains("--json")};
    try {
        const ExitCode code = dispatch(words, console);
        if (code == ExitCode::Failed && wasInterrupted())
            return ExitCode::Interrupted;
        if (!console.out.failed())
            return code;
        console.err.writeDiagnostics(
            {error("output.write", Tr::tr("Not all of the output could be written."))});
        return ExitCode::Failed;
    } catch (const std::exception &exception) {
        console.fail({error("internal", Tr::tr("Internal error: %1").arg(exception.what()))});
        return ExitCode::InternalError;
    }
}

} // namespace
} // namespace Quench::Cli

int main(int argc, char *argv[])
{
    Quench::Cli::growHeapsInLargeSteps();
    Quench::Cli::watchForInterrupts();
    const QCoreApplication application(argc, argv);
    // As the window has it, so that both find the same checkpoints.
    QCoreApplication::setOrganizationName("quench");
    QCoreApplication::setApplicationName("quench-studio");
    return static_cast<int>(Quench::Cli::runCommandLine(QCoreApplication::arguments().mid(1)));
}
