#include "app/cli/import_command.h"

#include "app/cli/console.h"
#include "app/cli/interrupt.h"
#include "app/cli/progress.h"
#include "app/cli/scratch_option.h"
#include "engine/base/tr.h"
#include "engine/extract/extract.h"
#include "engine/extract/extraction_report.h"
#include "engine/import/import.h"
#include "engine/report/json_output.h"

#include <QDir>

namespace Quench::Cli {
namespace {

Result<ImportRequest> importRequestOf(const Arguments &arguments)
{
    const Result<Target> named = parseTargetUrl(arguments.value("platform") + "://");
    if (!named.ok() || arguments.value("platform").contains(':'))
        return arguments.usageError(Tr::tr("Give --platform postgresql, mysql or sqlserver."));
    const auto scratch = scratchOf(arguments, named->platform);
    if (!scratch.ok())
        return scratch.diagnostics();
    return ImportRequest{.platform = named->platform,
                         .sources = arguments.operands.mid(1),
                         .folder = arguments.operands.first(),
                         .options = {.productName = arguments.value("name"),
                                     .database = arguments.value("database"),
                                     .templateName = arguments.value("template")},
                         .scratch = {*scratch, deferInterrupt()}};
}

QByteArray importJson(const Result<Extraction> &extraction, const QString &folder)
{
    QJsonObject fields =
        extractionFields(*extraction, pathsToWrite(*extraction, OrphanMode::Detect));
    fields.insert("folder", folder);
    return jsonDocument("import", true, extraction.diagnostics(), fields);
}

void printImport(const Extraction &extraction, const QString &folder, const Stream &out)
{
    for (const FileDifference &file : extraction.differences) {
        const QString words =
            file.state == FileState::Added ? Tr::tr("Added %1") : Tr::tr("Changed %1");
        out.writeLine(words.arg(file.path));
    }
    for (const Omission &omission : extraction.omitted)
        out.writeLine(Tr::tr("Left out: %1. %2").arg(omission.object, omission.reason),
                      Tone::Caution);
    out.writeLine(Tr::tr("Imported into %1: %2")
                      .arg(QDir::toNativeSeparators(folder),
                           counted(extraction.differences.size(), Tr::tr("%1 file written"),
                                   Tr::tr("%1 files written"))),
                  Tone::Good);
}

ExitCode runImport(const Arguments &arguments, const Console &console)
{
    Result<ImportRequest> request = importRequestOf(arguments);
    if (!request.ok())
        return console.fail(request.diagnostics());
    Progress progress(console.err, LogLevel::Info);
    request->scratch.events = progress.sink();
    const Result<Extraction> extraction = importSqlFiles(*request);
    if (!extraction.ok()) {
        const ExitCode failed = console.fail(extraction.diagnostics());
        return wasInterrupted() ? ExitCode::Interrupted : failed;
    }
    console.err.writeDiagnostics(extraction.diagnostics());
    if (console.json)
        console.out.writeData(importJson(extraction, request->folder));
    else
        printImport(*extraction, request->folder, console.out);
    return ExitCode::Done;
}

} // namespace

Command importCommand()
{
    const QList<Option> own{
        {"platform", "NAME", Tr::tr("postgresql, mysql or sqlserver")},
        {"name", "NAME", Tr::tr("Name a new product so")},
        {"database", "NAME", Tr::tr("The value of a new product's token Database")},
        {"template", "NAME", Tr::tr("Import into this template")},
        scratchOption()};
    return {.name = "import",
            .operands = {"FOLDER", "SQL..."},
            .summary = Tr::tr("Turn CREATE statements or a schema dump into a package"),
            .options = own + outputOptions(),
            .run = runImport};
}

} // namespace Quench::Cli
