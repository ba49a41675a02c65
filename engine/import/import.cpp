#include "engine/import/import.h"

#include "engine/base/text_decoding.h"
#include "engine/base/tr.h"
#include "engine/dialects/dialect_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/extract/extract.h"
#include "engine/import/ddl_runner.h"
#include "engine/package/package_loader.h"
#include "engine/package/path_order.h"

#include <QDir>
#include <QDirIterator>

namespace Quench {
namespace {

Result<QStringList> sqlFilesOf(const QStringList &sources)
{
    QStringList files;
    for (const QString &source : sources) {
        QStringList found;
        for (QDirIterator walk(source, {"*.sql"}, QDir::Files, QDirIterator::Subdirectories);
             walk.hasNext();)
            found << QDir::cleanPath(walk.next());
        if (!QFileInfo(source).isDir())
            found << QDir::cleanPath(source);
        if (found.isEmpty())
            return error("import.empty", Tr::tr("The folder has no .sql file."), {source});
        sortPaths(found);
        files << found;
    }
    files.removeDuplicates();
    return files;
}

Result<QString> readSqlFile(const QString &path)
{
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        return error("file.read", Tr::tr("Cannot read the file: %1").arg(file.errorString()),
                     {path});
    const QByteArray bytes = file.read(PackageFiles::maxFileBytes + 1);
    Diagnostic failure = error("import.format", {}, {path});
    if (bytes.size() > PackageFiles::maxFileBytes) {
        failure.message =
            Tr::tr("The file is larger than %1 MB.").arg(PackageFiles::maxFileBytes >> 20);
        failure.hint = Tr::tr("Dump the schema alone, without rows.");
        return failure;
    }
    if (bytes.startsWith("PGDMP") || bytes.startsWith("\x1f\x8b")) {
        failure.message = Tr::tr("The file is an archive, not SQL text.");
        failure.hint = Tr::tr("Unpack it first, with gunzip or pg_restore --schema-only --file.");
        return failure;
    }
    return decodeText(bytes, path);
}

Status addSources(DdlText &text, const QStringList &sources)
{
    const Result<QStringList> paths = sqlFilesOf(sources);
    if (!paths.ok())
        return paths.diagnostics();
    Diagnostics problems;
    for (const QString &path : *paths) {
        const Result<QString> sql = readSqlFile(path);
        problems << (sql.ok() ? text.add(path, *sql).diagnostics() : sql.diagnostics());
    }
    return hasErrors(problems) ? problems : problems + text.finish().diagnostics();
}

Result<std::optional<Package>> packageToAddTo(const ImportRequest &request)
{
    if (QDir(request.folder).entryList({"Product.json"}, QDir::Files).isEmpty())
        return std::optional<Package>();
    Result<Package> package = loadPackage(request.folder, rulesFor);
    if (!package.ok())
        return package.diagnostics();
    if (package->product.platform != request.platform)
        return error("platform.mismatch",
                     Tr::tr("The package is for %1, but the SQL is said to be for %2.")
                         .arg(rulesFor(package->product.platform).displayName(),
                              rulesFor(request.platform).displayName()),
                     {package->product.file});
    return std::optional(std::move(*package));
}

ExtractOptions optionsOf(const ImportRequest &request, const DdlText &text)
{
    ExtractOptions options = request.options;
    if (options.database.isEmpty())
        options.database = text.database();
    if (options.database.isEmpty())
        options.database = QFileInfo(QDir(request.folder).absolutePath()).fileName();
    return options;
}

Result<Inventory> inventoryOnScratch(const ImportRequest &request, const DdlText &text)
{
    const auto server = ScratchServer::open(request.platform, request.scratch);
    if (!server.ok())
        return server.diagnostics();
    Result<Inventory> inventory = inventoryOfDdl(**server, text);
    const Diagnostics problems = inventory.diagnostics() + (*server)->dropDatabases();
    if (!inventory.ok())
        return problems;
    return {std::move(*inventory), problems};
}

bool holdsNothing(const Inventory &inventory)
{
    const Schema &schema = inventory.declared;
    return schema.tables.isEmpty() && schema.storedViews.isEmpty() && schema.enums.isEmpty()
           && schema.domains.isEmpty() && schema.sequences.isEmpty() && schema.events.isEmpty()
           && inventory.scripted.isEmpty() && inventory.omitted.isEmpty();
}

} // namespace

Result<Extraction> readSqlFiles(const ImportRequest &request)
{
    DdlText text(request.platform);
    const auto existing = packageToAddTo(request);
    Diagnostics problems = existing.diagnostics() + addSources(text, request.sources).diagnostics();
    if (hasErrors(problems))
        return problems;
    const Result<Inventory> inventory = inventoryOnScratch(request, text);
    problems << inventory.diagnostics();
    if (!inventory.ok())
        return problems;
    if (holdsNothing(*inventory))
        return problems << error("import.empty", Tr::tr("The SQL creates nothing."));

    const std::optional<Package> &package = *existing;
    Result<Extraction> extraction =
        extractFiles(*inventory, dialectFor(request.platform), optionsOf(request, text),
                     package ? &*package : nullptr);
    problems << extraction.diagnostics();
    if (!extraction.ok())
        return problems;
    extraction->differences.removeIf(
        [](const FileDifference &file) { return file.state == FileState::Orphaned; });
    return {std::move(*extraction), problems};
}

Result<Extraction> importSqlFiles(const ImportRequest &request)
{
    Result<Extraction> extraction = readSqlFiles(request);
    if (!extraction.ok())
        return extraction;
    const Status written =
        writeExtraction(*extraction, request.folder, pathsToWrite(*extraction, OrphanMode::Detect));
    return written.ok() ? extraction : extraction.diagnostics() + written.diagnostics();
}

} // namespace Quench
