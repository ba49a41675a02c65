#pragma once

#include "engine/model/declaration.h"
#include "engine/model/object_name.h"

#include <QStringList>

namespace Quench {

enum class KeyAction { NoAction, Restrict, Cascade, SetNull, SetDefault };
enum class KeyMatch { Simple, Full, Partial };

struct ForeignKey
{
    QString name;
    QStringList columns;
    ObjectName relatedTable;
    QStringList relatedColumns;
    KeyAction onDelete = KeyAction::NoAction;
    KeyAction onUpdate = KeyAction::NoAction;
    KeyMatch match = KeyMatch::Simple;
    bool deferrable = false;
    bool initiallyDeferred = false;
    bool validated = true; // Declared false: existing rows need not satisfy it.
    std::optional<QString> comment;
    ExtendedProperties properties;
    Declaration declared;

    // Known only from a catalog.
    bool inherited = false;
    QString relatedIndex;       // The unique index that the key leans on.
    QString impliedIndex;       // One that the server made for the key's own columns.
    QStringList setNullColumns; // Those that ON DELETE SET NULL is limited to.
    bool disabled = false;
    bool notForReplication = false;
};

struct CheckConstraint
{
    QString name;
    QString expression;
    bool validated = true;
    std::optional<QString> comment;
    ExtendedProperties properties;
    Declaration declared;

    // SQL Server
    QString column;       // The one that it belongs to, if any.
    bool unnamed = false; // The server is to choose its name, or did.

    // Known only from a catalog.
    bool inherited = false;
    bool disabled = false;
    bool notForReplication = false;
};

// PostgreSQL row security.
struct RowPolicy
{
    QString name;
    bool permissive = true;
    QString command = "ALL"; // Upper case.
    QStringList roles;       // Unquoted. Empty is PUBLIC.
    QString usingSql;
    QString withCheckSql;
    Declaration declared;
};

} // namespace Quench
