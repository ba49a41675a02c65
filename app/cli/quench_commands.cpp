#include "app/cli/commands.h"

#include "app/cli/inputs.h"
#include "app/cli/interrupt.h"
#include "app/cli/login.h"
#include "app/cli/progress.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/quench/diff_policies.h"
#include "engine/quench/quench.h"
#include "engine/report/json_output.h"
#include "engine/report/plan_markdown.h"
#include "engine/report/plan_sql.h"
#include "engine/report/plan_summary.h"
#include "engine/report/plan_text.h"
#include "engine/report/report_text.h"
#include "engine/review/guarded_quench.h"
#include "engine/review/saved_plan.h"
#include "engine/store/state_store.h"

namespace Quench::Cli {
namespace {

Diagnostics errorsOf(const Diagnostics &diagnostics, const QString &database = {})
{
    Diagnostics errors;
    for (Diagnostic diagnostic : diagnostics) {
        if (!database.isEmpty() && diagnostic.object != database)
            diagnostic.object = QString(database + ' ' + diagnostic.object).trimmed();
        if (diagnostic.severity == Severity::Error)
            errors << diagnostic;
    }
    return errors;
}

Diagnostics errorsOf(const Plan &plan)
{
    Diagnostics errors;
    for (const TemplatePlan &templatePlan : plan.templates) {
        for (const DatabasePlan &database : templatePlan.databases)
            errors += errorsOf(database.diagnostics, database.database);
    }
    return errors + errorsOf(plan.diagnostics);
}

Diagnostics errorsOf(const RunReport &report)
{
    Diagnostics errors;
    for (const DatabaseReport &database : report.databases)
        errors += errorsOf(database.diagnostics, database.database);
    return errors + errorsOf(report.diagnostics);
}

// Errors belong on standard error, but one screen need not show them twice.
void repeatErrors(const Diagnostics &errors, const Console &console, bool shownAsText)
{
    if (!shownAsText || !console.out.isTerminal() || !console.err.isTerminal())
        console.err.writeDiagnostics(errors);
}

// Warnings from loading go to standard error at once, and into the JSON document later.
Result<Inputs> readAndWarn(const Arguments &arguments, const Console &console)
{
    Result<Inputs> inputs = readValidInputs(arguments);
    if (inputs.ok())
        console.err.writeDiagnostics(inputs.diagnostics());
    return inputs;
}

// The engine passes on the package's warnings, which readAndWarn() has shown already.
void dropRepeats(Diagnostics &diagnostics, const Diagnostics &shown)
{
    diagnostics.removeIf([&shown](const Diagnostic &problem) { return shown.contains(problem); });
}

Result<Plan> makePlan(const Arguments &arguments, const Inputs &inputs, const Console &console)
{
    if (arguments.has("empty"))
        return planFromEmpty(inputs.package, inputs.settings.options);
    if (arguments.has("state") && arguments.command->name == "plan")
        return planFromStore(inputs.package, inputs.settings.options,
                             *fileStateStore(arguments.value("state")));
    Result<QuenchRequest> request = requestFor(arguments, inputs);
    if (!request.ok())
        return request.diagnostics();
    console.err.writeDiagnostics(request.diagnostics());

    Plan plan;
    tryLogins(request->target, console, request->stop, [&] {
        Progress progress(console.err,
                          inputs.settings.verbose ? LogLevel::Detail : LogLevel::Warning);
        request->events = progress.sink();
        plan = planQuench(*request);
        return plan.diagnostics;
    });
    return plan;
}

void adviseOnConsent(const Plan &plan, const Inputs &inputs, const Stream &stream)
{
    if (summarize(plan).totals.needConsent == 0)
        return;
    stream.writeLine(
        inputs.settings.options.allowDataLoss || waivesConsent(inputs.package.product)
            ? Tr::tr("Data loss is allowed, so quench deploy would run these steps.")
            : Tr::tr("This plan loses data. To consent, deploy with --allow-data-loss, "
                     "or name the objects in Target:AcceptDestructive."),
        Tone::Caution);
}

void printPlan(Plan plan, const Arguments &arguments, const Result<Inputs> &inputs,
               const Console &console)
{
    const bool asText = !console.json && !arguments.has("sql") && !arguments.has("markdown");
    dropRepeats(plan.diagnostics, inputs.diagnostics());
    const Diagnostics errors = errorsOf(plan);
    if (asText && plan.templates.isEmpty() && !errors.isEmpty()) {
        console.err.writeDiagnostics(plan.diagnostics);
        return;
    }
    if (asText) {
        console.out.write(planToText(plan, console.out.style(inputs->settings.verbose)));
    } else if (console.json) {
        plan.diagnostics = inputs.diagnostics() + plan.diagnostics;
        console.out.writeData(planToJson(plan));
    } else if (arguments.has("markdown")) {
        plan.diagnostics = inputs.diagnostics() + plan.diagnostics;
        console.out.writeData(planToMarkdown(plan));
    } else {
        const QString sql = planToSql(plan, rulesFor(plan.platform));
        console.out.writeData(sql);
        console.err.writeDiagnostics(placeholdersIn(sql, inputs->package));
    }
    adviseOnConsent(plan, *inputs, asText ? console.out : console.err);
    repeatErrors(errors, console, asText);
}

ExitCode planAndPrint(const Arguments &arguments, const Result<Inputs> &inputs,
                      const Console &console)
{
    const Result<Plan> plan = makePlan(arguments, *inputs, console);
    if (!plan.ok())
        return console.fail(plan.diagnostics());
    printPlan(*plan, arguments, inputs, console);
    if (plan->interrupted)
        return ExitCode::Interrupted;
    const Status saved = arguments.has("out") ? savePlan(arguments.value("out"), *plan,
                                                         inputs->package, inputs->settings.options)
                                              : Status();
    console.err.writeDiagnostics(saved.diagnostics());
    if (plan->hasErrors() || !saved.ok())
        return ExitCode::Failed;
    return arguments.has("exit-code") && plan->isPending() ? ExitCode::Differences : ExitCode::Done;
}

bool neverBegan(const RunReport &report)
{
    return report.applied.isEmpty() && report.databases.isEmpty();
}

RunReport quenchWithProgress(QuenchRequest &request, const QuenchFiles &files, bool verbose,
                             const Console &console)
{
    // A terminal has the bar in place of a line for each step.
    const LogLevel usual = console.err.canRedraw() ? LogLevel::Warning : LogLevel::Info;
    RunReport report;
    tryLogins(request.target, console, request.stop, [&] {
        Progress progress(console.err, verbose ? LogLevel::Detail : usual);
        request.events = progress.sink();
        report = runGuardedQuench(request, files);
        return neverBegan(report) ? report.diagnostics : Diagnostics();
    });
    return report;
}

void printReport(RunReport report, const Result<Inputs> &inputs, const Console &console)
{
    dropRepeats(report.diagnostics, inputs.diagnostics());
    const Diagnostics errors = errorsOf(report);
    if (console.json) {
        report.diagnostics = inputs.diagnostics() + report.diagnostics;
        console.out.writeData(reportToJson(report));
    } else if (neverBegan(report) && !errors.isEmpty()) {
        console.err.writeDiagnostics(report.diagnostics);
        return;
    } else {
        console.out.write(reportToText(report, console.out.style(inputs->settings.verbose)));
    }
    repeatErrors(errors, console, !console.json);
}

ExitCode exitCodeOf(Outcome outcome)
{
    if (outcome == Outcome::Stopped)
        return ExitCode::Interrupted;
    const bool done = outcome == Outcome::Succeeded || outcome == Outcome::Skipped;
    return done ? ExitCode::Done : ExitCode::Failed;
}

} // namespace

ExitCode runPlan(const Arguments &arguments, const Console &console)
{
    const Diagnostics clashes = arguments.atMostOneOf({"empty", "target", "state"}).diagnostics()
                                + arguments.atMostOneOf({"sql", "json", "markdown"}).diagnostics()
                                + arguments.atMostOneOf({"empty", "out"}).diagnostics();
    if (!clashes.isEmpty())
        return console.fail(clashes);
    const Result<Inputs> inputs = readAndWarn(arguments, console);
    if (!inputs.ok())
        return console.fail(inputs.diagnostics());
    return planAndPrint(arguments, inputs, console);
}

ExitCode runDeploy(const Arguments &arguments, const Console &console)
{
    const Result<Inputs> inputs = readAndWarn(arguments, console);
    if (!inputs.ok())
        return console.fail(inputs.diagnostics());
    if (inputs->settings.whatIfOnly) {
        console.err.writeLine(Tr::tr("WhatIfONLY is set, so this only plans."), Tone::Caution);
        return planAndPrint(arguments, inputs, console);
    }
    Result<QuenchRequest> request = requestFor(arguments, *inputs);
    if (!request.ok())
        return console.fail(request.diagnostics());
    console.err.writeDiagnostics(request.diagnostics());

    const QuenchFiles files{arguments.value("plan"), arguments.value("undo"),
                            arguments.value("state")};
    const RunReport report = quenchWithProgress(*request, files, inputs->settings.verbose, console);
    printReport(report, inputs, console);
    return exitCodeOf(report.outcome);
}

} // namespace Quench::Cli
