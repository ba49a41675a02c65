#include "app/cli/docs_command.h"

#include "app/cli/console.h"
#include "app/cli/inputs.h"
#include "app/cli/interrupt.h"
#include "engine/base/tr.h"
#include "engine/docs/write_docs.h"
#include "engine/report/json_output.h"

#include <QDir>

namespace Quench::Cli {
namespace {

QJsonArray documentsJson(const QList<WrittenDocument> &documents)
{
    const QStringList kinds{"markdown", "site", "metadata", "metadataSchema"}; // As DocumentKind.
    QJsonArray list;
    for (const WrittenDocument &document : documents) {
        list << QJsonObject{{"kind", kinds[int(document.kind)]},
                            {"path", document.path},
                            {"changed", document.changed}};
    }
    return list;
}

ExitCode runDocs(const Arguments &arguments, const Console &console)
{
    if (arguments.value("out").isEmpty())
        return console.fail({arguments.usageError(Tr::tr("Name a folder with --out."))});
    const Result<Inputs> inputs = readValidInputs(arguments);
    if (!inputs.ok())
        return console.fail(inputs.diagnostics());
    const auto documents = writeDocs(inputs->package, arguments.value("out"), deferInterrupt());
    if (!documents.ok()) {
        const ExitCode failed = console.fail(documents.diagnostics());
        return wasInterrupted() ? ExitCode::Interrupted : failed;
    }

    const Diagnostics warnings = inputs.diagnostics() + documents.diagnostics();
    console.err.writeDiagnostics(warnings);
    if (console.json) {
        console.out.writeData(
            jsonDocument("docs", true, warnings, {{"files", documentsJson(*documents)}}));
        return ExitCode::Done;
    }
    for (const WrittenDocument &document : *documents) {
        const QString words = document.changed ? Tr::tr("Wrote %1") : Tr::tr("Unchanged: %1");
        console.out.writeLine(words.arg(QDir::toNativeSeparators(document.path)),
                              document.changed ? Tone::Good : Tone::Faint);
    }
    return ExitCode::Done;
}

} // namespace

Command docsCommand()
{
    const QList<Option> own{{"out", "FOLDER", Tr::tr("Write the documents into this folder")}};
    return {.name = "docs",
            .operands = {"[PACKAGE]"},
            .summary = Tr::tr("Write SCHEMA.md, schema.json and a site, with no server"),
            .options = own + packageOptions(),
            .run = runDocs};
}

} // namespace Quench::Cli
