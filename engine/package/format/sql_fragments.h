#pragma once

#include "engine/platform/platform_rules.h"

#include <QStringList>

namespace Quench::Format {

// SQL from a JSON file that is going to be a part of one of our statements.
struct Fragment
{
    QString sql;   // Without line comments, which would swallow what follows them.
    QString fault; // Why it would not stay in its place. Empty if it will.
};

// A query may have commas outside brackets, and end in a semicolon.
Fragment cleanFragment(const QString &sql, const SqlSyntax &syntax, bool isQuery);

// Only outside quotes and brackets. The items are trimmed.
QStringList splitAtCommas(const QString &text, const SqlSyntax &syntax);

// Empty if the platform allows a name so long.
QString describeLongName(const QString &name, const PlatformRules &rules);

// The lexeme that closes the bracket at `open`, or -1.
qsizetype closingBracket(const QList<Lexeme> &lexemes, qsizetype open);

} // namespace Quench::Format
