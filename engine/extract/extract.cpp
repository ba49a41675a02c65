#include "engine/extract/extract.h"

#include "engine/base/tr.h"
#include "engine/dialect/bundled_query.h"
#include "engine/dialect/catalog_reader.h"
#include "engine/dialect/faults.h"
#include "engine/dialects/dialect_registry.h"
#include "engine/dialects/rules_registry.h"
#include "engine/extract/content_files.h"
#include "engine/package/package_loader.h"
#include "engine/quench/session.h"
#include "engine/report/json_output.h"

#include <QDir>

namespace Quench {
namespace {

// Unset for a folder that is empty or not there. A new repository has only hidden entries.
Result<std::optional<Package>> packageAt(const ExtractRequest &request)
{
    const QFileInfo info(request.folder);
    const QDir folder(request.folder);
    if (request.folder.isEmpty() || !info.exists()
        || (info.isDir() && folder.isEmpty(QDir::AllEntries | QDir::NoDotAndDotDot)))
        return std::optional<Package>();
    const SourceLocation place{QDir::toNativeSeparators(request.folder)};
    if (!info.isDir())
        return error("extract.folder", Tr::tr("This is a file. Give a folder."), place);
    if (folder.entryList({"Product.json"}, QDir::Files).isEmpty())
        return error("extract.folder",
                     Tr::tr("The folder holds no package, and is not empty. Choose a new or "
                            "empty one."),
                     place);
    const Result<Package> package = loadPackage(request.folder, rulesFor, request.tokens);
    if (!package.ok())
        return package.diagnostics();
    return std::optional(*package);
}

// A name that matches nothing would look like a database that has nothing.
Status checkSchemas(const QStringList &schemas, const Inventory &inventory)
{
    for (const QString &schema : schemas) {
        if (!inventory.catalog.schemaNames.contains(schema))
            return error("extract.schema",
                         Tr::tr("The database has no schema \"%1\".").arg(schema));
    }
    return {};
}

Result<Extraction> readOpenDatabase(const ExtractRequest &request, const Dialect &dialect,
                                    Connection &connection, const Package *existing)
{
    ExtractOptions options = request.options;
    if (options.database.isEmpty())
        options.database = request.target.database;
    if (options.productName.isEmpty() && !request.folder.isEmpty())
        options.productName = QDir(QDir(request.folder).absolutePath()).dirName();
    if (request.onProgress)
        request.onProgress(Tr::tr("Reading the structure of %1").arg(request.target.database));
    const Result<Inventory> inventory = connection.catalog().readInventory(options.schemas);
    if (!inventory.ok())
        return inventory.diagnostics();
    Workspace workspace(*inventory, dialect, options, existing, &connection);
    Status ready = checkSchemas(options.schemas, *inventory);
    if (ready.ok())
        ready = workspace.chooseTemplate();
    if (ready.ok() && options.data.isWanted())
        ready = extractRows(workspace, connection.loader(), request);
    return ready.ok() ? finishExtraction(workspace) : ready.diagnostics();
}

} // namespace

Result<Extraction> readDatabase(const ExtractRequest &request)
{
    if (request.target.database.isEmpty())
        return error("extract.database", Tr::tr("Name the database to extract."));
    const Result<std::optional<Package>> existing = packageAt(request);
    if (!existing.ok())
        return existing.diagnostics();
    const std::optional<Package> &package = *existing;
    const Dialect &dialect =
        request.dialect ? *request.dialect : dialectFor(request.target.platform);
    const Result<std::unique_ptr<Connection>> opened = dialect.connect(
        request.target,
        {.database = request.target.database, .readOnly = true, .stop = request.stop});
    if (!opened.ok())
        return opened.diagnostics();

    // One transaction, so that the rows of all tables fit together.
    Connection &connection = **opened;
    if (const Status begun = connection.begin(); !begun.ok())
        return begun.diagnostics();
    Result<Extraction> extraction =
        readOpenDatabase(request, dialect, connection, package ? &*package : nullptr);
    connection.rollback();
    return request.stop.stop_requested() ? Fault::stopRequested() : extraction;
}

Result<QStringList> userDatabases(const Target &target, const std::stop_token &stop)
{
    const Dialect &dialect = dialectFor(target.platform);
    const Result<std::unique_ptr<Connection>> opened = dialect.connect(
        target, {.database = adminDatabaseOf(target, dialect), .readOnly = true, .stop = stop});
    const Result<Rows> rows =
        opened.ok() ? (*opened)->run(bundledQuery(platformId(target.platform), "user_databases"))
                    : opened.diagnostics();
    if (!rows.ok())
        return rows.diagnostics();
    QStringList names;
    for (const Row &row : *rows)
        names << firstValue({row});
    return names;
}

} // namespace Quench
