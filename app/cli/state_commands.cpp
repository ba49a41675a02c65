#include "app/cli/state_commands.h"

#include "app/cli/inputs.h"
#include "app/cli/interrupt.h"
#include "app/cli/login.h"
#include "app/cli/progress.h"
#include "app/cli/scratch_option.h"
#include "engine/base/tr.h"
#include "engine/compare/change_output.h"
#include "engine/compare/drift.h"
#include "engine/compare/package_changes.h"
#include "engine/report/json_output.h"
#include "engine/report/quantities.h"
#include "engine/store/state_store.h"

#include <QJsonArray>

namespace Quench::Cli {
namespace {

// Logs in, asking for the password if need be, and gives what `read` does.
template<typename Read>
auto readTarget(const Arguments &arguments, const Console &console, const Read &read)
    -> decltype(read(QuenchRequest()))
{
    const Result<Inputs> inputs = readValidInputs(arguments);
    Result<QuenchRequest> request =
        inputs.ok() ? requestFor(arguments, *inputs) : inputs.diagnostics();
    if (!request.ok())
        return request.diagnostics();
    console.err.writeDiagnostics(request.diagnostics());

    decltype(read(*request)) result = Diagnostics();
    tryLogins(request->target, console, request->stop, [&] {
        Progress progress(console.err,
                          inputs->settings.verbose ? LogLevel::Detail : LogLevel::Warning);
        request->events = progress.sink();
        result = read(*request);
        return result.ok() ? Diagnostics() : result.diagnostics();
    });
    return result;
}

ExitCode runRefresh(const Arguments &arguments, const Console &console)
{
    const QString file = arguments.value("state");
    if (file.isEmpty())
        return console.fail({arguments.usageError(Tr::tr("Name the file with --state."))});
    const Result<QStringList> read = readTarget(arguments, console, [&file](const auto &request) {
        return refreshState(request, *fileStateStore(file));
    });
    if (!read.ok())
        return console.fail(read.diagnostics());

    const bool isWhole = !hasErrors(read.diagnostics());
    console.err.writeDiagnostics(read.diagnostics());
    if (console.json) {
        console.out.writeData(
            jsonDocument("refresh", isWhole, read.diagnostics(),
                         {{"state", file}, {"databases", QJsonArray::fromStringList(*read)}}));
    } else {
        console.out.writeLine(Tr::tr("Read %1 into %2").arg(databaseCountText(read->size()), file));
    }
    return isWhole ? ExitCode::Done : ExitCode::Failed;
}

void printChanges(const ChangeReport &report, const Arguments &arguments, const Console &console)
{
    if (console.json)
        console.out.writeData(changesToJson(report, arguments.command->name));
    else if (arguments.has("markdown"))
        console.out.writeData(changesToMarkdown(report));
    else
        console.out.write(changesToText(report, console.out.style(arguments.has("verbose"))));
    if (hasErrors(report.diagnostics) && !console.out.isTerminal())
        console.err.writeDiagnostics(report.diagnostics);
}

ExitCode runDrift(const Arguments &arguments, const Console &console)
{
    if (const Status single = arguments.atMostOneOf({"json", "markdown"}); !single.ok())
        return console.fail(single.diagnostics());
    const auto store = arguments.has("state") ? fileStateStore(arguments.value("state")) : nullptr;
    const Result<ChangeReport> report =
        readTarget(arguments, console,
                   [&store](const auto &request) { return findDrift(request, store.get()); });
    if (!report.ok())
        return console.fail(report.diagnostics());

    printChanges(*report, arguments, console);
    if (hasErrors(report->diagnostics))
        return ExitCode::Failed;
    // A database that the state knows to be unlike the rest has not drifted.
    const bool differs = store ? report->hasChanges() : report->hasOutliers();
    return differs ? ExitCode::Differences : ExitCode::Done;
}

ExitCode runCompare(const Arguments &arguments, const Console &console)
{
    if (const Status single = arguments.atMostOneOf({"json", "markdown"}); !single.ok())
        return console.fail(single.diagnostics());
    const Result<ChangeReport> report = comparePaths(
        arguments.operands[0], arguments.operands[1],
        [&arguments](const Package &package) { return withDdlReadFor(arguments, package); });
    if (!report.ok())
        return console.fail(report.diagnostics());
    printChanges(*report, arguments, console);
    return arguments.has("exit-code") && report->hasChanges() ? ExitCode::Differences
                                                              : ExitCode::Done;
}

// Those of a run that bear on reading.
QList<Option> readingOptions(const QStringList &more)
{
    const QStringList names =
        more + QStringList{"template", "database", "jobs", "shard", "lock-timeout", "verbose"};
    QList<Option> options = runOptions();
    options.removeIf([&names](const Option &option) { return !names.contains(option.name); });
    return options + packageOptions();
}

} // namespace

Command refreshCommand()
{
    const QList<Option> own{targetOption(), {"state", "FILE", Tr::tr("The state file to write")}};
    return {.name = "refresh",
            .operands = {"[PACKAGE]"},
            .summary = Tr::tr("Capture the live schema in a state file"),
            .options = own + readingOptions({}),
            .run = runRefresh};
}

Command driftCommand()
{
    const QList<Option> own{
        targetOption(),
        {"state", "FILE", Tr::tr("Compare with this state, not only with one another")},
        markdownOption()};
    return {.name = "drift",
            .operands = {"[PACKAGE]"},
            .summary = Tr::tr("Show what has changed, and which databases differ from the rest"),
            .options = own + readingOptions({"schema"}),
            .run = runDrift};
}

Command compareCommand()
{
    const QList<Option> own{markdownOption(),
                            scratchOption(),
                            {"exit-code", {}, Tr::tr("Exit with 1 if they differ")},
                            {"verbose", {}, Tr::tr("Show long definitions in full")}};
    return {.name = "compare",
            .operands = {"OLD", "NEW"},
            .summary = Tr::tr("Show the changes between two packages, or two state files"),
            .options = own + outputOptions(),
            .run = runCompare};
}

} // namespace Quench::Cli
