#include "app/cli/rehearse_command.h"

#include "app/cli/inputs.h"
#include "app/cli/interrupt.h"
#include "app/cli/login.h"
#include "app/cli/progress.h"
#include "app/cli/scratch_option.h"
#include "engine/base/tr.h"
#include "engine/rehearse/rehearsal_output.h"

namespace Quench::Cli {
namespace {

Result<RehearsalRequest> rehearsalRequestOf(const Arguments &arguments, const Inputs &inputs)
{
    const Result<Target> target = targetOf(arguments, inputs);
    const auto scratch = scratchOf(arguments, inputs.package.product.platform);
    if (!target.ok() || !scratch.ok())
        return target.diagnostics() + scratch.diagnostics();
    return {RehearsalRequest{{.package = inputs.package,
                              .target = *target,
                              .options = inputs.settings.options,
                              .stop = deferInterrupt()},
                             *scratch,
                             arguments.has("data")},
            target.diagnostics()};
}

ExitCode exitCodeOfVerdict(Verdict verdict)
{
    if (verdict == Verdict::Stopped)
        return ExitCode::Interrupted;
    if (verdict == Verdict::Unsettled || verdict == Verdict::Partial)
        return ExitCode::Differences;
    return verdict == Verdict::Passed ? ExitCode::Done : ExitCode::Failed;
}

// Errors belong on standard error, but one screen need not show them twice.
void printRehearsal(const Rehearsal &rehearsal, const Arguments &arguments, bool verbose,
                    const Console &console)
{
    const bool asText = !console.json && !arguments.has("sql");
    if (console.json)
        console.out.writeData(rehearsalToJson(rehearsal));
    else if (asText)
        console.out.write(rehearsalToText(rehearsal, console.out.style(verbose)));
    else
        console.out.writeData(rehearsalToSql(rehearsal));
    Diagnostics errors = problemsOf(rehearsal);
    errors.removeIf([](const Diagnostic &problem) { return problem.severity != Severity::Error; });
    if (!asText || !console.out.isTerminal() || !console.err.isTerminal())
        console.err.writeDiagnostics(errors);
}

ExitCode runRehearse(const Arguments &arguments, const Console &console)
{
    if (arguments.has("sql") && console.json)
        return console.fail(
            {arguments.usageError(Tr::tr("Give --%1 or --%2, not both.").arg("sql", "json"))});
    const Result<Inputs> inputs = readValidInputs(arguments);
    Result<RehearsalRequest> request =
        inputs.ok() ? rehearsalRequestOf(arguments, *inputs) : inputs.diagnostics();
    if (!request.ok())
        return console.fail(request.diagnostics());
    console.err.writeDiagnostics(request.diagnostics());

    const bool verbose = inputs->settings.verbose;
    Rehearsal rehearsal;
    tryLogins(request->quench.target, console, request->quench.stop, [&] {
        Progress progress(console.err, verbose ? LogLevel::Detail : LogLevel::Info);
        request->quench.events = progress.sink();
        rehearsal = rehearse(*request);
        return rehearsal.diagnostics;
    });
    for (const Diagnostic &problem : inputs.diagnostics()) {
        if (!rehearsal.diagnostics.contains(problem))
            rehearsal.diagnostics << problem;
    }
    printRehearsal(rehearsal, arguments, verbose, console);
    return exitCodeOfVerdict(rehearsal.verdict);
}

} // namespace

Command rehearseCommand()
{
    const QList<Option> own{targetOption(),
                            {"data", {}, Tr::tr("Copy the target's rows too")},
                            {"sql", {}, Tr::tr("Print only the SQL that ran")}};
    return {.name = "rehearse",
            .operands = {"[PACKAGE]"},
            .summary = Tr::tr("Quench a throwaway copy of the target, and report how it went"),
            .options = own + runOptions(),
            .run = runRehearse};
}

} // namespace Quench::Cli
