#include "engine/scratch/inventory_package.h"

#include "engine/dialects/rules_registry.h"
#include "engine/extract/extraction.h"
#include "engine/package/package_loader.h"

namespace Quench {

Result<Package> packageOf(const Inventory &inventory, const Dialect &dialect,
                          const QString &database)
{
    const Result<Extraction> extraction = extractFiles(inventory, dialect,
                                                       {.productName = "Copy",
                                                        .database = database,
                                                        .writeJsonSchemas = false,
                                                        .templateName = "Copy"});
    if (!extraction.ok())
        return extraction.diagnostics();
    Result<Package> package = loadPackage(filesOf(*extraction), rulesFor);
    if (!package.ok())
        return package;
    package->problems.removeIf([](const Diagnostic &problem) {
        return problem.severity != Severity::Error || problem.code.startsWith("policy.");
    });
    if (hasErrors(package->problems))
        return package->problems;
    return package;
}

} // namespace Quench
