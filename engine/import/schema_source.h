#pragma once

#include "engine/package/package.h"

namespace Quench {

// Part of what a template declares. Each object and script knows the place that it came from.
struct SchemaPart
{
    Schema schema;
    QList<ScriptFolder> folders;
    QList<Token> tokens; // That its scripts need.
};

// A way to declare a template's objects, beside its JSON.
class SchemaSource
{
public:
    virtual ~SchemaSource() = default;

    // Its objects may refer to those that `owner` has already, which it must not repeat.
    virtual Result<SchemaPart> read(const Package &package, const Template &owner) = 0;
};

// Makes one desired schema of both. Gives the faults that only the whole can show.
Diagnostics combine(Template &owner, const SchemaPart &part, const PlatformRules &rules);

} // namespace Quench
