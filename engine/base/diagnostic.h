#pragma once

#include <QList>
#include <QString>

namespace Quench {

enum class Severity { Note, Warning, Error };

struct SourceLocation
{
    QString file;   // Relative to the package root with forward slashes, if inside a package.
    int line = 0;   // Counted from 1; 0 when unknown.
    int column = 0; // Likewise.

    QString toText() const;
    bool operator==(const SourceLocation &) const = default;
};

struct Diagnostic
{
    Severity severity = Severity::Error;
    QString code; // Stable, for scripts to match: "json.syntax", "server.error".
    QString message;
    SourceLocation location;
    QString object;     // The table, column or database concerned.
    QString hint;       // What to do about it.
    QString serverCode; // SQLSTATE or the server's error number.

    // "file:line: error: object: message [code]", then the hint on a line of its own.
    QString toText() const;
    bool operator==(const Diagnostic &) const = default;
};

using Diagnostics = QList<Diagnostic>;

Diagnostic error(QString code, QString message, SourceLocation location = {});
Diagnostic warning(QString code, QString message, SourceLocation location = {});
Diagnostic note(QString code, QString message, SourceLocation location = {});

bool hasErrors(const Diagnostics &diagnostics);
QString toText(const Diagnostics &diagnostics);

} // namespace Quench
