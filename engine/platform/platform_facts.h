#pragma once

#include "engine/model/slot.h"

#include <QList>
#include <QString>

namespace Quench {

// How a platform's SQL quotes and comments.
struct SqlSyntax
{
    QStringView nameQuotes; // Each character that opens a quoted name.
    bool doubleQuotedStrings = false;
    bool backslashEscapes = false; // In every string.
    bool prefixedEscapes = false;  // Only in E'…' and U&'…'.
    bool dollarQuotes = false;
    bool nestedComments = false;
    bool hashComments = false;       // Where # begins a comment, -- needs a space after it.
    bool executableComments = false; // The server runs what is inside /*! … */.
};

struct DefaultFolder
{
    QString path;
    Slot slot = Slot::Objects;
    QString objectType;
    QString legacyPath; // Used in its place where it exists.
};

// What shared code may know about a platform without asking which one it is.
struct PlatformFacts
{
    SqlSyntax syntax;
    QList<DefaultFolder> defaultFolders;

    int maxNameLength = 0;
    bool nameLengthInBytes = false;
    int maxTrackedPathLength = 0;
    Qt::CaseSensitivity nameCase = Qt::CaseInsensitive;
    bool indexNamesPerSchema = false;      // Indexes share a namespace with tables.
    bool constraintNamesPerSchema = false; // Of foreign keys; otherwise per table.
    bool keysAreConstraints = true; // Unique keys share a namespace with foreign keys and checks.

    bool operatorClasses = false; // A word after an index key names one.
    bool prefixLengths = false;   // An index key may be "column(10)".
    bool generatedStoredByDefault = false;
    bool unnamedColumnChecks = false;
    bool extendedProperties = false;
};

} // namespace Quench
