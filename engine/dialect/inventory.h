#pragma once

#include "engine/diff/catalog.h"

namespace Quench {

// What a package keeps as a script, not as JSON.
enum class ScriptKind {
    Schema,
    Extension,
    Type, // Composite, range and user-defined types.
    FullTextCatalog,
    StopList,
    XmlSchemaCollection,
    Sequence, // Where the platform has no JSON for it.
    Function,
    Aggregate,
    Procedure,
    View,
    Trigger,
    DdlTrigger,
    Rule,
    TriggerFunction,
    WindowFunction,
    Collation,
    TextSearch, // Dictionaries and configurations.
    Operator,   // Casts too.
    Attachment, // Ties a table to its parent, or a sequence to its column.
    Settings,   // What the JSON of the object of that name cannot say.
};

struct ScriptedObject
{
    ScriptKind kind = ScriptKind::View;
    ObjectName name;
    QString qualifier; // What tells namesakes apart: a routine's arguments, a trigger's table.
    QString sql;       // A whole script that can be run again and again.
    QString dropSql;
};

// Something that a database holds and a package cannot say.
struct Omission
{
    QString object; // "foreign table sales.remote"
    QString reason;
    bool concernsAccess = false; // Only who owns or may use something.
};

// All that users made in a database, in a stable order, without the tracking tables.
struct Inventory
{
    Catalog catalog; // As readCatalog() gives it when asked for every relation and type.
    QList<ScriptedObject> scripted;
    QList<Omission> omitted;
    QList<ScriptKind> unseen; // Kinds of which the role may not see every object.
    bool hidesTables = false; // Likewise.

    // The catalog as a package would declare it: without stubs, copies and what is implied.
    Schema declared;
};

// By name, whatever order the server chose. Scripts of one kind and name keep theirs.
void sortInventory(Inventory &inventory);

} // namespace Quench
