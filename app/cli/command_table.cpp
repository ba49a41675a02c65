#include "app/cli/command_table.h"

#include "app/cli/commands.h"
#include "app/cli/docs_command.h"
#include "app/cli/extract_command.h"
#include "app/cli/generate_command.h"
#include "app/cli/import_command.h"
#include "app/cli/rehearse_command.h"
#include "app/cli/scratch_option.h"
#include "app/cli/state_commands.h"
#include "engine/base/tr.h"

#include <algorithm>

namespace Quench::Cli {

QList<Option> outputOptions()
{
    return {{"json", {}, Tr::tr("Print one JSON document on standard output")},
            {"help", {}, Tr::tr("Show this help")}};
}

QList<Option> packageOptions()
{
    const QList<Option> own{
        {"token", "NAME=VALUE", Tr::tr("Override a token of the product"), true},
        {"config", "FILE", Tr::tr("Read SchemaQuench settings from this file")},
        {"set", "KEY=VALUE", Tr::tr("Give one such setting; so does --Key=value"), true},
        scratchOption()};
    return own + outputOptions();
}

Option targetOption()
{
    return {"target", "URL", Tr::tr("The server, as postgresql://user@host:port")};
}

Option markdownOption()
{
    return {"markdown", {}, Tr::tr("Print Markdown, for a pull request")};
}

QList<Option> runOptions()
{
    const QList<Option> own{
        {"template", "NAME", Tr::tr("Only this template"), true},
        {"database", "NAME", Tr::tr("Only this database"), true},
        {"schema", "NAME", Tr::tr("Only this schema"), true},
        {"jobs", "N", Tr::tr("Databases at once (10)")},
        {"shard", "I/N", Tr::tr("Only the Ith of N shares of the databases")},
        {"allow-data-loss", {}, Tr::tr("Consent to steps that drop or alter stored values")},
        {"lock-timeout", "SECONDS", Tr::tr("The longest single wait for a lock (5)")},
        {"transaction", "MODE", Tr::tr("What commits together: single, stage (default) or none")},
        {"online", {}, Tr::tr("Build indexes and check constraints without blocking writes")},
        {"verbose", {}, Tr::tr("Show every step, scripts' SQL and the server's notices")}};
    return own + packageOptions();
}

namespace {

QList<Option> resolveOptions()
{
    const QList<Option> own{
        {"target", "URL", Tr::tr("Evaluate query tokens on this server")},
        {"database", "NAME", Tr::tr("Evaluate them in this database")},
        {"show-secrets", {}, Tr::tr("Also resolve tokens that hold passwords and keys")}};
    QList<Option> all = own + packageOptions();
    all.removeIf([](const Option &option) { return option.name == scratchOption().name; });
    return all;
}

QList<Option> planOptions()
{
    const QList<Option> own{
        targetOption(),
        {"empty", {}, Tr::tr("Plan against empty databases, with no connection")},
        {"state", "FILE", Tr::tr("Plan against this state, with no connection")},
        {"out", "FILE", Tr::tr("Save the plan, for deploy --plan")},
        {"sql", {}, Tr::tr("Print only the SQL, for the platform's own client")},
        markdownOption(),
        {"exit-code",
         {},
         Tr::tr("Exit with 1 if a table change, migration or row change is pending")}};
    return own + runOptions();
}

QList<Option> deployOptions()
{
    const QList<Option> own{
        targetOption(),
        {"plan", "FILE", Tr::tr("Refuse unless this saved plan still holds")},
        {"undo", "FILE", Tr::tr("First write the SQL that takes the structure back")},
        {"state", "FILE", Tr::tr("Refresh this state after success")},
        {"resume", {}, Tr::tr("Skip what an unfinished quench completed")}};
    return own + runOptions();
}

QList<Option> sandboxOptions()
{
    const QList<Option> own{{"platform", "NAME", Tr::tr("postgresql (the default) or mysql")},
                            {"database", "NAME", Tr::tr("Create this database"), true},
                            {"sample", {}, Tr::tr("Create the sample's databases")}};
    return own + outputOptions();
}

QString usageOf(const Command &command)
{
    return (QStringList(command.name) + command.operands).join(' ');
}

QString helpRow(const QString &term, const QString &meaning)
{
    constexpr int termWidth = 25;
    return "  " + term.leftJustified(termWidth) + ' ' + meaning + '\n';
}

} // namespace

const Option *Command::findOption(const QString &optionName) const
{
    const auto found = std::ranges::find(options, optionName, &Option::name);
    return found == options.end() ? nullptr : &*found;
}

const QList<Command> &commands()
{
    static const QList<Command> all{
        {.name = "validate",
         .operands = {"[PACKAGE]"},
         .summary = Tr::tr("Check a package, with no server"),
         .options = packageOptions(),
         .run = runValidate},
        {.name = "resolve",
         .operands = {"[PACKAGE]", "SCRIPT"},
         .summary = Tr::tr("Print a script with its tokens resolved"),
         .options = resolveOptions(),
         .run = runResolve},
        {.name = "plan",
         .operands = {"[PACKAGE]"},
         .summary = Tr::tr("Show what a quench would do, and change nothing"),
         .options = planOptions(),
         .run = runPlan},
        {.name = "deploy",
         .operands = {"[PACKAGE]"},
         .summary = Tr::tr("Quench: make the databases match the package"),
         .options = deployOptions(),
         .run = runDeploy},
        extractCommand(),
        refreshCommand(),
        driftCommand(),
        compareCommand(),
        {.name = "sandbox",
         .summary = Tr::tr("Print a throwaway server's URL, and serve until interrupted"),
         .options = sandboxOptions(),
         .run = runSandbox},
        {.name = "sample",
         .operands = {"FOLDER"},
         .summary = Tr::tr("Write the sample package into a new folder"),
         .options = QList<Option>{{"platform", "NAME",
                                   Tr::tr("postgresql (the default), mysql or sqlserver")}}
                    + outputOptions(),
         .run = runSample},
        generateCommand(),
        rehearseCommand(),
        importCommand(),
        docsCommand(),
    };
    return all;
}

QString generalHelp()
{
    QString text = Tr::tr("Usage: quench COMMAND [OPTION...]") + "\n\n";
    for (const Command &command : commands())
        text += helpRow(usageOf(command), command.summary);
    text += '\n' + helpRow("COMMAND --help", Tr::tr("Show a command's options"));
    text += helpRow("--version", Tr::tr("Show the version"));
    return text + '\n'
           + Tr::tr(
               "PACKAGE is a folder, its Product.json or a ZIP. Settings may name it instead.\n"
               "Exit codes: 0 done, 1 differences found, 2 refused or failed, 3 internal "
               "error,\n130 interrupted.\n");
}

QString commandHelp(const Command &command)
{
    QString text = Tr::tr("Usage: quench %1 [OPTION...]").arg(usageOf(command));
    text += '\n' + command.summary + "\n\n";
    for (const Option &option : command.options) {
        text += helpRow("--" + option.name + ' ' + option.valueName,
                        option.repeats ? Tr::tr("%1; may repeat").arg(option.help) : option.help);
    }
    return text;
}

} // namespace Quench::Cli
