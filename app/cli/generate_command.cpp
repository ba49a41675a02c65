#include "app/cli/generate_command.h"

#include "app/cli/console.h"
#include "app/cli/inputs.h"
#include "app/cli/interrupt.h"
#include "engine/base/tr.h"
#include "engine/edit/generating.h"
#include "engine/generate/generation_text.h"
#include "engine/report/json_output.h"

#include <QDir>

namespace Quench::Cli {
namespace {

QString stateId(GeneratedState state)
{
    return QStringList{"new", "changed", "unchanged", "stale", "transient"}.at(int(state));
}

QByteArray generationJson(const Generation &generation, const Diagnostics &problems, bool written)
{
    QJsonArray files;
    for (const GeneratedFile &file : generation.files)
        files << QJsonObject{{"path", file.path}, {"state", stateId(file.state)}};
    return jsonDocument(
        "generation", true, problems,
        {{"files", files}, {"outOfDate", generation.outOfDateCount()}, {"written", written}});
}

void writeGeneration(const Stream &out, const Package &package, const Generation &generation,
                     bool checks)
{
    for (const GeneratedFile &file : generation.files) {
        if (file.isOutOfDate())
            out.writeLine(generatedStateLabel(file.state).leftJustified(9) + file.path);
    }
    const bool differs = checks && generation.outOfDateCount() > 0;
    const QString summary = generationSummary(package, generation);
    if (generation.outOfDateCount() == 0 || checks)
        out.writeLine(summary, differs ? Tone::Caution : Tone::Good);
    else
        out.writeLine(Tr::tr("Written. %1").arg(summary), Tone::Good);
}

Status writeIntoPackage(const Package &package, const Generation &generation)
{
    if (package.files->isArchive())
        return error("generate.archive", Tr::tr("A ZIP cannot be written to. Unpack it first."));
    deferInterrupt(); // All files change, or none.
    return FileHistory(package.files->root(), QDir::tempPath()).apply(writeGenerated(generation));
}

ExitCode runGenerate(const Arguments &arguments, const Console &console)
{
    const Result<Inputs> inputs = readValidInputs(arguments);
    if (!inputs.ok())
        return console.fail(inputs.diagnostics());
    const Result<Generation> generation = generateCode(inputs->package);
    if (!generation.ok())
        return console.fail(generation.diagnostics());

    const bool checks = arguments.has("check");
    const bool differs = generation->outOfDateCount() > 0;
    if (differs && !checks) {
        if (const Status written = writeIntoPackage(inputs->package, *generation); !written.ok())
            return console.fail(written.diagnostics());
    }
    const Diagnostics problems = inputs.diagnostics() + generation->skips;
    console.err.writeDiagnostics(problems);
    if (console.json)
        console.out.writeData(generationJson(*generation, problems, differs && !checks));
    else
        writeGeneration(console.out, inputs->package, *generation, checks);
    return differs && checks ? ExitCode::Differences : ExitCode::Done;
}

} // namespace

Command generateCommand()
{
    const QList<Option> own{
        {"check", {}, Tr::tr("Write nothing, and exit with 1 if a file is out of date")}};
    return {.name = "generate",
            .operands = {"[PACKAGE]"},
            .summary = Tr::tr("Write the soft-delete triggers, views and purge procedure"),
            .options = own + packageOptions(),
            .run = runGenerate};
}

} // namespace Quench::Cli
