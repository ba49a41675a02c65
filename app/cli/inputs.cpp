#include "app/cli/inputs.h"

#include "app/cli/interrupt.h"
#include "app/cli/scratch_option.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/import/ddl_folders.h"
#include "engine/package/package_loader.h"

#include <QDir>

namespace Quench::Cli {
namespace {

// Lays the command line's options over the settings, and collects what is wrong with them.
struct OptionReader
{
    const Arguments &arguments;
    Settings &settings;
    Diagnostics problems;

    void refuse(const QString &option, const QString &expected)
    {
        problems << arguments.usageError(Tr::tr("--%1 takes %2.").arg(option, expected));
    }

    void readTokens()
    {
        for (const QString &assignment : arguments.values("token")) {
            const qsizetype equals = assignment.indexOf('=');
            if (equals > 0)
                settings.tokens << TokenOverride{assignment.first(equals),
                                                 assignment.sliced(equals + 1)};
            else
                refuse("token", "NAME=VALUE");
        }
    }

    void readList(const QString &option, QStringList &list) const
    {
        if (arguments.has(option))
            list = arguments.values(option);
    }

    void readJobs()
    {
        settings.options.jobs = arguments.value("jobs").toInt();
        if (settings.options.jobs < 1)
            refuse("jobs", Tr::tr("a whole number, 1 or more"));
    }

    void readShard()
    {
        const QString text = arguments.value("shard");
        const Shard shard{text.section('/', 0, 0).toInt(), text.section('/', 1).toInt()};
        if (shard.index < 1 || shard.index > shard.count)
            refuse("shard", Tr::tr("I/N with I from 1 to N, such as 2/4"));
        settings.options.shard = shard;
    }

    void readLockTimeout()
    {
        constexpr double day = 86400;
        const double seconds = arguments.value("lock-timeout").toDouble();
        if (seconds >= 0.001 && seconds <= day)
            settings.options.lockTimeout = std::chrono::milliseconds(qRound(seconds * 1000));
        else
            refuse("lock-timeout", Tr::tr("a number of seconds from 0.001 to 86400"));
    }

    void readTransaction()
    {
        const QString mode = arguments.value("transaction");
        if (mode == "single")
            settings.options.transaction = TransactionMode::Single;
        else if (mode == "stage")
            settings.options.transaction = TransactionMode::Stage;
        else if (mode == "none")
            settings.options.transaction = TransactionMode::None;
        else
            refuse("transaction", Tr::tr("single, stage or none"));
    }

    void read()
    {
        QuenchOptions &options = settings.options;
        readTokens();
        readList("template", options.templates);
        readList("database", options.databases);
        readList("schema", options.schemas);
        if (arguments.has("jobs"))
            readJobs();
        if (arguments.has("shard"))
            readShard();
        if (arguments.has("lock-timeout"))
            readLockTimeout();
        if (arguments.has("transaction"))
            readTransaction();
        options.allowDataLoss |= arguments.has("allow-data-loss");
        options.online |= arguments.has("online");
        options.resume |= arguments.has("resume");
        settings.verbose |= arguments.has("verbose");

        if (!arguments.operands.first().isEmpty())
            settings.packagePath = arguments.operands.first();
        if (settings.packagePath.isEmpty()) {
            problems << arguments.usageError(
                Tr::tr("Name a package, or give the setting SchemaPackagePath."));
        }
    }
};

// A settings file may serve other tools too, but what is typed here is meant for this run.
Diagnostics withTypedSlipsAsErrors(Diagnostics problems, const QStringList &assignments)
{
    for (Diagnostic &problem : problems) {
        for (const QString &assignment : assignments) {
            if (problem.code == "settings.unknown" && assignment.startsWith(problem.object + '='))
                problem.severity = Severity::Error;
        }
    }
    return problems;
}

Result<Settings> readSettings(const Arguments &arguments)
{
    Result<Settings> settings = loadSettings(
        {.file = arguments.value("config"),
         .searchFolders = {QDir::currentPath(), QCoreApplication::applicationDirPath()},
         .environment = QProcessEnvironment::systemEnvironment(),
         .assignments = arguments.values("set")});
    const Diagnostics problems =
        withTypedSlipsAsErrors(settings.diagnostics(), arguments.values("set"));
    if (!settings.ok())
        return problems;

    OptionReader reader{arguments, *settings, problems};
    reader.read();
    if (hasErrors(reader.problems))
        return reader.problems;
    return {*settings, reader.problems};
}

// A command that takes no --scratch has no use for the schema.
Result<Package> readPackage(const Arguments &arguments, const Settings &settings)
{
    Result<Package> package = loadPackage(settings.packagePath, rulesFor, settings.tokens);
    if (!package.ok() || !arguments.command->findOption("scratch"))
        return package;
    return withDdlReadFor(arguments, *package);
}

} // namespace

Result<Package> withDdlReadFor(const Arguments &arguments, const Package &package)
{
    if (!hasUnreadDdl(package))
        return package;
    const auto scratch = scratchOf(arguments, package.product.platform);
    if (!scratch.ok())
        return scratch.diagnostics();
    return withDdlRead(package, {*scratch, deferInterrupt()});
}

Result<Inputs> readInputs(const Arguments &arguments)
{
    const Result<Settings> settings = readSettings(arguments);
    if (!settings.ok())
        return settings.diagnostics();
    Result<Package> package = readPackage(arguments, *settings);
    const Diagnostics problems = settings.diagnostics() + package.diagnostics();
    if (!package.ok())
        return problems;
    return {Inputs{*settings, std::move(*package)}, problems};
}

Result<Inputs> readValidInputs(const Arguments &arguments)
{
    Result<Inputs> inputs = readInputs(arguments);
    if (!inputs.ok())
        return inputs;
    const Diagnostics problems = inputs.diagnostics() + inputs->package.problems;
    if (hasErrors(problems))
        return problems;
    return {std::move(*inputs), problems};
}

Result<QuenchRequest> requestFor(const Arguments &arguments, const Inputs &inputs)
{
    const Result<Target> target = targetOf(arguments, inputs);
    if (!target.ok())
        return target.diagnostics();
    return {QuenchRequest{.package = inputs.package,
                          .target = *target,
                          .options = inputs.settings.options,
                          .stop = deferInterrupt()},
            target.diagnostics()};
}

Result<Target> targetOf(const Arguments &arguments, const Inputs &inputs)
{
    if (!arguments.has("target") && !inputs.settings.target) {
        return arguments.usageError(
            Tr::tr("Name a server with --target, or give the setting Target:Server."));
    }
    Result<Target> target = arguments.has("target")
                                ? parseTargetUrl(arguments.value("target"))
                                : inputs.settings.targetFor(inputs.package.product.platform);
    if (target.ok() && target->password.isEmpty())
        target->password = qEnvironmentVariable("QUENCH_PASSWORD");
    return target;
}

} // namespace Quench::Cli
