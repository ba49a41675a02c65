#include "engine/report/text_style.h"

#include <QStringList>

#include <algorithm>

namespace Quench {
namespace {

const char *colorCode(Tone tone)
{
    switch (tone) {
    case Tone::Strong:
        return "1";
    case Tone::Faint:
        return "2";
    case Tone::Good:
        return "32";
    case Tone::Caution:
        return "33";
    case Tone::Danger:
        return "1;31";
    case Tone::Accent:
        return "36";
    case Tone::Plain:
        break;
    }
    return "0";
}

QString htmlSpan(const QString &text, Tone tone)
{
    static const QStringList classes{"plain",   "strong", "faint", "good",
                                     "caution", "danger", "accent"}; // In Tone's order.
    return QString("<span class=\"%1\">%2</span>")
        .arg(classes[static_cast<int>(tone)], printable(text).toHtmlEscaped());
}

bool drivesTerminal(QChar character)
{
    const char16_t code = character.unicode();
    const bool isControl = code < 0x20 || (code >= 0x7f && code <= 0x9f);
    const bool reorders = (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return (isControl && code != '\n' && code != '\t') || reorders;
}

} // namespace

QString TextStyle::paint(const QString &text, Tone tone) const
{
    if (html)
        return htmlSpan(text, tone);
    if (!color || tone == Tone::Plain || text.isEmpty())
        return printable(text);
    return QString("\x1b[") + colorCode(tone) + 'm' + printable(text) + "\x1b[0m";
}

QString printable(const QString &text)
{
    if (std::ranges::none_of(text, drivesTerminal))
        return text;
    const QString withLineFeeds = QString(text).replace("\r\n", "\n");
    QString shown;
    for (const QChar character : withLineFeeds) {
        // The longer form is also JSON's, where the shorter one's characters never stand raw.
        const char *format = character.unicode() < 0x20 ? "\\x%02x" : "\\u%04x";
        if (drivesTerminal(character))
            shown += QString::asprintf(format, character.unicode());
        else
            shown += character;
    }
    return shown;
}

} // namespace Quench
