#pragma once

#include "engine/platform/platform_rules.h"

namespace Quench {

struct Placeholder
{
    QString name;
    qsizetype offset = 0;
    qsizetype length = 0;
};

QList<Placeholder> findPlaceholders(QStringView text);

// Replaces a part of a text.
struct TextEdit
{
    qsizetype offset = 0;
    qsizetype length = 0;
    QString text;
};

// Takes edits that put raw values in place of placeholders, in order. Gives them back escaped for
// the strings, quoted names and comments that they stand in, along with edits that rename any
// dollar quote which a value would close.
QList<TextEdit> escapeForContext(QStringView sql, const QList<TextEdit> &values,
                                 const SqlSyntax &syntax);

// The edits are in order, and their offsets count from `origin` characters before the text.
QString applyEdits(QStringView text, const QList<TextEdit> &edits, qsizetype origin = 0);

} // namespace Quench
