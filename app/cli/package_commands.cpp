#include "app/cli/commands.h"

#include "app/cli/inputs.h"
#include "app/cli/interrupt.h"
#include "app/cli/login.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/package/content_reader.h"
#include "engine/quench/quench.h"
#include "engine/report/json_output.h"
#include "engine/report/quantities.h"

#include <algorithm>

namespace Quench::Cli {
namespace {

struct PackageCounts
{
    qint64 templates = 0;
    qint64 tables = 0;
    qint64 scripts = 0;
};

PackageCounts countsOf(const Package &package)
{
    PackageCounts counts{.templates = package.templates.size()};
    QList<ScriptFolder> folders = package.product.folders;
    for (const Template &part : package.templates) {
        counts.tables += part.schema.tables.size();
        folders += part.folders;
    }
    for (const ScriptFolder &folder : folders)
        counts.scripts += folder.scripts.size();
    return counts;
}

QString validationText(const Package &package, const Diagnostics &problems)
{
    const auto count = [&problems](Severity severity) {
        return std::ranges::count(problems, severity, &Diagnostic::severity);
    };
    const QString found = listText(
        {countedIfAny(count(Severity::Error), Tr::tr("%1 error"), Tr::tr("%1 errors")),
         countedIfAny(count(Severity::Warning), Tr::tr("%1 warning"), Tr::tr("%1 warnings"))});
    if (hasErrors(problems))
        return Tr::tr("The package is not valid: %1").arg(found);

    const PackageCounts counts = countsOf(package);
    const QString contents =
        listText({rulesFor(package.product.platform).displayName(),
                  counted(counts.templates, Tr::tr("%1 template"), Tr::tr("%1 templates")),
                  counted(counts.tables, Tr::tr("%1 table"), Tr::tr("%1 tables")),
                  counted(counts.scripts, Tr::tr("%1 script"), Tr::tr("%1 scripts")), found});
    return Tr::tr("%1 is valid: %2").arg(package.product.name, contents);
}

QByteArray validationJson(const Package &package, const Diagnostics &problems)
{
    const PackageCounts counts = countsOf(package);
    return jsonDocument("validation", !hasErrors(problems), problems,
                        {{"product", package.product.name},
                         {"platform", platformId(package.product.platform)},
                         {"templates", counts.templates},
                         {"tables", counts.tables},
                         {"scripts", counts.scripts}});
}

// Query tokens run only where the user names a server for this very command.
Result<TokenSet> tokensToResolve(const Arguments &arguments, const Inputs &inputs,
                                 const QString &path, const Console &console)
{
    const TokenSet &declared = inputs.package.tokensFor(path);
    if (!arguments.has("target") && !arguments.has("database"))
        return declared;
    Result<Target> target = targetOf(arguments, inputs);
    if (!target.ok())
        return target.diagnostics();

    const std::stop_token stop = deferInterrupt();
    Result<TokenSet> evaluated = declared;
    tryLogins(*target, console, stop, [&] {
        evaluated = evaluateQueryTokens(declared, *target, arguments.value("database"), stop);
        return evaluated.diagnostics();
    });
    return evaluated;
}

QString whyUnresolved(const Token *token)
{
    if (!token)
        return Tr::tr("There is no such token, so it stays as written.");
    if (!token->value)
        return Tr::tr("This token is a query. Add --target and --database to evaluate it.");
    return Tr::tr("This token is a secret. Add --show-secrets to print it.");
}

Diagnostics unresolvedTokens(const QString &path, const QString &script,
                             const ResolvedText &resolved, const TokenSet &tokens)
{
    Diagnostics problems;
    SourceLocation location{path, 1};
    qsizetype passed = 0;
    for (const TokenUse &use : resolved.uses) {
        if (use.replaced)
            continue;
        location.line += static_cast<int>(
            QStringView(script).sliced(passed, use.rawOffset - passed).count('\n'));
        passed = use.rawOffset;
        problems << warning("token.unresolved", whyUnresolved(tokens.find(use.name)), location);
        problems.last().object = "{{" + use.name + "}}";
    }
    return problems;
}

} // namespace

ExitCode runValidate(const Arguments &arguments, const Console &console)
{
    const Result<Inputs> inputs = readInputs(arguments);
    if (!inputs.ok())
        return console.fail(inputs.diagnostics());
    const Package &package = inputs->package;
    const Diagnostics problems =
        inputs.diagnostics() + package.problems + checkContentFiles(package);
    const bool valid = !hasErrors(problems);

    console.err.writeDiagnostics(problems);
    if (console.json)
        console.out.writeData(validationJson(package, problems));
    else
        console.out.writeLine(validationText(package, problems), valid ? Tone::Good : Tone::Danger);
    return valid ? ExitCode::Done : ExitCode::Failed;
}

ExitCode runResolve(const Arguments &arguments, const Console &console)
{
    const Result<Inputs> inputs = readValidInputs(arguments);
    if (!inputs.ok())
        return console.fail(inputs.diagnostics());
    const QString path = cleanPackagePath(arguments.operands.last()).value_or(QString());
    if (path.isEmpty())
        return console.fail({outsidePackage(arguments.operands.last())});
    const Result<QString> script = inputs->package.files->readText(path);
    if (!script.ok())
        return console.fail(script.diagnostics());
    const Result<TokenSet> tokens = tokensToResolve(arguments, *inputs, path, console);
    if (!tokens.ok())
        return console.fail(tokens.diagnostics());

    const ResolvedText resolved =
        tokens->resolve(*script, rulesFor(inputs->package.product.platform),
                        arguments.has("show-secrets") ? Secrets::Reveal : Secrets::Withhold);
    const Diagnostics warnings =
        script.diagnostics() + unresolvedTokens(path, *script, resolved, *tokens);
    console.err.writeDiagnostics(warnings);
    if (console.json)
        console.out.writeData(
            jsonDocument("script", true, warnings, {{"path", path}, {"text", resolved.text}}));
    else
        console.out.writeData(resolved.text);
    return ExitCode::Done;
}

} // namespace Quench::Cli
