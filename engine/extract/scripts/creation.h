#pragma once

#include "engine/model/object_name.h"
#include "engine/platform/platform_rules.h"

// What can be told of a script by its words, without parsing it.
namespace Quench {

// A CREATE statement.
struct Creation
{
    QString word; // Upper case: "VIEW".
    ObjectName name;
    ObjectName table; // That a trigger or rule hangs on.

    QString sql;           // From the word on.
    qsizetype offset = 0;  // Of that in its batch, unless it is nested.
    bool isNested = false; // In a string, as in a DO block.
    QStringList modifiers; // Words before it that change the object, in lower case.

    // Equal for two that create the same object, or overloads of it.
    QString key(const PlatformRules &rules) const;
};

// The first in a batch. Those after it may be in the body of a routine.
std::optional<Creation> creationIn(const QString &batch, const PlatformRules &rules);

// With its semicolon and line end.
QString dropStatement(const Creation &creation, const PlatformRules &rules);

// The words that tell what SQL means, without its layout, comments, case, quotes and default
// schema. A dollar-quoted body comes last, wherever it stood.
QStringList meaningOf(const QString &sql, const PlatformRules &rules);

} // namespace Quench
