#include "engine/dialects/sqlserver/inventory/inventory_reader.h"

#include "engine/base/tr.h"

namespace Quench::SqlServer {
namespace {

Omission omissionOf(Fields row)
{
    const QString code = row.text();
    const QString kind = row.text().toLower().replace('_', ' ');
    const QString object = (kind + ' ' + row.objectName().toText()).trimmed();
    if (code == u"grants")
        return {object, Tr::tr("Its permissions are not extracted."), true};
    if (code == u"owner")
        return {object, Tr::tr("Its owner is not extracted."), true};
    if (code == u"principal")
        return {object, Tr::tr("Users and roles are not extracted."), true};
    if (code == u"clause")
        return {object, Tr::tr("It is extracted without %1.").arg(row.text())};
    if (code == u"property")
        return {object, Tr::tr("Extended properties of this kind are not extracted.")};
    return {object, Tr::tr("Objects of this kind are not extracted.")};
}

void noteUnseen(Inventory &inventory)
{
    inventory.omitted << Omission{
        "definitions", Tr::tr("Without VIEW DEFINITION, this login may not see them all.")};
    inventory.hidesTables = true;
    for (int kind = 0; kind <= int(ScriptKind::DdlTrigger); ++kind)
        inventory.unseen << ScriptKind(kind);
}

} // namespace

Result<Inventory> readInventory(Wire &wire, const ServerInfo &server, const QStringList &schemas)
{
    Result<NamedRows> rows =
        readScoped(wire, {},
                   {"table_type_scope", "database", "user_relations", "user_schemas",
                    "user_modules", "user_types", "columns", "indexes", "index_columns", "checks",
                    "user_sequences", "user_text_catalogs", "user_stop_words", "user_xml_schemas",
                    "user_properties", "user_omissions"});
    if (!rows.ok())
        return rows.diagnostics();
    const auto isOutside = [&schemas](const Row &row) {
        const QString schema = Fields(row).text();
        return schema == u"SchemaSmith" || (!schemas.isEmpty() && !schemas.contains(schema));
    };
    for (const char *name : {"user_relations", "user_schemas", "user_modules", "user_types",
                             "user_sequences", "user_xml_schemas"})
        (*rows)[name].removeIf(isOutside);

    QList<ObjectName> relations;
    for (const Row &row : rows->value("user_relations"))
        relations << Fields(row).objectName();
    const Result<Catalog> catalog = readRelations(wire, relations);
    if (!catalog.ok())
        return catalog.diagnostics();
    Inventory inventory{*catalog, scriptTypesAndSchemas(*rows)};
    for (const Row &row : rows->value("user_omissions"))
        inventory.omitted << omissionOf(Fields(row));
    if (!server.showsDefinitions)
        noteUnseen(inventory);
    declareCatalog(inventory);
    addModules(rows->value("user_modules"), inventory);
    addProperties(rows->value("user_properties"), inventory);
    sortInventory(inventory);
    return inventory;
}

} // namespace Quench::SqlServer
