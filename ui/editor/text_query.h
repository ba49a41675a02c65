#pragma once

#include "engine/base/result.h"

#include <QRegularExpression>

namespace Quench::Ui {

// What to look for, in one editor or in the whole package.
struct TextQuery
{
    QString text;
    bool matchCase = false;
    bool wholeWords = false;
    bool isPattern = false; // A regular expression.

    Result<QRegularExpression> compile() const;

    // For a pattern, \0 to \9 stand for what it captured, and \n, \t and \\ for themselves.
    QString replacementFor(const QRegularExpressionMatch &match, const QString &replacement) const;
};

} // namespace Quench::Ui
