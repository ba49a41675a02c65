#include "engine/import/schema_source.h"

#include "engine/package/schema_check.h"

namespace Quench {

Diagnostics combine(Template &owner, const SchemaPart &part, const PlatformRules &rules)
{
    Schema &schema = owner.schema;
    schema.tables << part.schema.tables;
    schema.storedViews << part.schema.storedViews;
    schema.enums << part.schema.enums;
    schema.domains << part.schema.domains;
    schema.sequences << part.schema.sequences;
    schema.events << part.schema.events;
    owner.folders << part.folders;
    for (const Token &token : part.tokens)
        owner.tokens.insert(token);
    Diagnostics problems = checkNames(schema, rules);
    if (!owner.indexOnly)
        problems << checkColumnReferences(schema, rules);
    return problems;
}

} // namespace Quench
