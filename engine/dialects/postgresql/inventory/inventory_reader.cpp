#include "engine/dialects/postgresql/inventory/inventory_reader.h"

#include "engine/dialects/postgresql/sql_text.h"

namespace Quench::Postgres {
namespace {

struct Survey
{
    CatalogScope scope;
    QSet<ObjectName> unpopulated; // Materialized views.
    bool hasUsualPath = true;
};

Result<Survey> survey(Wire &wire, const QStringList &schemas)
{
    const Result<QList<Answer>> answers = wire.readCatalog(
        {inventoryQuery("names", schemas), {"SELECT current_schemas(false) = '{public}'"}});
    if (!answers.ok())
        return answers.diagnostics();
    Survey found{.hasUsualPath = answers->last().row(0).flag()};
    for (int row = 0; row < answers->first().rowCount(); ++row) {
        Fields fields = answers->first().row(row);
        QList<ObjectName> &names =
            fields.letter() == 'r' ? found.scope.relations : found.scope.types;
        names << ObjectName{fields.text(), fields.text()};
        if (fields.flag())
            found.unpopulated << names.last();
    }
    return found;
}

// The server leaves out the schemas on the search path, which another database need not share.
Result<Catalog> readWithUsualPath(Wire &wire, CatalogReader &reader, const CatalogScope &scope)
{
    const Result<Answer> set = wire.run("SET LOCAL search_path = public");
    return set.ok() ? reader.readCatalog(scope) : set.diagnostics();
}

Result<Inventory> readSnapshot(Wire &wire, CatalogReader &reader, const QStringList &schemas)
{
    const Result<Survey> found = survey(wire, schemas);
    Result<Catalog> catalog = found.ok() ? reader.readCatalog(found->scope) : found.diagnostics();
    if (!catalog.ok())
        return catalog.diagnostics();
    Inventory inventory{*catalog};
    if (!found->hasUsualPath)
        catalog = readWithUsualPath(wire, reader, found->scope);
    const Status read =
        catalog.ok() ? readScripts(wire, schemas, inventory) : catalog.diagnostics();
    if (!read.ok())
        return read.diagnostics();
    declareCatalog(*catalog, inventory);
    for (StoredView &view : inventory.declared.storedViews)
        view.withData = !found->unpopulated.contains(view.name);
    sortInventory(inventory);
    return inventory;
}

} // namespace

Statement inventoryQuery(const QString &name, const QStringList &schemas)
{
    return {bundledQuery("inventory/scope") + bundledQuery("inventory/" + name),
            {arrayValue(schemas)}};
}

Result<Inventory> readInventory(Wire &wire, CatalogReader &reader, const QStringList &schemas)
{
    const bool nested = wire.inTransaction();
    const Result<Answer> begun = wire.run(
        nested ? "SAVEPOINT inventory" : "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    if (!begun.ok())
        return begun.diagnostics();
    Result<Inventory> inventory = readSnapshot(wire, reader, schemas);
    std::ignore =
        wire.runToTheEnd(nested ? "ROLLBACK TO inventory; RELEASE inventory" : "ROLLBACK");
    return inventory;
}

} // namespace Quench::Postgres
