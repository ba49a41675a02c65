#pragma once

#include "engine/import/ddl_outline.h"
#include "engine/package/package.h"

namespace Quench {

// What a template declares outside its DDL folders: in JSON, and in scripts that run every time.
class OtherDeclarations
{
public:
    OtherDeclarations(const Template &owner, Platform platform);

    bool has(const ObjectName &name) const;

    // Objects that the DDL declares again, or changes. Each message names both places.
    Diagnostics conflictsWith(const DdlOutline &ddl) const;

private:
    DdlOutline m_scripts;
    QHash<ObjectName, SourceLocation> m_json;
};

// Calls `visit` with the name and the declaration of each object of the schema.
template<typename SchemaType, typename Visitor>
void forEachDeclared(SchemaType &schema, const Visitor &visit)
{
    const auto visitAll = [&visit](auto &objects) {
        for (auto &object : objects)
            visit(object.name, object.declared);
    };
    visitAll(schema.tables);
    visitAll(schema.storedViews);
    visitAll(schema.enums);
    visitAll(schema.domains);
    visitAll(schema.sequences);
    for (auto &event : schema.events)
        visit(ObjectName{{}, event.name}, event.declared);
}

// The statements of a script of the package, with its tokens resolved. None if it has faults.
QList<DumpStatement> statementsOfScript(const Script &script, const TokenSet &tokens,
                                        const ScratchRules &rules);

} // namespace Quench
