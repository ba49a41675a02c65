#include "app/cli/extract_command.h"

#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "app/cli/interrupt.h"
#include "app/cli/login.h"
#include "engine/base/atomic_file.h"
#include "engine/base/tr.h"
#include "engine/dialects/rules_registry.h"
#include "engine/edit/package_edits.h"
#include "engine/extract/extract_settings.h"
#include "engine/extract/extraction_report.h"
#include "engine/package/package_loader.h"
#include "engine/report/json_output.h"

#include <QDir>

namespace Quench::Cli {
namespace {

// Lays the command line's options over the settings, and collects what is wrong with them.
struct ExtractFlags
{
    const Arguments &arguments;
    ExtractRequest &request;
    Diagnostics problems;

    void refuse(const QString &option, const QString &expected)
    {
        problems << arguments.usageError(Tr::tr("--%1 takes %2.").arg(option, expected));
    }

    QList<std::pair<QString, QString>> assignments(const QString &option, const QString &form)
    {
        QList<std::pair<QString, QString>> pairs;
        for (const QString &text : arguments.values(option)) {
            if (text.indexOf('=') > 0)
                pairs.emplace_back(text.section('=', 0, 0), text.section('=', 1));
            else
                refuse(option, form);
        }
        return pairs;
    }

    DataSelection &selectionOf(const QString &table)
    {
        QList<DataSelection> &tables = request.options.data.tables;
        const auto found = std::ranges::find_if(tables, [&table](const DataSelection &one) {
            return one.table.compare(table, Qt::CaseInsensitive) == 0;
        });
        return found == tables.end() ? tables.emplace_back(DataSelection{table}) : *found;
    }

    static QStringList itemsOf(const QString &list)
    {
        QStringList items;
        for (const QString &item : list.split(',', Qt::SkipEmptyParts))
            items << item.trimmed();
        return items;
    }

    void readData()
    {
        DataOptions &data = request.options.data;
        for (const QString &table : itemsOf(arguments.values("data").join(','))) {
            if (table == u"all")
                data.allTables = true;
            else
                selectionOf(table);
        }
        for (const auto &[table, condition] : assignments("filter", "TABLE=CONDITION"))
            selectionOf(table).filterSql = condition;
        for (const auto &[table, columns] : assignments("key", "TABLE=COLUMN,..."))
            selectionOf(table).keyColumns = itemsOf(columns);
        if (!arguments.has("merge"))
            return;
        data.mergeType = parseMergeType(arguments.value("merge"));
        if (!data.mergeType)
            refuse("merge", Tr::tr("Insert, Insert/Update or Insert/Update/Delete"));
    }

    void readTarget()
    {
        if (arguments.has("target")) {
            const Result<Target> target = parseTargetUrl(arguments.value("target"));
            problems << target.diagnostics();
            const QString database = request.target.database;
            request.target = target.ok() ? *target : Target{.database = "?"};
            if (request.target.database.isEmpty())
                request.target.database = database;
        } else if (request.target.host.isEmpty()) {
            problems << arguments.usageError(
                Tr::tr("Name a server with --target, or give the setting Source:Server."));
            return;
        }
        if (request.target.database.isEmpty())
            problems << arguments.usageError(
                Tr::tr("Name the database, as in postgresql://user@host/DATABASE."));
        if (request.target.password.isEmpty())
            request.target.password = qEnvironmentVariable("QUENCH_PASSWORD");
    }

    void readChoices()
    {
        ExtractOptions &options = request.options;
        if (arguments.has("orphans")) {
            const std::optional<OrphanMode> mode = parseOrphanMode(arguments.value("orphans"));
            options.orphans = mode.value_or(OrphanMode::Detect);
            if (!mode)
                refuse("orphans", Tr::tr("report, script or delete"));
        }
        if (const QString style = arguments.value("checks"); style == u"table")
            options.checkConstraintStyle = CheckConstraintStyle::TableLevel;
        else if (style == u"column")
            options.checkConstraintStyle = CheckConstraintStyle::ColumnLevel;
        else if (arguments.has("checks"))
            refuse("checks", Tr::tr("column or table"));
    }

