#include "app/cli/commands.h"

#include "app/cli/interrupt.h"
#include "engine/base/tr.h"
#include "engine/report/json_output.h"
#include "engine/sandbox/databases.h"
#include "engine/sandbox/sample.h"
#include "engine/sandbox/sandbox.h"

namespace Quench::Cli {
namespace {

Result<Platform> sandboxPlatform(const Arguments &arguments)
{
    if (!arguments.has("platform"))
        return Platform::PostgreSql;
    // A platform goes by any name that its URLs do.
    const Result<Target> named = parseTargetUrl(arguments.value("platform") + "://");
    if (!named.ok())
        return arguments.usageError(Tr::tr("--platform takes postgresql, mysql or sqlserver."));
    return named->platform;
}

Status fillSandbox(const Target &target, const Arguments &arguments)
{
    Status filled = arguments.has("sample") ? prepareSampleServer(target) : Status();
    for (const QString &database : arguments.values("database")) {
        if (filled.ok())
            filled = createDatabase(target, database);
    }
    return filled;
}

void printOneValue(const Console &console, const QString &kind, const QString &key,
                   const QString &value)
{
    if (console.json)
        console.out.writeData(jsonDocument(kind, true, {}, {{key, value}}));
    else
        console.out.writeData(QString(value + '\n'));
}

} // namespace

ExitCode runSandbox(const Arguments &arguments, const Console &console)
{
    const Result<Platform> platform = sandboxPlatform(arguments);
    if (!platform.ok())
        return console.fail(platform.diagnostics());
    deferInterrupt(); // So that the files are gone when the process is.
    const auto sandbox = Sandbox::start(*platform);
    if (!sandbox.ok())
        return console.fail(sandbox.diagnostics());
    const Target target = (*sandbox)->target();
    if (const Status filled = fillSandbox(target, arguments); !filled.ok())
        return console.fail(filled.diagnostics());

    printOneValue(console, "sandbox", "url", target.toUrl());
    if (console.out.failed())
        return ExitCode::Failed;
    if (console.out.isTerminal())
        console.err.writeLine(Tr::tr("Press Ctrl+C to stop the server and remove its files."),
                              Tone::Faint);
    waitForInterrupt();
    return ExitCode::Interrupted;
}

ExitCode runSample(const Arguments &arguments, const Console &console)
{
    const Result<Platform> platform = sandboxPlatform(arguments);
    if (!platform.ok())
        return console.fail(platform.diagnostics());
    const Result<QString> folder = unpackSample(arguments.operands.first(), *platform);
    if (!folder.ok())
        return console.fail(folder.diagnostics());
    printOneValue(console, "sample", "path", *folder);
    return ExitCode::Done;
}

} // namespace Quench::Cli
