#include "engine/base/diagnostic.h"

#include "engine/base/tr.h"

#include <QStringList>

#include <algorithm>

namespace Quench {
namespace {

QString severityLabel(Severity severity)
{
    switch (severity) {
    case Severity::Note:
        return Tr::tr("note");
    case Severity::Warning:
        return Tr::tr("warning");
    case Severity::Error:
        break;
    }
    return Tr::tr("error");
}

} // namespace

QString SourceLocation::toText() const
{
    QString text = file;
    if (line > 0)
        text += ':' + QString::number(line);
    if (line > 0 && column > 0)
        text += ':' + QString::number(column);
    return text;
}

QString Diagnostic::toText() const
{
    QStringList parts{location.toText(), severityLabel(severity), object, message};
    parts.removeAll(QString());
    QString text = parts.join(": ") + " [" + (serverCode.isEmpty() ? code : serverCode) + ']';
    if (!hint.isEmpty())
        text += "\n  " + QString(hint).replace('\n', "\n  ");
    return text;
}

Diagnostic error(QString code, QString message, SourceLocation location)
{
    return {Severity::Error, std::move(code), std::move(message), std::move(location)};
}

Diagnostic warning(QString code, QString message, SourceLocation location)
{
    return {Severity::Warning, std::move(code), std::move(message), std::move(location)};
}

Diagnostic note(QString code, QString message, SourceLocation location)
{
    return {Severity::Note, std::move(code), std::move(message), std::move(location)};
}

bool hasErrors(const Diagnostics &diagnostics)
{
    return std::ranges::any_of(diagnostics, [](const Diagnostic &diagnostic) {
        return diagnostic.severity == Severity::Error;
    });
}

QString toText(const Diagnostics &diagnostics)
{
    QStringList lines;
    for (const Diagnostic &diagnostic : diagnostics)
        lines << diagnostic.toText();
    return lines.join('\n');
}

} // namespace Quench