    void read()
    {
        ExtractOptions &options = request.options;
        if (!arguments.operands.first().isEmpty())
            request.folder = arguments.operands.first();
        if (request.folder.isEmpty())
            problems << arguments.usageError(
                Tr::tr("Name a folder, or give the setting Product:Path."));
        if (arguments.has("name"))
            options.productName = arguments.value("name");
        if (arguments.has("template"))
            options.templateName = arguments.value("template");
        if (arguments.has("schema"))
            options.schemas = arguments.values("schema");
        if (arguments.has("only"))
            options.objects = itemsOf(arguments.values("only").join(','));
        for (const auto &[name, value] : assignments("token", "NAME=VALUE"))
            request.tokens << TokenOverride{name, value};
        readChoices();
        readData();
        if (!arguments.has("write-schemas"))
            readTarget();
    }
};

Result<ExtractRequest> extractRequestOf(const Arguments &arguments)
{
    Result<ExtractRequest> request =
        loadExtractSettings({.file = arguments.value("config"),
                             .searchFolders = {QDir::currentPath()},
                             .environment = QProcessEnvironment::systemEnvironment(),
                             .assignments = arguments.values("set")});
    if (!request.ok())
        return request;
    ExtractFlags flags{arguments, *request, request.diagnostics()};
    flags.read();
    if (hasErrors(flags.problems))
        return flags.problems;
    return {*request, flags.problems};
}

ExitCode writeJsonSchemas(const QString &folder, const Console &console)
{
    const Result<Package> package = loadPackage(folder, rulesFor);
    const Status written =
        package.ok()
            ? FileHistory(package->files->root(), QDir::tempPath()).apply(addJsonSchemas(*package))
            : package.diagnostics();
    if (!written.ok())
        return console.fail(written.diagnostics());
    if (console.json)
        console.out.writeData(jsonDocument("extraction", true, {}, extractionFields({}, {})));
    else
        console.out.writeLine(Tr::tr("The JSON Schemas are up to date."));
    return ExitCode::Done;
}

QString differenceLine(const FileDifference &file, bool isDeleted)
{
    if (file.state == FileState::Orphaned)
        return (isDeleted ? Tr::tr("- %1") : Tr::tr("? %1 is not in the database")).arg(file.path);
    const QString rows = counted(file.rowCount, Tr::tr(" (%1 row)"), Tr::tr(" (%1 rows)"));
    return (file.state == FileState::Added ? "+ " : "~ ") + file.path
           + (file.stagedFile.isEmpty() ? QString() : rows);
}

void printExtraction(const Extraction &extraction, const ExtractRequest &request, bool isDryRun,
                     const Console &console)
{
    const bool deletes = request.options.orphans == OrphanMode::DeleteAndCleanup;
    const bool isNewPackage =
        std::ranges::any_of(extraction.differences, [](const FileDifference &file) {
            return file.state == FileState::Added && file.path == u"Product.json";
        });
    for (const FileDifference &file : extraction.differences) {
        if (!isNewPackage || isDryRun || !file.stagedFile.isEmpty())
            console.out.writeLine(differenceLine(file, deletes),
                                  file.state == FileState::Orphaned ? Tone::Caution : Tone::Plain);
    }
    if (!extraction.omitted.isEmpty())
        console.out.writeLine(Tr::tr("Not in the package:"), Tone::Caution);
    for (const Omission &omission : extraction.omitted)
        console.out.writeLine("  " + omission.object + ": " + omission.reason);
    const QString headline = isDryRun ? Tr::tr("Compared %1 with %2, and wrote nothing: %3")
                                      : Tr::tr("Extracted %1 into %2: %3");
    console.out.writeLine(headline.arg(request.target.database,
                                       QDir::toNativeSeparators(request.folder),
                                       extractionSummary(extraction)));
}

// It goes beside the package, not into it, where it would be taken for a script to run.
Status writeCleanup(const Extraction &extraction, const Arguments &arguments)
{
    const QString sql = cleanupSql(extraction);
    if (sql.isEmpty())
        return {};
    const QString path = arguments.has("cleanup") ? arguments.value("cleanup") : "orphans.sql";
    const Status written = writeAtomically(path, sql.toUtf8());
    return written.ok()
               ? note("extract.cleanup", Tr::tr("This script drops the orphans' objects."), {path})
               : written;
}

ExitCode runExtract(const Arguments &arguments, const Console &console)
{
    Result<ExtractRequest> request = extractRequestOf(arguments);
    if (!request.ok())
        return console.fail(request.diagnostics());
    if (arguments.has("write-schemas"))
        return writeJsonSchemas(request->folder, console);
    request->stop = deferInterrupt();
    if (console.err.isTerminal())
        request->onProgress = [&console](const QString &message) {
            console.err.writeLine(message);
        };
    Result<Extraction> extraction = Extraction();
    tryLogins(request->target, console, request->stop, [&] {
        extraction = readDatabase(*request);
        return extraction.diagnostics();
    });
    Diagnostics problems = request.diagnostics() + extraction.diagnostics();
    if (!extraction.ok())
        return console.fail(problems);

    const bool isDryRun = arguments.has("check");
    const OrphanMode orphans = request->options.orphans;
    const QStringList chosen = isDryRun ? QStringList() : pathsToWrite(*extraction, orphans);
    if (!isDryRun && (orphans != OrphanMode::Detect || arguments.has("cleanup")))
        problems << writeCleanup(*extraction, arguments).diagnostics();
    if (!hasErrors(problems))
        problems << writeExtraction(*extraction, request->folder, chosen).diagnostics();
    if (hasErrors(problems))
        return console.fail(problems);
    if (console.json) {
        console.out.writeData(
            jsonDocument("extraction", true, problems, extractionFields(*extraction, chosen)));
    } else {
        console.err.writeDiagnostics(problems);
        printExtraction(*extraction, *request, isDryRun, console);
    }
    return isDryRun && !extraction->differences.isEmpty() ? ExitCode::Differences : ExitCode::Done;
}

} // namespace

Command extractCommand()
{
    const QList<Option> own{
        {"target", "URL", Tr::tr("The database, as postgresql://user@host:port/database")},
        {"data", "all|TABLE,...", Tr::tr("Also extract these tables' rows"), true},
        {"filter", "TABLE=CONDITION", Tr::tr("Only these rows of the table"), true},
        {"key", "TABLE=COLUMN,...", Tr::tr("Match the table's rows on these columns"), true},
        {"merge", "TYPE", Tr::tr("Insert, Insert/Update (default) or Insert/Update/Delete")},
        {"schema", "NAME", Tr::tr("Only this schema"), true},
        {"only", "NAME,...", Tr::tr("Only these objects"), true},
        {"template", "NAME", Tr::tr("The template to write into")},
        {"name", "NAME", Tr::tr("A new product's name")},
        {"checks", "STYLE", Tr::tr("Where a new product has checks: column (default) or table")},
        {"orphans", "MODE", Tr::tr("For files with no object: report (default), script or delete")},
        {"cleanup", "FILE", Tr::tr("Where the SQL that drops orphans goes (orphans.sql)")},
        {"check", {}, Tr::tr("Write nothing, and exit with 1 if anything differs")},
        {"write-schemas", {}, Tr::tr("Only rewrite .json-schemas, with no connection")},
        {"token", "NAME=VALUE", Tr::tr("Override a token of the product"), true},
        {"config", "FILE", Tr::tr("Read SchemaTongs or DataTongs settings from this file")},
        {"set", "KEY=VALUE", Tr::tr("Give one such setting; so does --Key=value"), true}};
    return {.name = "extract",
            .operands = {"[FOLDER]"},
            .summary = Tr::tr("Make a package of a database, or bring one up to date"),
            .options = own + outputOptions(),
            .run = runExtract};
}

} // namespace Quench::Cli
